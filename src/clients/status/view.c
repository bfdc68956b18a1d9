#include "view.h"

#include <stdio.h>
#include <string.h>

#include "canvas.h"

enum {
	GAP = 2,             /* between figures that share a row */
	FIGURE_WIDTH = 9,    /* as in "Load 0.42" */
	SENSOR_WIDTH = 19,   /* as in "Temp 6a1b2c  21.5°C" */
	NARROWEST_GAUGE = 15 /* a figure with less room has no bar */
};

/* A label at the left and a value at the right. */
struct figure {
	char label[24];
	char value[24];
	int percent; /* for a bar between them, or FACT_UNKNOWN */
};

/* Detail rows are laid out one after the other, and only those of the present turn are kept. */
struct details {
	int columns;
	int count;
	int first_kept;
	int kept_count;
	struct buffer *out;
	bool scrolls;
};

static void add_row(struct details *details, struct span line)
{
	const int index = details->count++ - details->first_kept;

	if (index < 0 || index >= details->kept_count)
		return;

	buffer_append_line(details->out, line);
	details->scrolls |= canvas_measure(line) > details->columns;
}

/* Joins as many addresses from `first` on as fit a row, but at least one. Returns the next. */
static int join_addresses(const struct addresses *addresses, int first, int columns,
			  struct buffer *line)
{
	int next = first;

	do
		buffer_printf(line, "%*s%s", next > first ? GAP : 0, "", addresses->list[next]);
	while (++next < addresses->count &&
	       line->length + GAP + strlen(addresses->list[next]) <= (size_t)columns);
	return next;
}

static void add_addresses(struct details *details, const struct addresses *addresses, int first)
{
	struct buffer line = {0};

	while (first < addresses->count) {
		buffer_clear(&line);
		first = join_addresses(addresses, first, details->columns, &line);
		add_row(details, buffer_span(&line));
	}
	buffer_finish(&line);
}

/* A label that does not fit beside its value is left out. */
static void draw_figure(struct canvas *row, int column, int width, const struct figure *figure)
{
	const struct span value = span_of(figure->value);
	const int value_width = canvas_measure(value);
	const int bar_start = (int)strlen("Disk ");

	if ((int)strlen(figure->label) + value_width <= width)
		canvas_write(row, 0, column, width, span_of(figure->label));
	canvas_write(row, 0, column + width - value_width, value_width, value);
	if (figure->percent != FACT_UNKNOWN && width >= NARROWEST_GAUGE)
		canvas_bar(row, 0, column + bar_start, width - bar_start - (int)strlen(" 100%"),
			   figure->percent / 100.0);
}

/* Two figures share a row if the left one can have `left_width`, and the right one as much. */
static void add_figures(struct details *details, const struct figure *figures, int count,
			int left_width)
{
	const int right = left_width + GAP;
	const bool are_paired = right + left_width <= details->columns;
	struct buffer line = {0};
	struct canvas row;

	for (int i = 0; i < count; i += 1 + are_paired) {
		canvas_init(&row, details->columns, 1);
		draw_figure(&row, 0, are_paired ? left_width : details->columns, &figures[i]);
		if (are_paired && i + 1 < count)
			draw_figure(&row, right, details->columns - right, &figures[i + 1]);

		buffer_clear(&line);
		canvas_format(&row, &line);
		add_row(details, (struct span){line.bytes, MAX(line.length, 1) - 1});
	}
	buffer_finish(&line);
}

static struct figure percent_figure(const char *label, int percent)
{
	struct figure figure = {.value = "?", .percent = percent};

	snprintf(figure.label, sizeof(figure.label), "%s", label);
	if (percent != FACT_UNKNOWN)
		snprintf(figure.value, sizeof(figure.value), "%d%%", percent);
	return figure;
}

static struct figure load_figure(double load, int columns)
{
	struct figure figure = {"Load", "?", FACT_UNKNOWN};

	/* Three digits in all, and one fewer in a narrow row. */
	const int decimals = (load < 9.95) + (load < 99.5) - (columns < FIGURE_WIDTH);

	if (load >= 0)
		snprintf(figure.value, sizeof(figure.value), "%.*f", MAX(decimals, 0), load);
	return figure;
}

static struct figure uptime_figure(long seconds)
{
	struct figure figure = {"Up", "?", FACT_UNKNOWN};
	const long minutes = seconds / 60;
	const long hours = minutes / 60;

