# The cases start it thousands of times, and a sanitizer makes each start ten times dearer.
handle = executable(
	'handle',
	'handle.c',
	dependencies: dependency('threads'),
	include_directories: headers,
	override_options: ['b_sanitize=none'],
)

# These hold for any link, and tests/links runs them over the others. I2C has no sensors.
link_topics = ['glyphs', 'keys', 'outputs', 'reconnection', 'rows']
sensor_topics = ['sensors']

pty_topics = [
	'command_line',
	'config',
	'crashes',
	'defaults',
	'events',
	'examples',
	'fans',
	'inotify',
	'kept_open',
	'limits',
	'manual',
	'notifier',
	'offline',
	'onewire',
	'other_tools',
	'owned_pages',
	'pages',
	'permissions',
	'raw',
	'self_check',
	'shells',
	'siblings',
	'soak',
	'sync',
	'text',
	'tree',
	'typed',
]

foreach topic : pty_topics + link_topics + sensor_topics
	test(
		topic,
		find_program(topic + '.sh'),
		env: {'BUILD': meson.project_build_root()},
		depends: [daemon, simulator, handle],
		protocol: 'tap',
		suite: 'mount',
		timeout: 900,
	)
endforeach
