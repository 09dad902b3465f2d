@* The commands of the pdftex level.
This module reads \.{\\pdfliteral}, \.{\\pdfobj} and their kin, and hands what it has read to the
PDF document of part~32a. Those that act on a page make a whatsit, and the others act at once. The
commands for links and destinations are in the next module.

@(pdf-commands.hpp@>=
#pragma once
#include "syntax/collecting.hpp"
#include <set>

namespace weftex {
class FontResources; class PdfDocument; class PdfErrors; class PdfFile; class Pictures;
class VirtualFonts;
@<What the commands of PDF use@>
class PdfCommands : PdfCommandsUses {
public:
  explicit PdfCommands(PdfCommandsUses uses) : PdfCommandsUses(uses) {}
  void obey(Lexeme command);
  bool obey_at_once(Lexeme command);  // after immediate, if it is a command that can be
  void show_state(State& state);

private:
  @<Reading the operands of PDF commands@>
  @<The steps of obeying PDF commands@>
};

LiteralMode scan_literal_mode(Scanner& scanner);
FontId scan_real_font(Scanner& scanner, PdfErrors& complaints);
FontId scan_drawn_font(Scanner& scanner, PdfErrors& complaints, VirtualFonts& virtual_fonts);
}

@ A command reads its operands through the |scanner| and the |collector|, and puts its whatsit into
the |nest|. The last five parts are the PDF side, of which this header needs only the names.

@<What the commands of PDF use@>=
struct PdfCommandsUses {
  Errors& errors;
  PdfErrors& complaints;
  TokenStore& store;
  NodePool& nodes;
  Equivalents& equivalents;
  Nest& nest;
  PageState& page;
  Scanner& scanner;
  Collector& collector;
  PdfFile& file;
  FontResources& font_resources;
  VirtualFonts& virtual_fonts;
  Pictures& pictures;
  PdfDocument& document;
};

@ Every text is expanded as it is read. The |subject| is the command, which is blamed if a text runs
away. An |option| is a text that may follow a keyword.

@<Reading the operands of PDF commands@>=
TokenList tokens() { return collector.list(subject, Expansion::full); }
std::string text() { return collector.text(subject); }
TokenList option(std::string_view word) { return scanner.keyword(word) ? tokens() : TokenList{}; }
std::string spelt_option(std::string_view word) { return scanner.keyword(word) ? text() : ""; }
Area scan_area();
template <class Kind, class... Operands> Kind& append(Operands... operands) {
  return *nest.append(nodes.make<Kind>(operands...));
}
std::int32_t& last(PdfResult which) { return page.pdf_results[static_cast<std::size_t>(which)]; }
Token subject;

@ The last group is defined in \module{pdf-navigation}.

@<The steps of obeying PDF commands@>=
bool is_allowed(Lexeme command);
void append_literal();
void append_colour_stack();
ObjectNumber define_object();
ObjectNumber define_form();
ObjectNumber define_picture();
void refer_to(PdfCommand which);
void add_to_catalogue(PdfCommand which, bool is_wanted);
void obey_about_fonts(PdfCommand which);

void navigate(PdfCommand which);
void annotate();
void append_destination();
void append_thread(Whatsit which);
void add_outline_entry();
void set_open_action(bool is_wanted);
Action scan_action();
void scan_goal(Action& action);
Identifier scan_identifier();
std::int32_t positive(std::string_view what);
std::set<ObjectNumber> reserved_annotations;

@ A document that is making a DVI file may still describe itself, and is only warned. Unicode for
glyphs can always be given, since formats do that.

@c
#include "control/pdf-commands.hpp"
#include "data/primitives.hpp"
#include "pdf/pdf-document.hpp"

namespace weftex {
bool PdfCommands::is_allowed(Lexeme command) {
  subject = command.token;
  const auto which = command.as<PdfCommand>();
  if (equivalents[Integer::pdf_output] > 0 || which == PdfCommand::glyph_to_unicode) return true;
  const std::string name = '\\' + std::string(find_primitive(command.meaning)->name);
  const std::string complaint = "not allowed in DVI mode (\\pdfoutput <= 0)";
  if (which != PdfCommand::info && which != PdfCommand::catalog && which != PdfCommand::trailer &&
      which != PdfCommand::trailer_id)
    complaints.fail(name, complaint);
  complaints.warn(name, complaint + "; ignoring it");
  return false;
}

@ As with \.{\\special}, a node goes on the list before its operands are read.

@c
void PdfCommands::obey(Lexeme command) {
  const bool is_wanted = is_allowed(command);
  switch (const auto which = command.as<PdfCommand>()) {
  case PdfCommand::literal: return append_literal();
  case PdfCommand::colour_stack: return append_colour_stack();
  case PdfCommand::set_matrix: {
    auto& node = append<MatrixNode>();
    node.text = tokens();
    return;
  }
  case PdfCommand::object: define_object(); return;
  case PdfCommand::form: define_form(); return;
  case PdfCommand::picture: define_picture(); return;
  case PdfCommand::refer_to_object: case PdfCommand::refer_to_form:
  case PdfCommand::refer_to_picture:
    return refer_to(which);
  case PdfCommand::info: case PdfCommand::catalog: case PdfCommand::names:
  case PdfCommand::trailer: case PdfCommand::trailer_id:
    return add_to_catalogue(which, is_wanted);
  case PdfCommand::font_attributes: case PdfCommand::include_characters: case PdfCommand::map_file:
  case PdfCommand::map_line: case PdfCommand::glyph_to_unicode:
  case PdfCommand::no_built_in_unicode: case PdfCommand::space_font:
    return obey_about_fonts(which);
  @<Cases for whatsits that need little or nothing read@>
  default: return navigate(which);
  }
}

@ \.{\\pdfsnapy 12pt plus 3pt minus 2pt} asks for a move to the nearest line of a grid whose lines
are 12\thinspace pt apart, by no more than the glue's stretch or shrink (\module{snapping}).

@<Cases for whatsits that need...@>=
case PdfCommand::save: append<WhatsitNode>(Whatsit::save); return;
case PdfCommand::restore: append<WhatsitNode>(Whatsit::restore); return;
case PdfCommand::real_spaces_on: append<WhatsitNode>(Whatsit::real_spaces_on); return;
case PdfCommand::real_spaces_off: append<WhatsitNode>(Whatsit::real_spaces_off); return;
case PdfCommand::fake_space: append<WhatsitNode>(Whatsit::fake_space); return;
case PdfCommand::snap_reference: append<WhatsitNode>(Whatsit::snap_reference); return;
case PdfCommand::snap: {
  const Glue grid = scanner.glue(Units::points);
  if (grid.width < zero_pt) complaints.fail("ext1", "negative snap glue");
  append<SnapNode>().grid = grid;
  return;
}
case PdfCommand::snap_early: {
  auto& node = append<EarlySnapNode>();
  node.share = std::clamp(scanner.integer(), 0, 1000);
  return;
}

@ The keyword \.{shipout} puts off the expansion of a literal, as it does for \.{\\special}.

@c
LiteralMode scan_literal_mode(Scanner& scanner) {
  return scanner.keyword("direct") ? LiteralMode::direct
         : scanner.keyword("page") ? LiteralMode::page : LiteralMode::at_origin;
}

void PdfCommands::append_literal() {
  auto& node = append<LiteralNode>();
  node.is_deferred = scanner.keyword("shipout");
  node.mode = scan_literal_mode(scanner);
  node.text = collector.list(subject, node.is_deferred ? Expansion::none : Expansion::full);
}

@ A stack that does not exist is taken for stack~0.

@c
void PdfCommands::append_colour_stack() {
  std::int32_t stack = scanner.integer();
  if (stack < 0 || stack >= document.colours.size()) {
    if (stack < 0) errors.headline() << "Invalid negative color stack number";
    else errors.headline() << "Unknown color stack number " << stack;
    errors.conclude("A stack's number must come from \\pdfcolorstackinit. Stack 0 has been used.");
    stack = 0;
  }
  for (const auto& [word, operation] : {std::pair{"set", StackAction::set},
           {"push", StackAction::push}, {"pop", StackAction::pop},
           {"current", StackAction::current}})
    if (scanner.keyword(word)) {
      auto& node = append<ColourStackNode>();
      node.stack = stack;
      node.operation = operation;
      if (operation == StackAction::set || operation == StackAction::push) node.text = tokens();
      return;
    }
  errors.report("Color stack action is missing", "After the number of the stack must come set, "
                "push, pop or current. The command has been ignored.");
}

@*1 Objects, forms and pictures. Two objects that refer to each other need a number in advance:
\.{\\pdfobj reserveobjnum} gets one, and \.{\\pdfobj useobjnum} uses it.
\example{pdftex,alone}
\pdfobj reserveobjnum \edef\a{\the\pdflastobj}
\pdfobj{<< /Next \a\space 0 R >>}\edef\b{\the\pdflastobj}
\pdfobj useobjnum \a {<< /Next \b\space 0 R >>}
\message{\a, \b, \the\pdflastobj}
\gives
1, 2, 1
\endexample

@c
ObjectNumber PdfCommands::define_object() {
  std::map<ObjectNumber, RawObject>& objects = document.own.raw;
  if (scanner.keyword("reserveobjnum")) {
    scanner.optional_space();
    objects[last(PdfResult::object) = file.reserve()];
    return last(PdfResult::object);
  }
  ObjectNumber number = 0;
  if (scanner.keyword("useobjnum")) {
    const auto found = objects.find(scanner.integer());
    if (found != objects.end() && !found->second.is_defined) number = found->first;
    else {
      complaints.warn("\\pdfobj", "invalid object number being ignored");
      last(PdfResult::return_value) = -1;
    }
  }
  RawObject& object = objects[number != 0 ? number : number = file.reserve()];
  if ((object.is_stream = scanner.keyword("stream"))) object.attributes = option("attr");
  object.is_file = scanner.keyword("file");
  object.data = tokens();
  object.is_defined = true;
  return last(PdfResult::object) = number;
}

@ A form takes its box out of the register. From then on it is a whatsit that has the box's size:
\example{pdftex,alone}
\setbox0=\hbox{A}\pdfxform0
\setbox2=\hbox{\pdfrefxform\pdflastxform}\showbox2
\gives
> \box2=
\hbox(6.83331+0.0)x7.50002
.\pdfrefxform(6.83331+0.0)x7.50002
...
\endexample

@c
ObjectNumber PdfCommands::define_form() {
  const ObjectNumber number = file.reserve();
  const TokenList attributes = option("attr"), resources = option("resources");
  BoxNode* const box = equivalents.exchange_box(scanner.register_number(), nullptr);
  if (box == nullptr) complaints.fail("ext1", "\\pdfxform cannot be used with a void box");
  std::map<ObjectNumber, Form>& forms = document.own.forms;
  forms.emplace(number, Form{static_cast<std::int32_t>(forms.size()) + 1,
                             {box->width, box->height, box->depth}, box, attributes, resources});
  return last(PdfResult::form) = number;
}

Area PdfCommands::scan_area() {
  for (Area size;;)
    if (scanner.keyword("width")) size.width = scanner.dimension();
    else if (scanner.keyword("height")) size.height = scanner.dimension();
    else if (scanner.keyword("depth")) size.depth = scanner.dimension();
    else return size;
}

@ The options of a picture come in a fixed order, and its file is read at once for its size.

@c
ObjectNumber PdfCommands::define_picture() {
  const ObjectNumber number = file.reserve();
  file.expect_object();
  PictureRequest request;
  request.size = scan_area();
  request.attributes = spelt_option("attr");
  if (scanner.keyword("named")) request.page_name = text();
  else if (scanner.keyword("page")) request.page = scanner.integer();
  if (scanner.keyword("colorspace")) request.colour_space = scanner.integer();
  request.box = scanner.keyword("mediabox")   ? PageBox::media
                : scanner.keyword("cropbox")  ? PageBox::crop
                : scanner.keyword("bleedbox") ? PageBox::bleed
                : scanner.keyword("trimbox")  ? PageBox::trim
                : scanner.keyword("artbox")   ? PageBox::art : PageBox::unspecified;
  request.file = text();
  const PictureFacts& facts = pictures.read(number, std::move(request));
  last(PdfResult::picture_pages) = facts.pages;
  last(PdfResult::picture_colour_depth) = facts.colour_depth;
  return last(PdfResult::picture) = number;
}

@ An object is put on a page by its number, which must be that of the right kind of object.

@c
void PdfCommands::refer_to(PdfCommand which) {
  const ObjectNumber number = scanner.integer();
  const auto show = [&](Whatsit action, Area size) {
    auto& node = append<AreaNode>(action);
    node.object = number;
    node.size = size;
  };
  if (which == PdfCommand::refer_to_object && document.own.raw.count(number) != 0)
    append<ObjectNode>().object = number;
  else if (which == PdfCommand::refer_to_form && document.own.forms.count(number) != 0)
    show(Whatsit::form, document.own.forms[number].size);
  else if (which == PdfCommand::refer_to_picture && pictures.find(number) != nullptr)
    show(Whatsit::picture, pictures.find(number)->size);
  else complaints.fail("ext1", "cannot find referenced object");
}

@ After \.{\\immediate} all three are written at once, whether or not any page will use them.

@c
bool PdfCommands::obey_at_once(Lexeme command) {
  const auto which = command.as<PdfCommand>();
  if (which != PdfCommand::object && which != PdfCommand::form && which != PdfCommand::picture)
    return false;
  is_allowed(command);
  if (which == PdfCommand::form) document.write_form(define_form());
  else if (which == PdfCommand::picture) pictures.write(define_picture());
  else if (const ObjectNumber number = define_object(); document.own.raw[number].is_defined)
    document.own.write_raw(number);
  else complaints.fail("ext1", "`\\pdfobj reserveobjnum' cannot be used with \\immediate");
  return true;
}

@*1 The document and its fonts. Each use of these commands adds to what earlier ones have said.

@c
void PdfCommands::add_to_catalogue(PdfCommand which, bool is_wanted) {
  const std::string entries = text();
  if (which == PdfCommand::catalog && scanner.keyword("openaction")) set_open_action(is_wanted);
  if (!is_wanted) return;
  Catalogue& catalogue = document.catalogue;
  if (which == PdfCommand::info) catalogue.information += entries;
  else if (which == PdfCommand::catalog) catalogue.entries += entries;
  else if (which == PdfCommand::trailer) catalogue.trailer += entries;
  else if (which == PdfCommand::names) catalogue.names = catalogue.names.value_or("") + entries;
  else catalogue.identity = catalogue.identity.value_or("") + entries;
}

@ A virtual font is no resource of the file; only the real fonts that it draws with are.

@c
FontId scan_real_font(Scanner& scanner, PdfErrors& complaints) {
  const FontId font = scanner.font();
  if (font == FontId::null) complaints.fail("font", "invalid font identifier");
  return font;
}

FontId scan_drawn_font(Scanner& scanner, PdfErrors& complaints, VirtualFonts& virtual_fonts) {
  const FontId font = scan_real_font(scanner, complaints);
  if (virtual_fonts.is_virtual(font))
    complaints.fail("font", "command cannot be used with virtual font");
  return font;
}

@ What these commands mean is told in part~32b. \.{\\pdfincludechars} puts its font to use before it
reads the characters.

@c
void PdfCommands::obey_about_fonts(PdfCommand which) {
  if (which == PdfCommand::map_file) return font_resources.map_file(text());
  if (which == PdfCommand::map_line) return font_resources.map_line(text());
  if (which == PdfCommand::space_font) return document.typefaces.choose_space_font(text());
  if (which == PdfCommand::glyph_to_unicode) {
    const std::string glyph = text();
    return font_resources.glyph_to_unicode(glyph, text());
  }
  if (which == PdfCommand::include_characters) {
    const FontId font = scan_drawn_font(scanner, complaints, virtual_fonts);
    font_resources.use(font);
    return font_resources.include_characters(font, text());
  }
  const FontId font = scan_real_font(scanner, complaints);
  if (which == PdfCommand::font_attributes) font_resources.set_attributes(font, text());
  else font_resources.omit_built_in_unicode(font);
}
}
