script = static_library('script', 'script.c', dependencies: [cmocka, firmware])

foreach topic : ['control', 'drawing', 'keypad', 'links', 'sensors', 'settings', 'strictness']
	program = executable(
		'test-' + topic,
		topic + '.c',
		link_with: script,
		dependencies: [cmocka, firmware],
	)
	test(topic, program, suite: 'sim', timeout: 120)
endforeach

test(
	'program',
	find_program('program.sh'),
	env: {'BUILD': meson.project_build_root()},
	depends: simulator,
	protocol: 'tap',
	suite: 'sim',
	timeout: 600,
)
