completions = get_option('datadir') / 'bash-completion' / 'completions'

install_data('orbitalfs.bash', rename: 'orbitalfs', install_dir: completions)
install_symlink('orbitalfs-sim', pointing_to: 'orbitalfs', install_dir: completions)
