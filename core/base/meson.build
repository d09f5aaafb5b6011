core_sources += files(
  'error.c', 'json.c', 'language.c', 'library.c', 'message.c', 'paths.c', 'verdict.c',
)
