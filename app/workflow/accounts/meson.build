workflow_sources += files('accounts.c', 'actor.c', 'credentials.c')
