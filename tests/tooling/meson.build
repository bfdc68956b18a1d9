test(
	'structure',
	find_program('structure.sh'),
	env: {'BUILD': meson.project_build_root()},
	protocol: 'tap',
	suite: 'tooling',
	timeout: 300,
)
