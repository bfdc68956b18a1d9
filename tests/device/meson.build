# The device layer and the simulator's firmware in one process, in virtual time.
foreach name : ['faults', 'patience', 'scheduling', 'wear']
	program = executable('test-' + name, [name + '.c', 'rig.c'], dependencies: [cmocka, device, firmware])
	test(name, program, suite: 'device', timeout: 600)
endforeach

test('state', executable('test-state', 'state.c', dependencies: [cmocka, device]), suite: 'device', timeout: 60)
