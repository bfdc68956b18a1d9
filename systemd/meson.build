# systemd and udev read these folders under both /usr and /usr/local.
configure_file(
	input: 'orbitalfs@.service.in',
	output: 'orbitalfs@.service',
	configuration: {'bindir': get_option('prefix') / get_option('bindir')},
	install_dir: 'lib/systemd/system',
)
install_data('70-orbitalfs.rules', install_dir: 'lib/udev/rules.d')
install_data('orbitalfs.sysusers', rename: 'orbitalfs.conf', install_dir: 'lib/sysusers.d')
install_data('display.conf', install_dir: docdir / 'examples')
