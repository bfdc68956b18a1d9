umockdev = dependency('umockdev-1.0', required: get_option('tests'), include_type: 'system')
if not umockdev.found()
	rigs = disabler()
	subdir_done()
endif

rigs = [
	executable(
		'rig',
		files('chip.c', 'i2c.c', 'mock.c', 'options.c', 'rig.c', 'serial.c', 'usb.c', 'usbfs.c'),
		dependencies: [sim_port, umockdev],
	),
	shared_module(
		'seekable',
		'seekable.c',
		name_prefix: '',
		dependencies: dependency('dl'),
		override_options: ['b_sanitize=none'],
	),
]
