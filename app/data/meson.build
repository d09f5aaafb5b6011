install_subdir(meson.current_source_dir(), install_dir: shipped_dir, exclude_files: 'meson.build')
