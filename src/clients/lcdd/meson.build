# The model does no input or output, so the unit tests and the fuzzer can drive it.
lcdd_model_library = static_library(
	'lcdd_model',
	files(
		'backlight.c',
		'cells.c',
		'client.c',
		'commands.c',
		'draw.c',
		'lcd_screen.c',
		'menu_commands.c',
		'menu_editor.c',
		'menu_item.c',
		'menu_options.c',
		'menus.c',
		'reservations.c',
		'rotation.c',
		'screen_commands.c',
		'server.c',
		'widgets.c',
		'words.c',
	),
	dependencies: [clients, utf8proc],
)
lcdd_model = declare_dependency(
	link_with: lcdd_model_library,
	include_directories: include_directories('.'),
	dependencies: clients,
)

lcdd = executable(
	'orbitalfs-lcdd',
	files('bridge.c', 'listener.c', 'main.c', 'network.c'),
	dependencies: lcdd_model,
	install: true,
)
