db_sources = []
foreach folder : ['engine', 'audit', 'schema', 'records', 'trace', 'reliability']
  subdir(folder)
endforeach

db_needs = [core_dep, libraries['sqlite3'], libraries['libsodium'], opened_on_use['libpq']]
db_dep = declare_dependency(
  link_with: static_library('db', db_sources, dependencies: db_needs),
  dependencies: db_needs,
)
