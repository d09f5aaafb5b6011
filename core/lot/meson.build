core_sources += files('tally.c', 'tally_text.c')
