report_sources = files(
  'output_file.c',
  'draw/figures.c', 'draw/ink.c', 'draw/panel.c', 'draw/text.c',
  'page/document.c',
)

report_needs = [
  core_dep, libraries['cairo'], libraries['pangocairo'], libraries['gdk-pixbuf-2.0'],
  libraries['libqrencode'], libraries['xlsxwriter'],
]
report_dep = declare_dependency(
  link_with: static_library('report', report_sources, dependencies: report_needs),
  dependencies: report_needs,
)
