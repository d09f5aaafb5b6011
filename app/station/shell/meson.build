station_sources += files(
  'files.c', 'frame.c', 'help.c', 'lot_papers.c', 'pages.c', 'preview.c', 'settings.c', 'sheet.c',
  'sign_in.c', 'signing.c', 'sound.c', 'station.c', 'workers.c',
)
