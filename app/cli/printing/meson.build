cli_full_sources += files('commands.c')
