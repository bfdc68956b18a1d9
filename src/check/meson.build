check_library = static_library(
	'check',
	files('check.c', 'dialogue.c', 'identity.c', 'owner.c', 'sensors.c', 'speed.c', 'unit.c'),
	dependencies: [base, protocol, transport],
)
check = declare_dependency(link_with: check_library, dependencies: [protocol, transport])
