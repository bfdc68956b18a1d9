# The rig of tests/rigs with other links: devices on the guest's own USB. See `run`.
executable(
	'usb-module',
	files('descriptors.c', 'ftdi.c', 'i2c.c', 'usbip.c'),
	files('../rigs/chip.c', '../rigs/mock.c', '../rigs/options.c', '../rigs/rig.c'),
	include_directories: '../rigs',
	dependencies: [sim_port, umockdev],
)
