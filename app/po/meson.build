# One file per area of the program. Where two translate the same text, the first wins.
chinese = []
foreach area : ['base', 'parts', 'sampling', 'fixture', 'links', 'database', 'lots', 'trace',
                'reports', 'station', 'photo', 'history', 'office']
  chinese += files('zh_CN' / area + '.po')
endforeach

merged = custom_target(input: chinese, output: 'zh_CN.po',
  command: [find_program('msgcat'), '--use-first', '--force-po', '-o', '@OUTPUT@', '@INPUT@'])
catalogues = custom_target(input: merged, output: 'zh_CN.mo',
  command: [find_program('msgfmt'), '--check-format', '-o', '@OUTPUT@', '@INPUT@'],
  install: true, install_dir: shipped_dir / 'messages')
