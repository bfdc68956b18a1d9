# Without the option the targets are only compiled, which keeps them in step with the source.
fuzz_targets = {
	'glyph': [],
	'lcdd': [lcdd_model],
	'raw': [protocol, firmware],
	'reply': [protocol],
	'state': [device],
	'text': [],
	'widget': [],
}

fuzz_library = static_library('fuzz', 'fuzz.c', dependencies: screen)
fuzz = declare_dependency(link_with: fuzz_library, dependencies: screen)

foreach name, layers : fuzz_targets
	build_target(
		'fuzz-' + name,
		name + '.c',
		target_type: get_option('fuzz') ? 'executable' : 'static_library',
		dependencies: [fuzz, layers],
		link_args: '-fsanitize=fuzzer',
	)
endforeach
