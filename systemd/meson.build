# systemd and udev read these folders under both /usr and /usr/local.
unitdir = 'lib/systemd/system'

foreach service : ['orbitalfs', 'orbitalfs-lcdd', 'orbitalfs-menu', 'orbitalfs-status']
	configure_file(
		input: service + '@.service.in',
		output: service + '@.service',
		configuration: {
			'bindir': get_option('prefix') / get_option('bindir'),
			'datadir': get_option('prefix') / get_option('datadir'),
		},
		install_dir: unitdir,
	)
endforeach
install_data('orbitalfs-lcdd@.socket', install_dir: unitdir)

# orbitalfs-menu@.service runs this example, and a machine may leave out /usr/share/doc.
install_data(
	'../docs/examples/keypad-menu',
	install_dir: get_option('datadir') / meson.project_name(),
	install_mode: 'rwxr-xr-x',
)

install_data('70-orbitalfs.rules', install_dir: 'lib/udev/rules.d')
install_data('orbitalfs.sysusers', rename: 'orbitalfs.conf', install_dir: 'lib/sysusers.d')
install_data('display.conf', 'fancontrol-orbitalfs.conf', install_dir: docdir / 'examples')
