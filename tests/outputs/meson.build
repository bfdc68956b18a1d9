# The device layer on the simulator in virtual time, with an alarm that follows that time.
foreach name : ['timing', 'restarts']
	program = executable(
		'test-output-' + name,
		[name + '.c', 'pins.c', '../device/rig.c'],
		dependencies: [cmocka, device, firmware],
	)
	test('output_' + name, program, suite: 'outputs', timeout: 120)
endforeach

foreach topic : ['resume', 'timed']
	test(
		topic,
		find_program(topic + '.sh'),
		env: {'BUILD': meson.project_build_root()},
		depends: [daemon, simulator, handle],
		protocol: 'tap',
		suite: 'outputs',
		timeout: 900,
	)
endforeach
