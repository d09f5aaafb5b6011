db_sources += files(
  'append.c', 'chain.c', 'grants.c', 'inventory.c', 'people.c', 'transfer.c', 'verify.c', 'walk.c',
)
