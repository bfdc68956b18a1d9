# Each is a test's name, its topic, its link and the cases to run, if not all.
runs = [
	['check', 'check', 'pty', []],
	['check_owner', 'check_owner', 'pty', []],
	['clone_features', 'clone_features', 'pty', []],
	['clones', 'clones', 'pty', []],
	['connecting', 'connecting', 'pty', []],
	['quirks', 'quirks', 'pty', []],
	['trace', 'trace', 'pty', []],
	['write_only', 'write_only', 'pty', []],
	['models', 'types', 'pty', ['a_model_of_the_vendors_connects_and_draws']],
	['types', 'types', 'pty', ['any_other_type_connects_or_is_refused_by_number']],
	['udev', 'types', 'pty', ['the_udev_rule_matches_the_usb_models_and_no_others']],
	['i2c', 'i2c', 'i2c', []],
]
foreach link : ['serial', 'usb', 'i2c']
	runs += [
		[link + '-write_only', 'write_only', link, []],
		[link + '-check', 'check_link', link, []],
	]
endforeach

foreach run : runs
	test(
		'modules-' + run[0],
		find_program(run[1] + '.sh'),
		args: run[3],
		env: {'BUILD': meson.project_build_root(), 'ORBITALFS_LINK': run[2]},
		depends: [daemon, simulator, handle, run[2] == 'pty' ? [] : rigs],
		protocol: 'tap',
		suite: 'modules',
		timeout: 900,
	)
endforeach
