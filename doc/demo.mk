# The example, as PDF and as DVI.

DEMO := build/demo

.PHONY: demo
demo: all ## typeset doc/examples/tour.tex into build/demo, installing what that needs
	@mkdir -p $(DEMO)
	cp doc/examples/tour.tex $(DEMO)
	cd $(DEMO) && ../../$(ENGINE) -interaction=nonstopmode tour.tex
	cd $(DEMO) && ../../$(ENGINE) -fmt=pdftex -interaction=nonstopmode tour.tex
	@echo 'Made $(DEMO)/tour.pdf and $(DEMO)/tour.dvi.'
