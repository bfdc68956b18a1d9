utf8proc = dependency('libutf8proc')

screen_library = static_library(
	'screen',
	files(
		'alert.c',
		'digits.c',
		'font.c',
		'font_table.c',
		'frame.c',
		'gauge.c',
		'glass.c',
		'glyph.c',
		'glyph_numbers.c',
		'glyph_picture.c',
		'kind.c',
		'label.c',
		'layout.c',
		'lookalike.c',
		'page.c',
		'redraw_pass.c',
		'rom.c',
		'screen.c',
		'shape.c',
		'slots.c',
		'startup.c',
		'text.c',
		'widget.c',
	),
	dependencies: [base, utf8proc],
)
screen = declare_dependency(link_with: screen_library, dependencies: [base, utf8proc])
