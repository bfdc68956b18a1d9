base_library = static_library(
	'base',
	files('buffer.c', 'clock.c', 'log.c', 'loop.c', 'parse.c', 'problem.c', 'span.c'),
	include_directories: headers,
)
base = declare_dependency(link_with: base_library, include_directories: headers)
