test_programs += {'office': {'needs': [workflow_dep, station_driver_dep], 'sources': files(
  '../../workflow/desk.c', 'office_test.c', 'site_test.c',
)}}
