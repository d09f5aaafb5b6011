db_sources += files('lots.c', 'results.c', 'schema.c', 'units.c')
