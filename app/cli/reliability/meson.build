cli_sources += files('commands.c', 'show.c')
