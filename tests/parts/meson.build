bench_programs += {'judge': {'needs': core_dep, 'sources': files('../bench/judge.c')}}
