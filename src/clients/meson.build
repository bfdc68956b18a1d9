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
		'page_writer.c',
		'panel.c',
	),
	dependencies: screen,
)
clients = declare_dependency(
	link_with: clients_library,
	include_directories: include_directories('.'),
	dependencies: screen,
)

ask_program = executable(
	'orbitalfs-ask',
	files(
		'ask/items.c',
		'ask/learn.c',
		'ask/main.c',
		'ask/number.c',
		'ask/options.c',
		'ask/question.c',
	),
	dependencies: clients,
	install: true,
)

status_layout = files('status/facts.c', 'status/view.c')
status_program = executable(
	'orbitalfs-status',
	status_layout,
	files('status/main.c', 'status/network.c', 'status/options.c'),
	dependencies: clients,
	install: true,
)

subdir('lcdd')
