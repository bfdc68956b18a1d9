# Each layer is a library that names the layers below it, so the linker keeps them in order.
subdir('base')
subdir('screen')
subdir('protocol')
subdir('transport')
subdir('device')
subdir('fs')
subdir('sim')

libsystemd = dependency('libsystemd', required: get_option('systemd'))

daemon = executable(
	'orbitalfs',
	files('main.c', 'mount_options.c', 'options.c', 'places.c', 'service.c'),
	c_args: libsystemd.found() ? ['-DHAVE_SYSTEMD'] : [],
	dependencies: [fs, transport, libsystemd],
	install: true,
)
