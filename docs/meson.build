scdoc = find_program('scdoc', required: get_option('man'), native: true)

pages = [
	'orbitalfs.1',
	'orbitalfs.7',
	'orbitalfs-ask.1',
	'orbitalfs-lcdd.1',
	'orbitalfs-sim.1',
	'orbitalfs-status.1',
]

foreach page : scdoc.found() ? pages : []
	custom_target(
		page,
		input: 'man' / page + '.scd',
		output: page,
		command: scdoc,
		feed: true,
		capture: true,
		install: true,
		install_dir: get_option('mandir') / 'man' + page.split('.')[1],
	)
endforeach

install_subdir(
	meson.current_source_dir(),
	strip_directory: true,
	exclude_directories: 'man',
	exclude_files: 'meson.build',
	install_dir: docdir,
)
