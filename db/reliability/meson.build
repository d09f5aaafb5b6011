db_sources += files('runs.c')
