#!/bin/sh
# Bash completion, against the programs' real output.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

offers() {
	expect "$2" "$SOURCE/tests/install/complete" "$1"
}

case_models_complete_in_any_letter_case() {
	offers 'orbitalfs -o model=vk204-24' VK204-24-USB
	offers 'orbitalfs -o allow_other,baud=auto,model=VFD204' VFD2041
	offers 'orbitalfs-sim --model vk204-24' VK204-24-USB
	offers 'orbitalfs -o model=Ada' adafruit
	offers 'orbitalfs -o model=gen' generic
	offers 'orbitalfs-sim --model smart' smartie
	offers 'orbitalfs -o model=mod' ''
}

case_options_complete_after_a_comma() {
	offers 'orbitalfs -o allow_other,ref' allow_other,refresh=
	offers 'orbitalfs -o baud=9600,firm' 9600,firmware=
	offers 'orbitalfs -o firmware=' 'new old'
	offers 'orbitalfs -o write' write_only
	offers 'orbitalfs -o glyphs,resume=' 'all none outputs'
	offers 'orbitalfs --li' --list
	offers 'orbitalfs-sim --mou' --mount
}

case_every_option_in_the_help_is_offered() {
	names=$(orbitalfs --help | grep -oE '\b[a-z_]+=')
	holds test -n "$names"

	for name in $names; do
		offers "orbitalfs -o ${name%=}" "$name"
	done
}

case_the_device_comes_before_the_folder() {
	mkdir some-folder
	touch some-file

	offers 'orbitalfs ./some' './some-file ./some-folder'
	offers 'orbitalfs -f -o baud=auto usb some' some-folder
	offers 'orbitalfs --check usb some' ''
	offers 'orbitalfs -o statedir=some' some-folder
}

# With a stand-in for --list, since the ports of this machine are none of a test's business.
case_devices_come_from_the_list() {
	lines '#!/bin/sh' 'echo "usb:0403:fa04:MO123   a display"' >orbitalfs
	chmod +x orbitalfs
	PATH=$WORK:$PATH

	offers 'orbitalfs -o baud=auto us' 'usb usb:0403:fa04:MO123'
	offers 'orbitalfs usb:0403:' fa04:MO123
}

run_cases "$@"