	if (hours >= 48)
		snprintf(figure.value, sizeof(figure.value), "%ldd", hours / 24);
	else if (seconds >= 0)
		snprintf(figure.value, sizeof(figure.value), "%ld%c", hours ? hours : minutes,
			 hours ? 'h' : 'm');
	return figure;
}

static void add_machine(struct details *details, const struct facts *facts, bool with_time)
{
	struct figure figures[] = {
		load_figure(facts->load, details->columns),
		percent_figure("Mem", facts->memory_percent),
		uptime_figure(facts->uptime_seconds),
		percent_figure("Disk", facts->disk_percent),
		{"", "", FACT_UNKNOWN},
	};
	const int count = ARRAY_LENGTH(figures);
	struct figure *time = &figures[count - 1];

	strftime(time->value, sizeof(time->value), "%H:%M", &facts->time);
	add_figures(details, figures, with_time ? count : count - 1, FIGURE_WIDTH);
}

static struct figure sensor_figure(const struct sensor *sensor, int columns)
{
	struct figure figure = {.percent = FACT_UNKNOWN};
	const bool is_narrow = columns < NARROWEST_GAUGE;

	if (sensor->is_fan) {
		snprintf(figure.label, sizeof(figure.label), is_narrow ? "F%s" : "Fan %s",
			 sensor->name);
		snprintf(figure.value, sizeof(figure.value), is_narrow ? "%.0f" : "%.0f rpm",
			 sensor->value);
		return figure;
	}

	snprintf(figure.value, sizeof(figure.value), "%.1f°C", sensor->value);
	if (!is_narrow)
		snprintf(figure.label, sizeof(figure.label), "%s%s",
			 columns >= SENSOR_WIDTH ? "Temp " : "", sensor->name);
	return figure;
}

static void add_sensors(struct details *details, const struct facts *facts)
{
	struct figure figures[MAX_SENSORS];

	for (int i = 0; i < facts->sensor_count; i++)
		figures[i] = sensor_figure(&facts->sensors[i], details->columns);
	add_figures(details, figures, facts->sensor_count, SENSOR_WIDTH);
}

static void add_details(struct details *details, const struct facts *facts, int first_address,
			bool with_time)
{
	add_machine(details, facts, with_time);
	add_addresses(details, &facts->addresses, first_address);
	add_sensors(details, facts);
}

/* The name loses its domain before the row loses the time. Returns whether the time is there. */
static bool format_header(const struct facts *facts, int columns, struct buffer *out)
{
	const int clock_width = (int)strlen("12:34");
	struct span name = span_of(facts->host);
	char time[32];

	if (canvas_measure(name) + clock_width >= columns && facts->host[0] != '.')
		name.length = strcspn(facts->host, ".");
	buffer_append(out, name.bytes, name.length);

	const int room = columns - canvas_measure(name);
	const bool has_date =
		columns > 2 * SENSOR_WIDTH && room > (int)strlen(" Mon 01 Jan  12:34");
	const size_t length =
		strftime(time, sizeof(time), has_date ? "%a %d %b  %H:%M" : "%H:%M", &facts->time);
	const bool has_time = room > (int)length;
	buffer_printf(out, "%*s\n", has_time ? room : 0, has_time ? time : "");
	return has_time;
}

bool view_format(const struct view *view, const struct facts *facts, struct buffer *out)
{
	const bool is_tall = view->rows > 2;
	const int height = is_tall ? view->rows - 2 : 1;
	const bool has_time = format_header(facts, view->columns, out);
	const bool shows_address = is_tall || view->turn % 2 == 0;
	struct details details = {.columns = view->columns, .out = out};
	struct buffer address = {0};
	int next_address = 0;

	if (facts->addresses.count)
		next_address = join_addresses(&facts->addresses, 0, view->columns, &address);
	else
		buffer_printf(&address, "no network");
	if (shows_address)
		buffer_append_line(out, buffer_span(&address));
	buffer_finish(&address);
	if (shows_address && !is_tall)
		return true;

	/* The first pass keeps nothing, and only counts the rows. */
	add_details(&details, facts, next_address, !has_time);
	const unsigned turns = (unsigned)(details.count + height - 1) / height;
	details.first_kept = (int)((is_tall ? view->turn : view->turn / 2) % turns) * height;
	details.kept_count = height;
	details.count = 0;
	add_details(&details, facts, next_address, !has_time);

	for (int row = details.count; row < details.first_kept + height; row++)
		buffer_append(out, "\n", 1);
	return details.scrolls;
}
