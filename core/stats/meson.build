core_sources += files('builder.c', 'control.c', 'scorecard_json.c')
