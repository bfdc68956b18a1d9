#include "menu_options.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

#include "menu/entry.h"
#include "words.h"

#define FIELD(name) offsetof(struct menu_item, name)
#define ONLY(kind) (1U << ITEM_##kind)
#define ANY_KIND (~0U)

struct item_option {
	const char *name;
	unsigned kinds;
	size_t offset;
	int (*set)(struct menu_item *item, const struct item_option *option, const char *value,
		   struct problem *problem);
	int min; /* these two limit a number */
	int max;
};

static void *field_of(struct menu_item *item, const struct item_option *option)
{
	return (char *)item + option->offset;
}

static int set_text(struct menu_item *item, const struct item_option *option, const char *value,
		    struct problem *problem)
{
	return client_set_text(item->owner, field_of(item, option), value, problem);
}

static int set_number(struct menu_item *item, const struct item_option *option, const char *value,
		      struct problem *problem)
{
	long long number;

	if (!word_integer(value, &number) || number < option->min || number > option->max)
		return problem_set(problem, -EINVAL, "%s takes a number from %d to %d",
				   option->name, option->min, option->max);

	*(int *)field_of(item, option) = (int)number;
	return 0;
}

static int set_boolean(struct menu_item *item, const struct item_option *option, const char *value,
		       struct problem *problem)
{
	const int index = word_index(value, (const char *const[]){"false", "true", NULL});

	if (index < 0)
		return problem_set(problem, -EINVAL, "%s takes true or false", option->name);

	*(int *)field_of(item, option) = index;
	return 0;
}

static int set_state(struct menu_item *item, const struct item_option *option, const char *value,
		     struct problem *problem)
{
	const int index = word_index(value, checkbox_states);

	if (index < 0)
		return problem_set(problem, -EINVAL, "%s takes off, on or gray", option->name);

	item->value = index;
	return 0;
}

/* A link is an id, and is kept byte for byte as ids are. */
static int set_link(struct menu_item *item, const struct item_option *option, const char *value,
		    struct problem *problem)
{
	if (word_index(value, (const char *const[]){"_none_", "_close_", "_quit_", NULL}) < 0 &&
	    !menu_item_find(menu_item_top(item), value))
		return problem_set(problem, -ENOENT,
				   "%s takes an item's id, _none_, _close_ or _quit_",
				   option->name);
	return client_set_bytes(item->owner, field_of(item, option), value, problem);
}

static int set_next(struct menu_item *item, const struct item_option *option, const char *value,
		    struct problem *problem)
{
	if (item->kind == ITEM_MENU)
		return problem_set(problem, -EINVAL, "A menu takes no -next");
	return set_link(item, option, value, problem);
}

/* -menu_result is an older way to write -next. */
static int set_result(struct menu_item *item, const struct item_option *option, const char *value,
		      struct problem *problem)
{
	static const char *const links[] = {"_none_", "_close_", "_quit_"};
	const int index = word_index(value, (const char *const[]){"none", "close", "quit", NULL});

	if (index < 0)
		return problem_set(problem, -EINVAL, "%s takes none, close or quit", option->name);
	return set_link(item, option, links[index], problem);
}

static const struct item_option options[] = {
	{"-text", ANY_KIND, FIELD(text), set_text},
	{"-is_hidden", ANY_KIND, FIELD(is_hidden), set_boolean},
	{"-prev", ANY_KIND, FIELD(prev), set_link},
	{"-next", ANY_KIND, FIELD(next), set_next},
	{"-menu_result", ONLY(ACTION), FIELD(next), set_result},
	{"-value", ONLY(CHECKBOX), FIELD(value), set_state},
	{"-allow_gray", ONLY(CHECKBOX), FIELD(allow_gray), set_boolean},
	{"-value", ONLY(RING), FIELD(value), set_number, 0, INT_MAX},
	{"-strings", ONLY(RING), FIELD(strings), set_text},
	{"-value", ONLY(SLIDER) | ONLY(NUMERIC), FIELD(value), set_number, INT_MIN, INT_MAX},
	{"-minvalue", ONLY(SLIDER) | ONLY(NUMERIC), FIELD(min), set_number, INT_MIN, INT_MAX},
	{"-maxvalue", ONLY(SLIDER) | ONLY(NUMERIC), FIELD(max), set_number, INT_MIN, INT_MAX},
	{"-stepsize", ONLY(SLIDER), FIELD(stepsize), set_number, INT_MIN, INT_MAX},
	{"-mintext", ONLY(SLIDER), FIELD(mintext), set_text},
	{"-maxtext", ONLY(SLIDER), FIELD(maxtext), set_text},
	{"-value", ONLY(ALPHA) | ONLY(IP), FIELD(string), set_text},
	{"-minlength", ONLY(ALPHA), FIELD(min), set_number, 0, ENTRY_LIMIT},
	{"-maxlength", ONLY(ALPHA), FIELD(max), set_number, 0, ENTRY_LIMIT},
	{"-password_char", ONLY(ALPHA), FIELD(password_char), set_text},
	{"-allow_caps", ONLY(ALPHA), FIELD(allow_caps), set_boolean},
	{"-allow_noncaps", ONLY(ALPHA), FIELD(allow_noncaps), set_boolean},
	{"-allow_numbers", ONLY(ALPHA), FIELD(allow_numbers), set_boolean},
	{"-allowed_extra", ONLY(ALPHA), FIELD(allowed_extra), set_text},
	{"-v6", ONLY(IP), FIELD(v6), set_boolean},
};

static const struct item_option *find_option(const struct menu_item *item, const char *name)
{
	for (size_t i = 0; i < ARRAY_LENGTH(options); i++)
		if (options[i].kinds & 1U << item->kind && strcmp(options[i].name, name) == 0)
			return &options[i];
	return NULL;
}

int menu_options_set(struct menu_item *item, const char *name, const char *value,
		     struct problem *problem)
{
	const struct item_option *option = find_option(item, name);

	if (!option)
		return problem_set(problem, -EINVAL, "This kind of item has no such option");
	if (!value)
		return problem_set(problem, -EINVAL, "%s needs a value", option->name);
	return option->set(item, option, value, problem);
}

void menu_options_apply(struct menu_item *item, const char *const *words)
{
	struct problem problem;

	/* As in LCDd, the word after an unknown option is read as another option. */
	while (*words) {
		const char *name = *words++;
		const char *value = *words && find_option(item, name) ? *words++ : NULL;

		if (menu_options_set(item, name, value, &problem))
			client_refuse(item->owner, &problem);
	}
}
