/* The parts in their order. Each function puts one question of struct part_ops to them all. */
#pragma once

#include "part.h"

struct part_list *part_list_create(void);

/* Finishes and frees the parts too. */
void part_list_destroy(struct part_list *list);

/* Takes over a new part, unless it is NULL, and returns it. */
void *part_list_add(struct part_list *list, const struct part_ops *ops, void *self);

/* Makes a part's struct, as CLONE() does, and adds it to the list of `context`. */
#define NEW_PART(ops, type, ...) part_list_add(context->list, ops, CLONE(type, __VA_ARGS__))

int part_list_load(struct part_list *list);
void part_list_forget(struct part_list *list, enum link_event why);
void part_list_drop(struct part_list *list);
bool part_list_send(struct part_list *list, struct wire *wire, bool urgent_only);
usec_t part_list_query_due(const struct part_list *list);
struct query part_list_next_query(struct part_list *list);
void part_list_mark(struct part_list *list);
bool part_list_has_marked(const struct part_list *list);
unsigned part_list_needed_scopes(const struct part_list *list);
void part_list_stop(struct part_list *list);
