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
