# The device layer on the simulator in virtual time, with an alarm that follows that time.
foreach name : ['timing', 'restarts']
	program = executable(
		'test-output-' + name,
		[name + '.c', 'pins.c', '../device/rig.c'],
		dependencies: [cmocka, device, firmware],
	)
	test('output_' + name, program, suite: 'outputs', timeout: 120)
endforeach
