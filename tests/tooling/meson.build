foreach topic : ['docs', 'structure']
	test(
		topic,
		find_program(topic + '.sh'),
		env: {'BUILD': meson.project_build_root()},
		protocol: 'tap',
		suite: 'tooling',
		timeout: 300,
	)
endforeach
