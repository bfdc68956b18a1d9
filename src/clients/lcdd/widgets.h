/* The widgets of one screen, listed in order of creation. A frame has a list of its own. */
#pragma once

#include "client.h"

enum { MAX_SCREEN_WIDGETS = 1024 };

enum lcd_widget_kind {
	LCD_STRING,
	LCD_TITLE,
	LCD_HBAR,
	LCD_VBAR,
	LCD_ICON,
	LCD_NUM,
	LCD_SCROLLER,
	LCD_FRAME,
};

/* What widget_set gave. Cells count from 1. */
struct lcd_values {
	int x; /* also the left of a scroller or a frame */
	int y; /* and its top */
	int right;
	int bottom;
	int height; /* of a frame's content */
	int number; /* a bar's dots, or a big digit */
	int speed;
	char direction;
	int length;
	int32_t text[]; /* an icon is text too */
};

struct lcd_widget {
	enum lcd_widget_kind kind;
	struct lcd_values *values; /* NULL until it is set */
	struct lcd_widget *children;
	struct lcd_widget *next;
	char id[];
};

/* These take a command's words from the widget's id on, and change nothing when they fail. */
int widgets_add(struct lcd_widget **list, struct client *owner, const char *const *words,
		struct problem *problem);
int widgets_set(struct lcd_widget **list, struct client *owner, const char *const *words,
		struct problem *problem);
int widgets_delete(struct lcd_widget **list, struct client *owner, const char *const *words,
		   struct problem *problem);

void widgets_clear(struct lcd_widget **list, struct client *owner);
