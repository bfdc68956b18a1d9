script = static_library('script', 'script.c', dependencies: [cmocka, firmware])

topics = [
	'clones',
	'control',
	'drawing',
	'keypad',
	'links',
	'quirks',
	'sensors',
	'settings',
	'socket',
	'strictness',
]

foreach topic : topics
	program = executable(
		'test-' + topic,
		topic + '.c',
		link_with: script,
		dependencies: [cmocka, sim_port],
	)
	test(topic, program, suite: 'sim', timeout: 120)
endforeach

test(
	'program',
	find_program('program.sh'),
	env: {'BUILD': meson.project_build_root()},
	depends: [daemon, simulator],
	protocol: 'tap',
	suite: 'sim',
	timeout: 600,
)
