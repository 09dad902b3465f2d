"""The woven book: one model of the modules, and its PDF and HTML editions."""
