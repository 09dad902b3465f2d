"""What the whole-program tests share: running an engine, and comparing it with pdfTeX."""
