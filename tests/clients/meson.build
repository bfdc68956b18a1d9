foreach name, sources : {'menu': [], 'status_view': status_layout}
	program = executable('test-' + name, name + '.c', sources, dependencies: [cmocka, clients])
	test(name, program, suite: 'clients', timeout: 60)
endforeach

foreach topic : ['ask', 'ask_page', 'examples', 'status']
	test(
		topic,
		find_program(topic + '.sh'),
		env: {'BUILD': meson.project_build_root()},
		depends: [daemon, simulator, handle, ask_program, status_program],
		protocol: 'tap',
		suite: 'clients',
		timeout: 900,
	)
endforeach
