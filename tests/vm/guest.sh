# What runs in the guest: the cases of tests/mount over each of the kernel's drivers, and then the
# package under systemd. Emulation is slow, so each link gets the cases that depend on a link.
# shellcheck shell=sh

cd /opt/orbitalfs || exit
export BUILD="$PWD/build" CI=true
choice=$(cat choice)

# cases LINK TOPIC [CASE]...
cases() {
	link=$1 topic=$2
	shift 2
	group=$link/$(basename "$topic")

	for wanted in ${choice:-$group}; do
		case $wanted in
		"$link" | "$group") run_topic "$@" ;;
		"$group"/*) run_topic "${wanted##*/}" ;;
		esac
	done
}

# A topic that ends without its plan has failed, whatever it printed before.
run_topic() {
	ORBITALFS_LINK=$link sh "tests/$topic.sh" "$@" 2>&1 | awk -W interactive -v group="$group" '
		/^1\.\.[0-9]+$/ { planned = 1; next }
		/^(not )?ok [0-9]+ / { sub(/ [0-9]+ /, " " group "/"); print; next }
		{ print "# " $0 }
		END { if (!planned) print "not ok " group }'
}

# basics LINK MODEL
basics() {
	cases "$1" mount/rows "every_row_shows_and_reads_back:$2" no_byte_of_text_becomes_a_command
	cases "$1" mount/outputs "each_output_switches_alone:$2"
	cases "$1" mount/keys "every_key_arrives_once_and_in_order:$2"
}

sensors() {
	cases "$1" mount/sensors a_reading_follows_the_probe each_fan_reads_its_own_speed
}

reconnection() {
	cases "$1" mount/reconnection "everything_returns_with_the_module:$2" \
		a_named_model_mounts_before_it_is_attached
}

udevadm settle
echo '{"execute": "qmp_capabilities"}' >/dev/virtio-ports/monitor
echo "# Linux $(uname -r), $(systemctl --version | head -n 1)"

basics uart VK204-25
sensors uart

for driver in ftdi_sio libusb; do
	basics $driver VK204-24-USB
	sensors $driver
	reconnection $driver VK204-24-USB
done

basics i2c VK204-25
reconnection i2c VK204-25

cases display vm/drivers

# From here on, udev starts the service for whatever display appears.
cases display vm/package
cases display vm/service
cases display vm/outputs
cases display vm/panel

echo '# finished'

# Closing the console does not wait for its last bytes.
sleep 1
