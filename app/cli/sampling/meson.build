cli_sources += files(
  'chosen.c', 'commands.c', 'design.c', 'picks.c', 'plan.c', 'replay.c', 'risk.c', 'show.c',
  'tables.c',
)
