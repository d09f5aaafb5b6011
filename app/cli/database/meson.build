cli_sources += files('commands.c', 'password.c', 'sign_in.c')
