workflow_sources += files(
  'issues_import.c', 'issuing.c', 'names.c', 'receipts.c', 'scorecard.c', 'trace.c',
)
