# The woven book, its markup check and its tests. doc/book.md explains them.

KATEX ?= /usr/share/javascript/katex
BOOK_CHANGES := $(CHANGE_FOLDERS)
MAKE_BOOK = $(PYTHON) web/tools/make_book.py --changes $(BOOK_CHANGES)
TYPED_PYTHON += web/tools/book

PACKAGES_lint-book += python3-pygments:py=pygments
PACKAGES_lint-python += $(PACKAGES_lint-book) python3-typeshed:py=pygments-stubs
PACKAGES_doc-html += $(PACKAGES_lint-book) libjs-katex:$(KATEX)/katex.min.js \
  fonts-katex:$(KATEX)/fonts/KaTeX_Main-Regular.woff2

.PHONY: doc doc-html lint-book check-book check-examples
doc: ## weave the book into build/doc, as PDF and HTML, installing what that needs
check-book: ## test both editions of the book, and its example of a new primitive (ONLY=text)
check-examples: ## run just the examples of TeX input in the book's prose (ONLY=module)

doc-html: | packages ## weave the HTML edition alone, which needs no engine
	$(Q)$(MAKE_BOOK) --html $(KATEX)

lint: lint-book
lint-book: | packages ## see that the book knows all the markup of the prose
	$(Q)$(MAKE_BOOK)

ifneq ($(CONFIGURATION),posix)

# Whichever system the book shows, this machine's engine typesets it.
doc check-book check-examples:
	$(Q)$(MAKE) $@ SYSTEM=posix VARIANT= BOOK_CHANGES='$(BOOK_CHANGES)'

else

PACKAGES_doc += $(PACKAGES_doc-html) $(PACKAGES_plain) texlive-base:tex=cmr10.pfb \
  lmodern:tex=ec-lmr10.tfm
doc: all
	$(Q)$(MAKE_BOOK) --html $(KATEX) --pdf $(BIN)/wefpdftex
	@echo 'Made build/doc/weftex.pdf and build/doc/html/index.html.'

# The variant `example` only adds a last enumerator to a header. So the test compiles just the
# sources that it changes, the Makefile's EXAMPLE_STEMS, and borrows the other objects.
EXAMPLE := $(OBJ)/example
EXAMPLE_GENERATED := generated/posix-example
EXAMPLE_OBJECTS := $(filter-out $(EXAMPLE_STEMS:%=$(OBJ)/%.o),$(ENGINE_OBJECTS)) \
  $(EXAMPLE_STEMS:%=$(EXAMPLE)/%.o)

$(EXAMPLE)/tangled: $(wildcard changefiles/example/*) $(EXAMPLE_STEMS:%=$(OBJ)/%.o)
	$(Q)$(PYTHON) web/tools/tangle.py $(EXAMPLE_GENERATED) --changes $(CHANGE_FOLDERS) changefiles/example
	@mkdir -p $(@D) && touch $@
$(EXAMPLE_STEMS:%=$(EXAMPLE)/%.o): $(EXAMPLE)/%.o: $(EXAMPLE)/tangled
	$(call say,compile $* for the example)
	@mkdir -p $(@D)
	$(Q)$(COMPILE) -iquote $(EXAMPLE_GENERATED) -fno-lto -c $(EXAMPLE_GENERATED)/$*.cpp -o $@
$(EXAMPLE)/weftex: $(EXAMPLE_OBJECTS)
	$(call say,link $@)
	$(Q)$(LINK) $^ $(LIBRARIES) -o $@

PACKAGES_check-book += $(PACKAGES_doc) $(PACKAGES_check-documents) poppler-utils:pdftotext chromium:chromium \
  chromium-driver:chromedriver python3-selenium:py=selenium
PACKAGES_check += $(PACKAGES_check-book)
CHECK_SUITES += tests/book
check check-book: export WEFTEX_EXAMPLE := $(CURDIR)/$(EXAMPLE)/weftex
check check-book: export WEFTEX_KATEX := $(KATEX)
check check-book: $(EXAMPLE)/weftex
check-book: all
	$(Q)$(RUN_TESTS) tests/book

PACKAGES_check-examples += $(PACKAGES_plain)
check-examples: all
	$(Q)PYTHONPATH=web/tools:tests:tests/book $(PYTHON) -m unittest -k '*$(ONLY)*' test_shown_examples

endif
