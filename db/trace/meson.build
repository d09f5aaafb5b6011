db_sources += files(
  'conditions.c', 'lots.c', 'schema.c', 'score.c', 'search.c', 'stock.c', 'units.c', 'views.c',
)
