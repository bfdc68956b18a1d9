#!/bin/sh
# Pages, alerts and widgets.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# page NAME TEXT [PRIORITY]
page() {
	mkdir "pages/$1"
	echo "${3:-0}" >"pages/$1/priority"
	echo "$2" >"pages/$1/rows/1"
}

# widget NAME LAYOUT VALUE
widget() {
	mkdir "widgets/$1"
	holds put "widgets/$1/layout" "$2"
	holds put "widgets/$1/value" "$3"
}

case_a_new_page_has_its_files_and_hides_nothing() {
	start VK202-25
	echo root >rows/1
	mkdir 'pages/my page'

	expect 'brightness cursor keys lease log overflow priority rows screen timeout widgets' joined ls 'pages/my page'
	expect '1 2' joined ls 'pages/my page/rows'
	expect '0 0' joined cat 'pages/my page/priority' 'pages/my page/timeout'
	fails_with EEXIST mkdir 'pages/my page'

	echo 9 >'pages/my page/priority'
	settle
	expect root glass
}

case_the_highest_priority_is_shown() {
	start VK204-25
	echo root >rows/1
	page low below -1
	page high above 2
	await above glass

	echo 3 >pages/low/priority
	await below glass
	echo >pages/low/rows/1
	await above glass
	rmdir pages/high
	await root glass
}

case_equal_pages_take_turns() {
	start VK204-25
	reads rotate_seconds 5
	echo root >rows/1
	page other other
	listen "$WORK/events"

	echo 0.5 >rotate_seconds
	await_match 'page other page / page other page /' joined cat "$WORK/events"
	await other glass
}

case_a_page_times_out_and_a_write_brings_it_back() {
	start VK204-25
	echo root >rows/1
	page brief first 1
	await first glass

	listen "$WORK/events"
	echo 1 >pages/brief/timeout
	await root glass
	await 'page /' cat "$WORK/events"
	reads pages/brief/rows/1 first

	echo again >pages/brief/rows/1
	await 'page / page brief page /' joined cat "$WORK/events"
}

case_an_alert_covers_a_page_and_gives_it_back_untouched() {
	start VK204-25
	widget bar 'hbar row=2' 33
	echo 'Zażółć' >rows/1
	settle
	before=$(sim dots)

	reads alert_seconds 5
	echo 600 >alert_seconds
	echo 'The backup of the mail server has failed' >alert
	await_match '^\|? *The backup of the\| *mail server has\| *failed$' glass

	echo 1 >alert_seconds
	echo 'And again' >alert
	await "$before" sim dots
	reads rows/1 'Zażółć'
}

case_an_empty_line_dismisses_an_alert() {
	start VK204-25
	page top page 100
	echo 600 >alert_seconds
	echo fire >alert
	await_match fire glass

	echo >alert
	await page glass
}

case_a_removed_page_takes_its_widgets_and_spares_its_writers() {
	start VK204-25
	page gone text
	mkdir pages/gone/widgets/w
	exec 3>pages/gone/rows/2 4<pages/gone/rows/1

	holds rmdir pages/gone
	holds not env echo late >&3
	exec 3>&- 4<&-
	mkdir pages/gone
	expect '' ls pages/gone/widgets
	expect '' cat pages/gone/rows/1
	await '' glass
}

case_pages_and_widgets_end_at_64() {
	start VK204-25
	for folder in pages widgets pages/1/widgets; do
		seq -f "$folder/%g" 64 | holds xargs mkdir
		fails_with ENOSPC mkdir $folder/65
		expect_match 64 cat error
		expect "$(seq 64)" ls -v $folder

		rmdir $folder/64
		holds mkdir $folder/65
	done
}

case_text_widgets_are_drawn_over_the_rows() {
	start VK204-25
	repeated . 20 >rows/1
	widget left 'text row=1 col=2 width=4' ab
	widget right 'text row=1 col=16 width=5 align=right' 42
	widget middle 'text row=2 align=center' mid.
	await '.ab  ..........   42|        mid.' glass

	rmdir widgets/left
	await '...............   42' glass 1
}

case_bars_follow_their_value_and_range() {
	start VK204-25
	widget bar 'hbar row=1 col=1 width=10' 30
	await '███' glass

	for value in 50 50% 50.0 50,0; do
		echo 0 >widgets/bar/value
		await '' glass
		echo $value >widgets/bar/value
		await '█████' glass
	done
	echo 900 >widgets/bar/value
	await '██████████' glass

	echo 'hbar row=1 col=1 width=10 min=-10 max=10 from=right' >widgets/bar/layout
	echo -6 >widgets/bar/value
	await '        ██' glass

	echo 'vbar col=1 row=1 height=4' >widgets/bar/layout
	echo 62.5 >widgets/bar/value
	await '|▄|█|█' glass
}

case_a_sparkline_shifts_in_each_value() {
	start VK204-25
	widget spark 'spark row=1 col=1 width=4 height=1 max=8' 8
	lines 2 4 4 >widgets/spark/value
	await '█▂▄▄' glass

	echo 6 >widgets/spark/value
	await '▂▄▄▆' glass
}

case_every_large_digit_has_its_own_shape() {
	start VK204-25
	widget number 'digits row=1 col=1 size=large' ''

	for digit in 0 1 2 3 4 5 6 7 8 9 - :; do
		echo $digit >widgets/number/value
		settle
		sim dots | cksum
	done >"$WORK/shapes"
	expect 12 eval "sort -u $WORK/shapes | wc -l"
}

case_a_bad_layout_or_value_is_refused_with_a_good_one() {
	start VK204-25
	widget bar 'hbar row=1 width=10' 50

	for layout in pie 'hbar colour=red' 'hbar row=x' 'hbar from=top'; do
		refuses EINVAL widgets/bar/layout "$layout"
		expect_match '(text|hbar) [a-z]+=' cat error
	done
	refuses ERANGE widgets/bar/layout 'hbar row=5'
	refuses EINVAL widgets/bar/value lots
	expect_match '[0-9]' cat error
	await '█████' glass

	widget clock 'digits row=3' 1
	refuses EINVAL widgets/clock/value noon
}

run_cases "$@"
