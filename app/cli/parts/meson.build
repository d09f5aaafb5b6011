cli_sources += files('commands.c', 'judge.c')
