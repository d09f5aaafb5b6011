cli_sources += files('commands.c', 'query.c')
