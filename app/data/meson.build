install_subdir('demo', install_dir: shipped_dir / 'data')
install_data('station.yaml', install_dir: shipped_dir / 'data')
install_data('70-lotgate.rules', install_dir: 'lib' / 'udev' / 'rules.d')
