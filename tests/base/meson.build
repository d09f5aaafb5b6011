test_programs += {'base': {'needs': core_dep, 'sources': files('number_test.c')}}
