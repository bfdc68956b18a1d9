unit_tests = {
	'parse': [base],
	'transport': [transport],
}

foreach name, layers : unit_tests
	program = executable('test-' + name, name + '.c', dependencies: [cmocka, layers])
	test(name, program, suite: 'unit', timeout: 60)
endforeach
