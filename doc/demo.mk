# The example, to DVI and on to PDF.

DEMO := build/demo

.PHONY: demo
demo: all ## typeset doc/examples/tour.tex into build/demo, installing what that needs
	@mkdir -p $(DEMO)
	cp doc/examples/tour.tex $(DEMO)
	cd $(DEMO) && ../../$(ENGINE) -interaction=nonstopmode tour.tex
	cd $(DEMO) && dvipdfmx -q -p a4 tour.dvi
	@echo 'Made $(DEMO)/tour.dvi and $(DEMO)/tour.pdf.'
