workflow_sources += files()
