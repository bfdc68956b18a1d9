completions = get_option('datadir') / 'bash-completion' / 'completions'

foreach program : ['orbitalfs', 'orbitalfs-ask', 'orbitalfs-lcdd']
	install_data(program + '.bash', rename: program, install_dir: completions)
endforeach

install_symlink('orbitalfs-status', pointing_to: 'orbitalfs-ask', install_dir: completions)
install_symlink('orbitalfs-sim', pointing_to: 'orbitalfs', install_dir: completions)
