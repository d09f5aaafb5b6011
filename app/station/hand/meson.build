station_sources += files(
  'desk.c', 'hand.c', 'keep.c', 'rig.c', 'unit.c',
)
