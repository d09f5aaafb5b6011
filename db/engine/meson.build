db_sources += files('value.c')
