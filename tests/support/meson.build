support_needs = [core_dep, libraries['sqlite3'],
                 dependency('criterion', include_type: 'system',
                                      required: get_option('tests'), disabler: true)]
support_dep = declare_dependency(
  link_with: static_library('support', 'assertions.c', 'database.c', 'server.c', 'sandbox.c', 'scratch.c', 'spawn.c',
    c_args: test_args,
    dependencies: support_needs, build_by_default: false),
  dependencies: support_needs,
)

bench_dep = declare_dependency(
  link_with: static_library('bench', 'bench.c', 'server.c', 'sandbox.c', c_args: test_args, dependencies: core_dep,
    build_by_default: false),
  dependencies: core_dep,
)
