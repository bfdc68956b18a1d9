foreach name, sources : {'menu': [], 'status_view': status_layout}
	program = executable('test-' + name, name + '.c', sources, dependencies: [cmocka, clients])
	test(name, program, suite: 'clients', timeout: 60)
endforeach
