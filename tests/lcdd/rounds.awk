# Prints rounds of random commands for differential.sh, with a blank line after each.
# Variables: seed, rounds. Every screen stands still, and holds nothing that docs/lcdproc.md lists as
# a difference.

# The same numbers from any awk.
function random(count) {
	seed = (seed * 75 + 74) % 65537
	return int(seed / 7) % count
}

function between(low, high) {
	return low + random(high - low + 1)
}

function pick(words, list) {
	return list[1 + random(split(words, list, " "))]
}

function letters(most, text, count) {
	for (count = random(most + 1); count > 0; count--)
		text = text substr("abcdefgXYZ0189 .-:  ", 1 + random(20), 1)
	return text
}

function quoted(text, style) {
	style = random(3)
	if (style == 0 && text != "") {
		gsub(/ /, "\\ ", text)
		return text
	}
	return style == 1 ? "{" text "}" : "\"" text "\""
}

function place() {
	return between(0, 22) pick("_ _ _ _ .9x") " " between(0, 5)
}

function values(kind, left, top) {
	left = between(1, 18)
	top = between(1, 4)
	if (kind == "string")
		return place() " " quoted(letters(24))
	if (kind == "title")
		return quoted(letters(14))
	if (kind == "hbar") # LCDd's rounding takes a dot from some shorter ones
		return place() " " (random(10) ? between(20, 110) : between(-3, 0))
	if (kind == "vbar")
		return between(0, 21) " " between(0, 4) " " between(-3, 36)
	if (kind == "icon")
		return between(1, 21) " " between(0, 5) " " pick("BLOCK_FILLED arrow_left ARROW_RIGHT PAUSE SELECTOR_AT_LEFT")
	if (kind == "scroller")
		return left " " top " " between(left, 21) " " between(top, 4) " " pick("h v m") " 0 " quoted(letters(40))
	return left " " top " " between(left, 22) " " between(top, 5) " 20 " between(0, 6) " " pick("h v") " 0"
}

function say(line) {
	gsub(/_ /, " ", line)
	print line
}

# LCDd cannot show both kinds of bar at once.
function add_widget(id, bar, kind, frame) {
	kind = pick("string string string title icon scroller scroller frame " bar " " bar)
	frame = last_frame != "" && kind != "title" && random(3) ? pick("-in in") " " last_frame : ""
	say("widget_add s " id " " kind " " frame)
	if (kind == "frame")
		last_frame = id

	do
		say("widget_set s " id " " values(kind))
	while (!random(4))
	if (kind != "frame" && frame == "" && !random(8))
		say("widget_del s " id)
}

# Words in any order: mostly mistakes, which must be refused alike.
function add_noise(kind, line, count) {
	kind = random(6)
	if (kind == 0)
		line = "screen_set " pick("idle idle idle none")
	else if (kind == 1)
		line = pick("widget_set widget_set widget_del") " idle " pick("string title icon frame none hbar num")
	else if (kind == 2)
		line = pick("client_set backlight screen_del client_add_key client_del_key hello test_func bogus")
	else if (kind == 3)
		line = "menu_add_item " pick("{} {} m none") " i" random(30) " " pick("action checkbox ring slider numeric menu bogus")
	else if (kind == 4)
		line = "menu_set_item " pick("{} m") " i" random(30) " -text x"
	else
		line = "widget_add idle w" random(99) " " pick("string vbar pbar")

	if (line ~ /^widget_set idle (hbar|num)/)
		line = line " 1 1"
	for (count = random(5); count > 0; count--)
		if (kind == 0)
			line = line " " pick("-name name -wid hgt -duration -cursor -cursor_x heartbeat -backlight -x") " " pick("0 1 20 21 -4 x on open")
		else if (kind == 3 || kind == 4)
			line = line " " pick("-value -minvalue -allow_gray -is_hidden -next -x") " " pick("1 7x true on m _quit_")
		else
			line = line " " pick("1 1 2 0 -3 x {} PLAY -exclusively K \"open")
	say(line)
}

BEGIN {
	say("client_set -name differential\nscreen_add idle\nscreen_set idle -priority hidden")
	say("menu_add_item {} m menu")
	for (i = split("string title hbar num icon frame", kinds, " "); i > 0; i--)
		say("widget_add idle " kinds[i] " " kinds[i])

	for (round = 1; round <= rounds; round++) {
		say("screen_del s\nscreen_add s\nscreen_set s -priority " pick("info foreground alert 64 191"))
		last_frame = ""
		bar = pick("hbar vbar")
		for (i = between(2, 9); i > 0; i--) {
			add_widget("w" i, bar)
			add_noise()
			add_noise()
		}
		print ""
	}
}
