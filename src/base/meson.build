utf8proc = dependency('libutf8proc')

base_library = static_library(
	'base',
	files(
		'buffer.c',
		'clock.c',
		'directory.c',
		'lines.c',
		'log.c',
		'loop.c',
		'parse.c',
		'problem.c',
		'span.c',
	),
	include_directories: headers,
	dependencies: utf8proc,
)
base = declare_dependency(link_with: base_library, include_directories: headers)
