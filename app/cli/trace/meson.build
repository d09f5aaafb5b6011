cli_sources += files('commands.c', 'query.c', 'search.c', 'stock.c', 'story.c', 'trace.c')
