foreach topic, suite : {'completion': 'mount', 'clone': 'package'}
	test(
		topic,
		find_program(topic + '.sh'),
		env: {'BUILD': meson.project_build_root(), 'CASE_SECONDS': '600'},
		protocol: 'tap',
		suite: suite,
		timeout: 900,
	)
endforeach

add_test_setup('default', exclude_suites: 'package', is_default: true)
