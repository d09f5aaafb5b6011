db_sources += files('append.c', 'chain.c', 'people.c')
