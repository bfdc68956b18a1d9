/* The commands for a client's menu. In them its own menu has the empty id. */
#include <errno.h>
#include <string.h>

#include "command_table.h"
#include "menu_options.h"
#include "words.h"

/* The id of a client's own menu in events. */
#define CLIENT_MENU "_client_menu_"

static struct menu_item *own_menu(const struct request *request)
{
	return menus_of_client(request->server->menus, request->client);
}

static struct menu_item *find_item(struct request *request, const char *id)
{
	struct menu_item *item = id[0] ? menu_item_find(own_menu(request), id) : own_menu(request);

	if (!item)
		problem_describe(&request->problem, "Unknown menu or item id");
	return item;
}

static int check_new_item(struct request *request)
{
	struct menu_item *top = own_menu(request);
	const char *parent_id = request->words[0];
	const char *id = request->words[1];
	const struct menu_item *parent = menu_item_find(top, parent_id);
	struct problem *problem = &request->problem;

	if (!request->client->name)
		return problem_set(problem, -EINVAL, "A menu needs client_set -name first");
	if (parent_id[0] && (!parent || parent->kind != ITEM_MENU))
		return problem_set(problem, -ENOENT, "Unknown menu id");
	if (!id[0] || menu_item_find(top, id))
		return problem_set(problem, -EEXIST, "That item id is in use");
	if (top && menu_item_count(top) == MAX_CLIENT_ITEMS)
		return problem_set(problem, -ENOSPC, "A client may have %d menu items",
				   MAX_CLIENT_ITEMS);
	return 0;
}

/* The client's own menu is made with its first item. */
static struct menu_item *create_item(struct request *request, enum item_kind kind)
{
	struct menus *menus = request->server->menus;
	struct menu_item *top = own_menu(request);

	if (!top)
		top = menu_item_create(menus_root(menus), request->client, CLIENT_MENU, ITEM_MENU,
				       &request->problem);
	if (!top)
		return NULL;

	struct menu_item *item =
		menu_item_create(find_item(request, request->words[0]), request->client,
				 request->words[1], kind, &request->problem);
	if (!item && !top->children)
		menus_delete(menus, top);
	return item;
}

static int menu_add_item(struct request *request)
{
	static const char *const kinds[] = {
		[ITEM_ACTION] = "action",
		[ITEM_CHECKBOX] = "checkbox",
		[ITEM_RING] = "ring",
		[ITEM_MENU] = "menu",
		[ITEM_SLIDER] = "slider",
		[ITEM_NUMERIC] = "numeric",
		[ITEM_ALPHA] = "alpha",
		[ITEM_IP] = "ip",
		NULL,
	};
	const int kind = word_index(request->words[2], kinds);
	const char *const *options = request->words + 3;
	const int error = check_new_item(request);

	if (error)
		return error;
	if (kind < 0)
		return problem_set(&request->problem, -EINVAL, "Unknown kind of item");

	struct menu_item *item = create_item(request, kind);
	if (!item)
		return -ENOMEM;

	if (*options && **options != '-' &&
	    menu_options_set(item, "-text", *options++, &request->problem))
		client_refuse(request->client, &request->problem);
	menu_options_apply(item, options);
	return 0;
}

/* Ids are unique within a client, so the menu that is named does not matter. */
static int menu_set_item(struct request *request)
{
	struct menu_item *item = find_item(request, request->words[1]);

	if (!item)
		return -ENOENT;

	menu_options_apply(item, request->words + 2);
	menus_reload(request->server->menus, item);
	return 0;
}

static int menu_del_item(struct request *request)
{
	struct menu_item *item = find_item(request, request->words[1]);

	if (!item || !find_item(request, request->words[0]))
		return -ENOENT;

	menus_delete(request->server->menus, item);
	return 0;
}

static int menu_goto(struct request *request)
{
	const bool quits = strcmp(request->words[0], "_quit_") == 0;
	struct menu_item *item = quits ? NULL : find_item(request, request->words[0]);

	if (!item && !quits)
		return -ENOENT;

	if (item && request->words[1] &&
	    menu_options_set(item, "-prev", request->words[1], &request->problem))
		client_refuse(request->client, &request->problem);
	menus_go_to(request->server->menus, item, request->server->now);
	return 0;
}

static int menu_set_main(struct request *request)
{
	const bool restores = strcmp(request->words[0], "_main_") == 0;
	struct menu_item *item = restores ? NULL : find_item(request, request->words[0]);

	if (!item && !restores)
		return -ENOENT;

	menus_set_main(request->server->menus, item);
	return 0;
}

const struct lcd_command menu_commands[] = {
	{"menu_add_item", menu_add_item, 3, MAX_WORDS, "MENU ITEM KIND [TEXT] [-OPTION VALUE]..."},
	{"menu_set_item", menu_set_item, 3, MAX_WORDS, "MENU ITEM -OPTION VALUE..."},
	{"menu_del_item", menu_del_item, 2, 2, "MENU ITEM"},
	{"menu_goto", menu_goto, 1, 2, "ITEM [PREVIOUS]"},
	{"menu_set_main", menu_set_main, 1, 1, "ITEM"},
	{0},
};
