custom_target(output: 'lotgate.1', command: [lotgate_full, '--reference', 'man'], capture: true,
  install: true, install_dir: get_option('mandir') / 'man1')
custom_target(output: 'lotgate', command: [lotgate_full, '--reference', 'bash'], capture: true,
  install: true, install_dir: get_option('datadir') / 'bash-completion' / 'completions')
install_man('lotgate-station.1')

manual_dir = get_option('datadir') / 'doc' / 'lotgate'
install_data('../README.md', install_dir: manual_dir)
install_subdir('../docs', install_dir: manual_dir)
