#include "draw.h"

enum {
	TITLE_MIN_WIDTH = 8,
	TITLE_MARGIN = 3, /* two blocks and a gap, at either end */
	BIG_DIGIT_WIDTH = 3,
	BIG_COLON = 10,
	TOP_STROKE = 0x1fb82, /* characters that the daemon draws as pieces of big digits */
	BOTH_STROKES = 0x268c,
};

/* The part of the display that a list of widgets is drawn in: all of it, or a frame. */
struct window {
	struct canvas *canvas;
	int64_t tick;
	int left; /* the columns before it */
	int top;  /* the rows above it */
	int width;
	int height;
	int scrolled; /* the rows of its content that have left at the top */
};

void draw_again_at(struct canvas *canvas, int64_t tick)
{
	canvas->next_change = MIN(canvas->next_change, tick * TICK);
}

/* Counts from 1 at the display's corner, and leaves out what misses the display. */
static void put(const struct window *window, int x, int y, int32_t cell)
{
	struct canvas *canvas = window->canvas;

	if (x >= 1 && x <= canvas->columns && y >= 1 && y <= canvas->rows)
		canvas->cells[y - 1][x - 1] = (uint32_t)cell;
}

static void put_text(const struct window *window, int x, int y, const int32_t *text, int length)
{
	for (int i = 0; i < length && x + i <= window->canvas->columns; i++)
		put(window, x + i, y, text[i]);
}

/*
 * How far a motion has come. A speed above 0 is ticks a step, and one below 0 is steps a tick. It
 * also has the canvas drawn again at the next step.
 */
static int64_t steps_taken(const struct window *window, int speed)
{
	if (speed > 0) {
		const int64_t steps = window->tick / speed;

		draw_again_at(window->canvas, (steps + 1) * speed);
		return steps;
	}

	if (speed < 0)
		draw_again_at(window->canvas, window->tick + 1);
	return window->tick * -speed;
}

/* Goes from 0 to `last` and back, with a second step at either end. */
static int bounce(int64_t step, int last)
{
	const int phase = (int)(step % (2 * (last + 1)));

	return phase <= last ? phase : 2 * last + 1 - phase;
}

static bool is_in_view(const struct window *window, const struct lcd_values *values)
{
	const int row = values->y - window->scrolled;

	return values->x > 0 && row > 0 && row <= window->height;
}

static void draw_string(const struct window *window, const struct lcd_values *string)
{
	if (is_in_view(window, string))
		put_text(window, window->left + MIN(string->x, window->width),
			 window->top + string->y - window->scrolled, string->text, string->length);
}

static void draw_title(const struct window *window, const struct lcd_values *title)
{
	const int shown = MIN(title->length, window->width - 2 * TITLE_MARGIN);
	const int hidden = title->length - shown;
	int offset = 0;

	if (window->width < TITLE_MIN_WIDTH)
		return;

	if (hidden) {
		const int64_t step = steps_taken(window, 1);

		offset = (int)MIN(step % title->length, hidden);
		if (step / title->length % 2)
			offset = hidden - offset;
	}

	for (int x = 1; x <= window->width; x++)
		if (x < TITLE_MARGIN || x > TITLE_MARGIN + shown + 1)
			put(window, window->left + x, window->top + 1, U'█');
	put_text(window, window->left + TITLE_MARGIN + 1, window->top + 1, title->text + offset,
		 shown);
}

static void draw_hbar(const struct window *window, const struct lcd_values *bar)
{
	int x = window->left + bar->x;

	if (!is_in_view(window, bar))
		return;

	for (int dots = bar->number; dots > 0 && x <= CANVAS_MAX_COLUMNS; dots -= CELL_WIDTH)
		put(window, x++, window->top + bar->y - window->scrolled,
		    (int32_t)U" ▏▍▋▊█"[MIN(dots, CELL_WIDTH)]);
}

static void draw_vbar(const struct window *window, const struct lcd_values *bar)
{
	const int longest = window->canvas->rows * CELL_HEIGHT;
	int y = window->top + bar->y;

	if (!bar->x || !bar->y)
		return;

	for (int dots = MIN(bar->number, longest); dots > 0; dots -= CELL_HEIGHT)
		put(window, window->left + bar->x, y--,
		    (int32_t)U" ▁▂▃▄▅▆▇█"[MIN(dots, CELL_HEIGHT)]);
}

static void draw_icon(const struct window *window, const struct lcd_values *icon)
{
	if (icon->x)
		put_text(window, icon->x, icon->y, icon->text, icon->length);
}

