screen_rig = declare_dependency(sources: files('screen_rig.c'), dependencies: screen)

unit_tests = {
	'commands': [protocol],
	'lines': [base],
	'parse': [base],
	'screen_glass': [screen_rig],
	'screen_glyph': [screen_rig],
	'screen_module': [screen_rig, firmware],
	'screen_pages': [screen_rig],
	'screen_slots': [screen_rig],
	'screen_text': [screen_rig],
	'screen_widgets': [screen_rig],
	'transport': [transport],
	'replies': [protocol],
}

foreach name, layers : unit_tests
	program = executable('test-' + name, name + '.c', dependencies: [cmocka, layers])
	test(name, program, suite: 'unit', timeout: 60)
endforeach
