printing_sources += files()
