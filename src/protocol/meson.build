protocol_library = static_library(
	'protocol',
	files('command.c', 'command_table.c', 'model.c', 'onewire.c', 'profile.c', 'raw.c', 'reply.c', 'setting.c'),
	dependencies: base,
)
protocol = declare_dependency(link_with: protocol_library, dependencies: base)
