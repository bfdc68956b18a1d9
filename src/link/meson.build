link_library = static_library(
	'link',
	files(
		'connection.c',
		'diagnosis.c',
		'exchange.c',
		'handshake.c',
		'identifier.c',
		'key_filter.c',
		'key_hold.c',
		'link.c',
		'search.c',
		'trace.c',
		'wire.c',
	),
	dependencies: [protocol, store, transport],
)
link = declare_dependency(link_with: link_library, dependencies: [protocol, store, transport])