/* Clients put their digits side by side, so the uprights leave a gap inside their own cells. */
static void draw_num(const struct window *window, const struct lcd_values *num)
{
	/* The digits 0 to 9 and the colon, a column apart. `pieces` says what each sign draws. */
	static const char *const tall[] = {
		"[~]   ]  ~]  ~] [ ] [~  [~   ~] [~] [~]  ",
		"[ ]   ]  _]  _] [_] [_  [_    ] [_] [_] *",
		"[ ]   ] [     ]   ]   ] [ ]   ] [ ]   ] *",
		"[_]   ] [_   _]   ]  _] [_]   ] [_]  _]  ",
	};
	static const char *const low[] = {
		"[~]   ]  =]  =] [_] [=  [=   ~] [=] [=] *",
		"[_]   ] [_   _]   ]  _] [_]   ] [_]  _] *",
	};
	static const int32_t pieces[128] = {
		[' '] = ' ',  ['['] = U'▐',       [']'] = U'▍',         ['*'] = U'·',
		['_'] = U'▂', ['~'] = TOP_STROKE, ['='] = BOTH_STROKES,
	};
	const bool is_tall = window->canvas->rows >= (int)ARRAY_LENGTH(tall);
	const int rows = is_tall ? ARRAY_LENGTH(tall) : ARRAY_LENGTH(low);
	const int columns = num->number == BIG_COLON ? 1 : BIG_DIGIT_WIDTH;

	if (!num->x || num->number > BIG_COLON)
		return;

	for (int row = 0; row < rows; row++) {
		const char *strokes =
			(is_tall ? tall : low)[row] + num->number * (BIG_DIGIT_WIDTH + 1);

		for (int i = 0; i < columns; i++)
			put(window, window->left + num->x + i, row + 1, pieces[(int)strokes[i]]);
	}
}

/* The text goes round behind a gap of half the width. */
static void draw_marquee(const struct window *window, const struct lcd_values *scroller, int width)
{
	const int gap = width / 2;
	const int64_t step = steps_taken(window, scroller->speed);

	for (int i = 0; i < MIN(width, CANVAS_MAX_COLUMNS + 1); i++) {
		const int at = (int)((step + i) % (gap + scroller->length)) - gap;

		put(window, scroller->x + i, scroller->y, at < 0 ? ' ' : scroller->text[at]);
	}
}

/* The text is cut into lines, which bounce up and down if they outnumber the rows. */
static void draw_lines(const struct window *window, const struct lcd_values *scroller, int width)
{
	const int lines = (scroller->length + width - 1) / width;
	const int rows = CLAMP(scroller->bottom - scroller->y + 1, 0, lines);
	const int first =
		rows < lines ? bounce(steps_taken(window, scroller->speed), lines - rows) : 0;

	for (int row = 0; row < MIN(rows, CANVAS_MAX_ROWS + 1); row++) {
		const int start = (first + row) * width;

		put_text(window, scroller->x, scroller->y + row, scroller->text + start,
			 MIN(width, scroller->length - start));
	}
}

static bool misses_display(const struct canvas *canvas, const struct lcd_values *scroller)
{
	const int bottom = scroller->direction == 'v' ? scroller->bottom : scroller->y;

	return scroller->x > canvas->columns || scroller->y > canvas->rows || scroller->right < 1 ||
	       bottom < 1;
}

static void draw_scroller(const struct window *window, const struct lcd_values *scroller)
{
	const int width = scroller->right - scroller->x + 1;
	const int hidden = scroller->length - width;

	/* Motion that nobody can see must not wake the server. */
	if (width < 1 || (hidden > 0 && misses_display(window->canvas, scroller)))
		return;

	if (hidden <= 0)
		put_text(window, scroller->x, scroller->y, scroller->text, scroller->length);
	else if (scroller->direction == 'm')
		draw_marquee(window, scroller, width);
	else if (scroller->direction == 'v')
		draw_lines(window, scroller, width);
	else
		put_text(window, scroller->x, scroller->y,
			 scroller->text + bounce(steps_taken(window, scroller->speed), hidden),
			 width);
}

static void draw_list(struct window window, const struct lcd_widget *list, int height, int speed);

static void draw_frame(const struct window *outer, const struct lcd_widget *widget)
{
	const struct lcd_values *frame = widget->values;
	struct window inner = *outer;

	if (frame->x > outer->width || frame->y > outer->height || frame->height < 1)
		return;

	inner.left += frame->x - 1;
	inner.top += frame->y - 1;
	inner.width = MIN(frame->right, outer->width) - frame->x + 1;
	inner.height = MIN(frame->bottom, outer->height) - frame->y + 1;
	draw_list(inner, widget->children, frame->height,
		  frame->direction == 'v' ? frame->speed : 0);
}

static void draw_list(struct window window, const struct lcd_widget *list, int height, int speed)
{
	static void (*const draw[])(const struct window *, const struct lcd_values *) = {
		[LCD_STRING] = draw_string,     [LCD_TITLE] = draw_title, [LCD_HBAR] = draw_hbar,
		[LCD_VBAR] = draw_vbar,         [LCD_ICON] = draw_icon,   [LCD_NUM] = draw_num,
		[LCD_SCROLLER] = draw_scroller,
	};
	const int hidden = height - window.height;

	window.scrolled = hidden > 0 ? (int)(steps_taken(&window, speed) % (hidden + 1)) : 0;

	for (const struct lcd_widget *widget = list; widget; widget = widget->next) {
		if (widget->values && widget->kind == LCD_FRAME)
			draw_frame(&window, widget);
		else if (widget->values)
			draw[widget->kind](&window, widget->values);
	}
}

void draw_widgets(struct canvas *canvas, const struct lcd_widget *list, int height, int speed,
		  int64_t tick)
{
	const struct window display = {canvas, tick, .width = canvas->columns,
				       .height = canvas->rows};

	draw_list(display, list, height, speed);
}
