lcdd_rig = static_library('lcdd_rig', 'rig.c', dependencies: [cmocka, lcdd_model])

foreach name : ['drawing', 'menus', 'protocol']
	program = executable(
		'test-lcdd-' + name,
		name + '.c',
		link_with: lcdd_rig,
		dependencies: [cmocka, lcdd_model],
	)
	test('lcdd-' + name, program, suite: 'lcdd', timeout: 60)
endforeach

talk = executable('talk', 'talk.c', override_options: ['b_sanitize=none'])

foreach topic : ['clients', 'differential', 'lcdproc', 'server', 'sockets']
	test(
		'lcdd-' + topic,
		find_program(topic + '.sh'),
		env: {'BUILD': meson.project_build_root()},
		depends: [daemon, simulator, handle, status_program, lcdd, talk],
		protocol: 'tap',
		suite: 'lcdd',
		timeout: 900,
	)
endforeach
