daemon_sources = files(
	'main.c',
	'mount_options.c',
	'options.c',
	'paths.c',
	'service.c',
	'supervisor.c',
)
