printing_sources += files('export.c', 'printing.c')
