station_main = files('main.c')
station_sources = []
foreach folder : ['photo', 'history', 'office']
  subdir(folder)
endforeach

station_needs = [printing_dep, libraries['gtk+-3.0']]
station_dep = declare_dependency(
  link_with: static_library('station', station_sources, dependencies: station_needs),
  dependencies: station_needs,
)
