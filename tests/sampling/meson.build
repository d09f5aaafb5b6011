test_programs += {'sampling': {'needs': core_dep, 'sources': files(
  'commands_test.c', 'helpers.c', 'picks_test.c', 'risk_test.c', 'site_tables_test.c',
  'switching_test.c', 'tables_test.c', 'tally_test.c', 'terms_test.c',
)}}
