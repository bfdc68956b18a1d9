fuse = dependency('fuse3', version: '>= 3.14', include_type: 'system')

fs_library = static_library(
	'fs',
	files(
		'attributes.c',
		'changes.c',
		'events.c',
		'folders.c',
		'handle.c',
		'input.c',
		'keys.c',
		'mountpoint.c',
		'node.c',
		'notifier.c',
		'session.c',
		'waiter.c',
		'files/bus.c',
		'files/config.c',
		'files/glyphs.c',
		'files/keypad.c',
		'files/metrics.c',
		'files/module.c',
		'files/page.c',
		'files/screen.c',
		'files/sensors.c',
		'files/settings.c',
		'files/values.c',
	),
	dependencies: [device, fuse],
)
fs = declare_dependency(link_with: fs_library, dependencies: device)
