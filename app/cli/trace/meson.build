cli_sources += files('commands.c', 'query.c', 'search.c', 'story.c', 'trace.c')
