libserialport = dependency('libserialport', version: '>= 0.1.1')
libusb = dependency('libusb-1.0', version: '>= 1.0.26', include_type: 'system')

transport_library = static_library(
	'transport',
	files(
		'baud.c',
		'device_file.c',
		'ftdi.c',
		'ftdi_chip.c',
		'i2c.c',
		'i2c_bus.c',
		'list.c',
		'locator.c',
		'outbox.c',
		'port.c',
		'serial.c',
		'sysfs.c',
		'transport.c',
		'tty.c',
		'usb_claim.c',
		'usb_pipe.c',
		'usb_unit.c',
	),
	dependencies: [base, libserialport, libusb],
)
transport = declare_dependency(link_with: transport_library, dependencies: base)
