test_programs += {
  'links': {
    'needs': [fixture_dep, libraries['gdk-pixbuf-2.0']],
    'sources': files('lt7689_frame_test.c', 'lt7689_test.c', 'patterns_test.c', 'rgb_test.c',
                     'running.c', 'scpi_test.c'),
  },
  'real-links': {
    'needs': [fixture_dep, fake_usb_dep],
    'sources': files('fake_bench.c', 'real_paths_test.c', 'running.c'),
  },
  'reliability': {'needs': workflow_dep, 'sources': files('reliability_test.c')},
  'photo': {'needs': station_dep, 'sources': files('photo_test.c')},
}

# What tests/full/run starts inside its virtual machine.
if get_option('tests')
  test_helpers += executable('drm-guest', '../full/drm_guest.c', dependencies: fixture_dep)
endif
