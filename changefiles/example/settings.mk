PROGRAM := weftex-example
PROGRAM_LINKS :=
