@* The engine, assembled.
This module is the wiring diagram. Each part of the program is a class that is given the parts that
it uses, and here they are all made and introduced to one another. No part can see the |Engine|;
only the job that owns it does.

The parts are made in the order of their layers. Where two use each other, the first is given a
reference to the second before that has been made, which is harmless so long as constructors only
keep the reference.

@(engine.hpp@>=
#pragma once
@<The headers of all the parts@>

namespace weftex {
struct Engine {
  Engine(Host& outside, const Settings& chosen, bool may_dump, LogOpener& opener);
  void start_afresh(Level level);
  void expect_pdf_object();

  Host& host;
  const Settings& settings;
  const Limits& limits = settings.limits;
  const bool is_initex;
  LogOpener& log;
  @<The parts that hold data@>
  @<The parts that read@>
  @<The parts that lay out and ship@>
  @<The parts that make PDF@>
  @<The parts that obey commands@>
};
}

@ This is the one header that knows every part. Those that are not named here come with those that
are.

@<The headers of all the parts@>=
#include "base/pdf-errors.hpp"
#include "control/accents.hpp"
#include "control/alignments.hpp"
#include "control/boxes.hpp"
#include "control/discretionaries.hpp"
#include "control/displays.hpp"
#include "control/extensions.hpp"
#include "control/font-commands.hpp"
#include "control/formulas.hpp"
#include "control/hyphenation-commands.hpp"
#include "control/main-loop.hpp"
#include "control/messages.hpp"
#include "control/page-builder.hpp"
#include "control/pdf-conversions.hpp"
#include "control/showing-pdf.hpp"
#include "control/showing-state.hpp"
#include "layout/finding-words.hpp"
#include "layout/fine-lines.hpp"
#include "layout/fine-measuring.hpp"
#include "layout/formula-layout.hpp"
#include "layout/line-breaking.hpp"
#include "layout/splitting.hpp"
#include "output/dvi-output.hpp"
#include "output/shipping.hpp"
#include "output/sync-file.hpp"
#include "pdf/glyph-meanings.hpp"
#include "pdf/output-choice.hpp"
#include "pdf/pdf-document.hpp"
#include "syntax/conditionals.hpp"
#include "syntax/utilities.hpp"

@ The first two layers are the engine's memory. Members are made in the order in which they are
written, and those with tables of their own, such as the pools, come before whatever fills them.

@<The parts that hold data@>=
CharacterSet characters;
SourcePosition here;
StackGuard stack{limits.native_stack};
Printer out{settings, characters, host.open_terminal()};
Errors errors{{settings, characters, host, out}};
PdfErrors pdf_errors{{host, out, errors}};
StringPool strings{limits};
StoredString format_identity;

TokenStore store{limits};
NodePool nodes{limits, store, here, stack};
Names names{limits, strings};
Equivalents equivalents{nodes, store};
Fonts fonts{limits, strings};
GlyphMeanings glyph_meanings{limits, strings};
Nest nest{limits, here};
PageState page;
Marks marks{store};
TokenDisplay display{{out, names, store, equivalents, fonts}};
BoxDisplay box_display{{out, errors, display, store, equivalents, stack}};
MissingCharacters missing{{out, errors, equivalents, fonts}};
FontLoader font_loader{{host, out, errors, names, fonts, equivalents, display}};
FontVariants font_variants{{pdf_errors, names, fonts, font_loader}};
SaveStack saves{{out, errors, names, equivalents, store, nodes, display, box_display, here},
                limits};

@ The reading parts call one another in circles, as part~21 explained. So |expander| is handed
|scanner| and three others that do not exist yet.

@<The parts that read@>=
OpenConditionals open_conditionals{{out, errors, display, equivalents, nest, here}, limits};
Input input{{settings, characters, out, errors, log, names, store, equivalents, saves, display,
             open_conditionals, here}};
MacroCalls macros{{out, errors, names, store, equivalents, display, input}};
JobFacts facts{host};
JobFiles job_files{{settings, host, out, errors, log, input}};
Expander expander{{limits.line_length, out, errors, stack, names, equivalents, saves, display,
                   marks, open_conditionals, input, macros, scanner, conditionals, conversions,
                   files, pdf_conversions}};
Scanner scanner{{out, errors, stack, names, equivalents, saves, fonts, display, nest, page, here,
                 open_conditionals, input, expander, facts}};
Collector collector{{out, errors, names, store, display, input, expander, scanner, conversions}};
Utilities utilities{{host, errors, scanner, collector, facts}};
Conversions conversions{{out, store, fonts, marks, display, input, expander, scanner, collector,
                         job_files, utilities}};
TextFiles files{{settings, characters, host, out, errors, log, store, equivalents, here, display,
                 input, expander, scanner, collector, job_files}};
Conditionals conditionals{{out, errors, names, store, equivalents, fonts, nest, here, display,
                           open_conditionals, input, expander, scanner, files}};

@ Layout reads no tokens, and none of its parts is given the input. Shipping needs one thing from
a later layer, |extensions|, to carry out the \.{\\write}s of a page.

@<The parts that lay out and ship@>=
Packager packager{{out, errors, box_display, nodes, fonts, equivalents, nest, page, here}};
FormulaLayout formula_layout{{errors, display, nodes, fonts, equivalents, page, packager, missing,
                              stack}};
HyphenationTables hyphenation_tables{limits, settings.short_cuts};
Hyphenator hyphenator{{settings, errors, nodes, fonts, equivalents, missing, hyphenation_tables}};
FineMeasure fine_measure{{pdf_errors, fonts, equivalents, font_variants}};
FineLines fine_lines{{pdf_errors, nodes, fonts, equivalents, font_variants, packager}};
LineBreaker line_breaker{{settings, out, errors, log, box_display, nodes, fonts, equivalents, nest,
                          packager, hyphenator, fine_measure, fine_lines}};
Splitter splitter{{out, errors, nodes, equivalents, page, marks, packager}};
SyncFile sync{{settings, host, out, equivalents, job_files}};
DviOutput dvi{{settings, out, errors, fonts, equivalents, saves, job_files}};
Shipper shipper{{settings, out, errors, display, box_display, store, nodes, fonts, equivalents,
                 page, stack, extensions, sync, output}};

@ These parts make a PDF file. Below the pdftex level nothing ever calls them.

@<The parts that make PDF@>=
PdfFile pdf_file{limits.pdf_objects, [this] { expect_pdf_object(); }, settings.short_cuts};
FontResources font_resources{
    {host, out, pdf_errors, fonts, equivalents, display, glyph_meanings, pdf_file}};
VirtualFonts virtual_fonts{{host, out, pdf_errors, fonts, missing, font_loader, font_variants}};
Pictures pictures{{host, out, pdf_errors, equivalents, pdf_file, font_resources}};
PdfDocument pdf{{host, out, errors, pdf_errors, store, nodes, fonts, equivalents, display, saves,
                 input, job_files, extensions, shipper, output, font_loader, pdf_file,
                 font_resources, virtual_fonts, pictures}};
OutputChoice output{{pdf_errors, equivalents, dvi, pdf}};
PdfDisplay pdf_display{{out, box_display, pdf.own}};
PdfCommands pdf_commands{{errors, pdf_errors, store, nodes, equivalents, nest, page, scanner,
                          collector, pdf_file, font_resources, virtual_fonts, pictures, pdf}};
PdfConversions pdf_conversions{{out, errors, pdf_errors, fonts, equivalents, scanner, collector,
                                page_builder, font_resources, virtual_fonts, pictures, pdf}};

@ Last come the parts that carry out commands, beginning with those that build lists.

@<The parts that obey commands@>=
Recovery recovery{{out, errors, display, nest, saves, input}};
WordSetter words{{errors, nodes, fonts, equivalents, nest, missing, input, expander, scanner}};
Paragraphs paragraphs{{errors, names, nodes, equivalents, saves, nest, input, words, recovery,
                       line_breaker, page_builder}};
ListItems items{{errors, nodes, fonts, equivalents, display, nest, page, scanner, collector,
                 recovery, page_builder}};
Boxes boxes{{errors, nodes, equivalents, saves, nest, input, expander, scanner, packager, splitter,
             shipper, recovery, items, paragraphs, page_builder}};
Discretionaries discretionaries{{out, errors, nodes, fonts, equivalents, box_display, saves, nest,
                                 input, scanner, words}};
Accents accents{{nodes, fonts, equivalents, nest, input, scanner, packager, words, assignments}};
Displays displays{{errors, nodes, fonts, equivalents, nest, saves, input, expander, scanner,
                   packager, formula_layout, line_breaker, page_builder, paragraphs, assignments,
                   stack}};
Formulas formulas{{errors, display, nodes, equivalents, nest, saves, input, expander, scanner,
                   packager, displays, paragraphs, recovery}};

@ The page builder and the alignments work on the lists that those parts make.

@<The parts that obey commands@>=
PageBuilder page_builder{{out, errors, box_display, store, nodes, equivalents, nest, saves, page,
                          marks, input, scanner, packager, shipper, paragraphs}};
Alignments alignments{{errors, display, store, nodes, equivalents, nest, saves, input, expander,
                       scanner, packager, page_builder, paragraphs, displays, recovery}};
StateDisplay state_display{
    {out, display, box_display, equivalents, nest, saves, open_conditionals, page_builder}};

@ The remaining commands work in any mode. The main loop comes at the very end, and is given nearly
all the parts that obey commands.

@<The parts that obey commands@>=
FontDefinitions font_definitions{{errors, names, font_loader, saves, scanner, job_files, files}};
FontCommands font_commands{{pdf_errors, fonts, font_loader, font_variants, virtual_fonts, scanner,
                            font_definitions}};
HyphenationCommands hyphenation_commands{{is_initex, errors, equivalents, input, expander, scanner,
                                          collector, hyphenation_tables}};
Assignments assignments{{out, errors, names, store, fonts, equivalents, display, saves, nest, page,
                         open_conditionals, input, expander, scanner, collector, files, recovery,
                         boxes, font_definitions, font_commands, hyphenation_commands}};
Extensions extensions{{settings, host, out, errors, names, store, nodes, equivalents, display, nest,
                       input, expander, scanner, collector, job_files, files, facts, words,
                       recovery, pdf_commands}};
Messages messages{{out, errors, store, equivalents, display, box_display, input, scanner, collector,
                   conversions, state_display, extensions}};
MainLoop main_loop{{errors, nodes, names, equivalents, saves, nest, page, open_conditionals, input,
                    expander, collector, files, recovery, words, paragraphs, items, boxes,
                    discretionaries, accents, formulas, displays, alignments, page_builder,
                    assignments, font_commands, messages, extensions}};

@ These connections run against the order of the layers, and are made through interfaces.

@c
#include "job/engine.hpp"

namespace weftex {
Engine::Engine(Host& outside, const Settings& chosen, bool may_dump, LogOpener& opener)
    : host(outside), settings(chosen), is_initex(may_dump), log(opener) {
  out.follow(equivalents.printing_parameters());
  errors.attach(input, log);
  input.cell_ender = &alignments;
  files.observer = &sync;
  box_display.pdf_display = &pdf_display;
}

void Engine::expect_pdf_object() {
  if (pdf_file.has_started()) return pdf.check_version();
  output.expect_pdf_file();
  pdf.start_file();
}

@ An engine that loads no format starts with the primitives of its level, and of those below.

@c
void Engine::start_afresh(Level level) {
  for (const Level each : {Level::compatibility, Level::extended, Level::ltx, Level::pdftex})
    if (each <= level) names.define_primitives(each);
  equivalents.set_level(level);
  font_loader.give_identifier(FontId::null, "nullfont");
  format_identity = strings.store(" (INITEX)");
}
}
