#include "layout.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "digits.h"
#include "kind.h"
#include "orbitalfs/base/parse.h"

#define RANGE_LIMIT 1e18
#define SPACES " \t\n\xc2\xa0" /* with the two bytes of a no-break space */

enum key {
	KEY_ROW,
	KEY_COL,
	KEY_WIDTH,
	KEY_HEIGHT,
	KEY_MIN,
	KEY_MAX,
	KEY_ALIGN,
	KEY_OVERFLOW,
	KEY_FROM,
	KEY_STYLE,
	KEY_SIZE,
	KEY_COUNT,
};

/* The first choice is the default. A key without choices takes a number. */
static const struct {
	const char *name;
	const char *choices[4];
} keys[KEY_COUNT] = {
	[KEY_ROW] = {"row"},
	[KEY_COL] = {"col"},
	[KEY_WIDTH] = {"width"},
	[KEY_HEIGHT] = {"height"},
	[KEY_MIN] = {"min"},
	[KEY_MAX] = {"max"},
	[KEY_ALIGN] = {"align", {"left", "center", "right"}},
	[KEY_OVERFLOW] = {"overflow", {"clip", "scroll"}},
	[KEY_FROM] = {"from", {"left", "right"}},
	[KEY_STYLE] = {"style", {"wide", "narrow"}},
	[KEY_SIZE] = {"size", {"medium", "large"}},
};

struct pair {
	struct span name;
	struct span value;
	bool has_equals;
};

struct draft {
	const struct geometry *geometry;
	const struct widget_kind *kind;
	bool given[KEY_COUNT];
	int numbers[KEY_COUNT]; /* a number, or the index of a choice */
	double min;
	double max;
};

static void skip(struct span *rest, const char *separators)
{
	struct span ahead = *rest;
	const struct span word = span_take_word(&ahead, separators);

	*rest = (struct span){word.bytes, word.length + ahead.length};
}

/* Spaces may surround the '=', and commas may follow the value. */
static bool take_pair(struct span *rest, struct pair *pair)
{
	skip(rest, SPACES ",");
	if (!rest->length)
		return false;

	*pair = (struct pair){span_take_word(rest, SPACES "="), span_of("")};
	skip(rest, SPACES);
	pair->has_equals = span_starts_with(*rest, "=");
	if (pair->has_equals) {
		*rest = span_after(*rest, 1);
		pair->value = span_take_word(rest, SPACES);
	}
	while (pair->value.length > 1 && pair->value.bytes[pair->value.length - 1] == ',')
		pair->value.length--;
	return true;
}

static int parse_setting(struct draft *draft, enum key key, struct span text,
			 struct problem *problem)
{
	const bool across = key == KEY_COL || key == KEY_WIDTH;

	if (keys[key].choices[0])
		return parse_choice(text, keys[key].choices, &draft->numbers[key], problem);
	if (key == KEY_MIN || key == KEY_MAX)
		return parse_decimal(text, -RANGE_LIMIT, RANGE_LIMIT,
				     key == KEY_MIN ? &draft->min : &draft->max, problem);
	return parse_number(text, 1, across ? draft->geometry->columns : draft->geometry->rows,
			    &draft->numbers[key], problem);
}

static int parse_pair(struct draft *draft, const struct pair *pair, struct problem *problem)
{
	enum key key = 0;
	int index;
	int error = parse_choice(pair->name, draft->kind->keys, &index, problem);

	if (error) {
		problem->incomplete &= !pair->has_equals;
		return error;
	}

	while (strcmp(keys[key].name, draft->kind->keys[index]) != 0)
		key++;
	if (draft->given[key])
		return problem_set(problem, -EINVAL, "%s is given twice", keys[key].name);
	draft->given[key] = true;

	error = parse_setting(draft, key, pair->value, problem);
	if (error)
		problem_reword(problem, "%s=%s", keys[key].name, problem->text);
	return error;
}

/* The width or height as given, else the kind's default. */
static int extent(const struct draft *draft, enum key key, int usual, int room)
{
	if (draft->given[key])
		return draft->numbers[key];
	if (usual == BY_DIGIT_SIZE)
		return draft->numbers[KEY_SIZE] ? LARGE_DIGIT_ROWS : MEDIUM_DIGIT_ROWS;
	return usual == TO_THE_EDGE ? room : usual;
}

static struct layout layout_of(const struct draft *draft)
{
	const int *numbers = draft->numbers;
	const int columns_left = draft->geometry->columns - numbers[KEY_COL] + 1;
	const int rows_left = draft->geometry->rows - numbers[KEY_ROW] + 1;

	return (struct layout){
		.kind = draft->kind,
		.row = numbers[KEY_ROW] - 1,
		.column = numbers[KEY_COL] - 1,
		.width = extent(draft, KEY_WIDTH, draft->kind->width, columns_left),
		.height = extent(draft, KEY_HEIGHT, draft->kind->height, rows_left),
		.width_given = draft->given[KEY_WIDTH],
		.min = draft->min,
		.max = draft->max,
		.align = numbers[KEY_ALIGN],
		.overflow = numbers[KEY_OVERFLOW],
		.from_right = numbers[KEY_FROM],
		.narrow = numbers[KEY_STYLE],
	};
}

static int check(const struct layout *layout, const struct geometry *geometry,
		 struct problem *problem)
{
	if (layout->column + layout->width > geometry->columns)
		return problem_set(problem, -ERANGE,
				   "%d columns from col=%d do not fit; the display has %d",
				   layout->width, layout->column + 1, geometry->columns);
	if (layout->row + layout->height > geometry->rows)
		return problem_set(problem, -ERANGE,
				   "%d rows down from row=%d do not fit; the display has %d",
				   layout->height, layout->row + 1, geometry->rows);
	if (layout->min < layout->max)
		return 0;

	problem_describe(problem, "min=%g is not below max=%g", layout->min, layout->max);
	problem->incomplete = true;
	return -ERANGE;
}

int layout_parse(struct span text, const struct geometry *geometry, struct layout *layout,
		 struct problem *problem)
{
	struct draft draft = {geometry, .numbers = {[KEY_ROW] = 1, [KEY_COL] = 1}, .max = 100};
	const char *names[WIDGET_KINDS + 1] = {0};
	int kind = 1; /* an unknown kind is refused with the example of a bar */
	struct pair pair;

	for (int i = 0; i < WIDGET_KINDS; i++)
		names[i] = widget_kinds[i].name;

	int error = parse_choice(span_take_word(&text, SPACES ","), names, &kind, problem);
	draft.kind = &widget_kinds[kind];
	while (!error && take_pair(&text, &pair))
		error = parse_pair(&draft, &pair, problem);

	if (error) {
		problem->incomplete &= !text.length;
	} else {
		*layout = layout_of(&draft);
		error = check(layout, geometry, problem);
	}

	if (error)
		problem_reword(problem, "%s; for example: %s", problem->text, draft.kind->example);
	return error;
}

static void append_lower(struct buffer *out, const char *prefix, struct span word)
{
	buffer_append(out, prefix, strlen(prefix));
	for (size_t i = 0; i < word.length; i++) {
		const char c = (char)tolower((unsigned char)word.bytes[i]);

		buffer_append(out, &c, 1);
	}
}

void layout_tidy(struct span text, struct buffer *out)
{
	struct pair pair;

	append_lower(out, "", span_take_word(&text, SPACES ","));
	while (take_pair(&text, &pair)) {
		append_lower(out, " ", pair.name);
		append_lower(out, "=", pair.value);
	}
}
