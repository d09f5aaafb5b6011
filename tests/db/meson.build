test_programs += {'db': {'needs': workflow_dep, 'sources': files(
  'accounts_test.c', 'engine_test.c', 'migrate_test.c', 'outage_test.c', 'relay.c', 'sample.c',
  'server_test.c', 'transfer_test.c', 'verify_test.c',
)}}
