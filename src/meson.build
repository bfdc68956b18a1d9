# Each layer is a library that names the layers below it, so the linker keeps them in order.
subdir('base')
subdir('screen')
subdir('protocol')
subdir('transport')
subdir('device')
subdir('fs')
subdir('sim')
subdir('clients')

daemon = executable(
	'orbitalfs',
	files('main.c', 'mount_options.c', 'options.c', 'places.c', 'service.c', 'supervisor.c'),
	dependencies: [fs, transport],
	install: true,
)
