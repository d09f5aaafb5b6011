screen_wanted = get_option('tests') or get_option('benchmarks')
station_probe = shared_module('probe', 'probe.c', 'probe_view.c', include_directories: root,
  dependencies: libraries['gtk+-3.0'], build_by_default: screen_wanted)
test_helpers += station_probe

station_driver_needs = [
  libraries['glib-2.0'],
  dependency('x11', include_type: 'system', required: screen_wanted, disabler: true),
  cc.find_library('xdo', required: screen_wanted, disabler: true),
]

# The stamp makes whatever uses the driver build the probe and the station too.
station_driver_dep = declare_dependency(
  link_with: static_library('driver', 'driver.c', 'session.c', c_args: test_args,
    include_directories: root, dependencies: station_driver_needs, build_by_default: false),
  dependencies: station_driver_needs,
  sources: custom_target(output: 'driven.stamp', command: ['touch', '@OUTPUT@'],
    depends: [station_probe, lotgate_station, catalogues]),
)
