test_programs += {'history': {'needs': [station_driver_dep, printing_dep],
                              'sources': [files('history_test.c'), report_samples]}}
