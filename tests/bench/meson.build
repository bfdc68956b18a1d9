# scripts/bench runs these; they are no tests.
executable(
	'measure',
	files(
		'costs.c',
		'direct.c',
		'files.c',
		'lcdd.c',
		'main.c',
		'menu.c',
		'process.c',
		'pulse.c',
		'stage.c',
		'timing.c',
	),
	dependencies: sim_port,
)
executable('nothing', 'nothing.c', dependencies: [base, dependency('fuse3')])
