workflow_sources += files('deciding.c', 'judging.c', 'observations.c', 'opening.c', 'recording.c')
