# The programs that use only the mounted files. They take from `screen` how text fills cells.
clients_library = static_library(
	'clients',
	files(
		'canvas.c',
		'key.c',
		'lease.c',
		'menu/address.c',
		'menu/confirm.c',
		'menu/entry.c',
		'menu/list.c',
		'menu/menu.c',
		'menu/slider.c',
		'mount.c',
		'panel.c',
	),
	dependencies: screen,
)
clients = declare_dependency(
	link_with: clients_library,
	include_directories: include_directories('.'),
	dependencies: screen,
)
