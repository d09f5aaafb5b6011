cli_full_sources += files('commands.c', 'history.c', 'lot.c', 'plan.c')
