client = executable('client', 'clients/client.c', include_directories: headers)

conformance = {'languages': [find_program('languages.sh'), []]}
foreach name : ['c', 'python', 'node', 'perl', 'awk', 'shells', 'gnu', 'busybox']
	conformance += {
		name + '-writes': [find_program('table.sh'), ['writing:' + name, 'errors:' + name]],
		name + '-reads': [find_program('table.sh'), ['reading:' + name, 'waiting:' + name]],
	}
endforeach

foreach name, command : conformance
	test(
		name,
		command[0],
		args: command[1],
		env: {'BUILD': meson.project_build_root()},
		depends: [daemon, simulator, client],
		protocol: 'tap',
		suite: 'conformance',
		timeout: 900,
	)
endforeach
