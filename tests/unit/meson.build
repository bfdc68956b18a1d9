unit_tests = {
	'commands': [protocol],
	'lines': [base],
	'parse': [base],
	'transport': [transport],
	'replies': [protocol],
}

foreach name, layers : unit_tests
	program = executable('test-' + name, name + '.c', dependencies: [cmocka, layers])
	test(name, program, suite: 'unit', timeout: 60)
endforeach
