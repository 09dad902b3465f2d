@* Drawing a page or a form.
This module is the |BackEnd| of a PDF file. A |Drawing| lasts for one page or form, and sends each
thing that the walk finds to the module that knows about it. It also notes which fonts, forms and
pictures have been used, since a content stream can name only what its {\it resources\/} list.

@(drawing.hpp@>=
#pragma once
#include "output/page-walk.hpp"
#include "pdf/annotations.hpp"
#include "pdf/colour-stacks.hpp"
#include "pdf/destinations.hpp"
#include "pdf/own-objects.hpp"
#include "pdf/pictures.hpp"
#include "pdf/threads.hpp"
#include "pdf/typefaces.hpp"
#include "pdf/virtual-fonts.hpp"
#include <set>

namespace weftex {
@<What a drawing uses@>
class Drawing final : public BackEnd, Canvas, DrawingUses {
public:
  Drawing(DrawingUses uses, Point lower_left, bool page);
  @<What the walk asks of a drawing@>
  @<What a drawing yields@>
private:
  @<The steps of drawing@>
};
}

@ The |suffix| is added to the names of resources under \.{\\pdfuniqueresname}, so that a program
that merges files can keep them apart.

@<What a drawing uses@>=
struct DrawingUses {
  Printer& out;
  PdfErrors& complaints;
  const Fonts& fonts;
  WhatsitActions& actions;
  VirtualFonts& virtual_fonts;
  Typefaces& typefaces;
  Pictures& pictures;
  OwnObjects& own;
  ColourStacks& colours;
  Transforms& transforms;
  const Paper& paper;
  Targets& targets;
  Annotations& annotations;
  Destinations& destinations;
  Threads& threads;
  const std::string& suffix;
  bool& has_real_spaces;
};

@ The hint |approach| is for a \.{DVI} file, whose moves are relative. We have no use for it.

@<What the walk asks of a drawing@>=
void characters(Point at, FontId font, std::string_view codes, Scaled width) override;
void phrase(const Phrase& text) override;
void rule(Point at, Scaled width, Scaled height, Axis) override { rule(at, width, height); }
void special(Point at, std::string_view text) override;
void whatsit(const WhatsitNode& node, const Setting& setting) override;
void begin_box(const BoxNode& box, Point at) override;
void end_box() override { --depth; }
void approach(Axis, Scaled) override {}

@ The three lists are in the order of first use. |resources| gives the entries that name them.

@<What a drawing yields@>=
Contents contents;
std::vector<ObjectNumber> raw_objects, forms, pictures_used;
std::string resources(bool with_procedure_sets) const;

@ A drawing is also a |Canvas|, on which a virtual font draws the real characters and rules that its
own are made of (\module{virtual-fonts}).

@<The steps of drawing@>=
void real_character(Point at, FontId font, Character code) override;
void rule(Point at, Scaled width, Scaled height) override { contents.rule(at, width, height); }
void real_characters(Point at, FontId font, std::string_view codes);
const Typeface& face_for(FontId font, std::string_view codes);
const Typeface& listed(FontInUse& font);
void follow_real_spaces();
void change_matrix(const WhatsitNode& node, Point at);
void show(const AreaNode& node, Point at);
void navigate(const WhatsitNode& node, const Setting& setting);

bool is_page;
int depth = 0;
std::vector<std::pair<std::int32_t, ObjectNumber>> fonts_used;
std::set<ObjectNumber> objects_used;
FontId last_font = FontId::null;
FontInUse* last_used = nullptr;

@ In a form, text is still measured from the corner of the last page. That does no harm, since the
origin is moved there first.

@c
#include "pdf/drawing.hpp"
#include <algorithm>

namespace weftex {
Drawing::Drawing(DrawingUses uses, Point lower_left, bool page)
    : DrawingUses(uses), contents(paper.decimals, lower_left, {zero_pt, paper.height}),
      is_page(page) {
  follow_real_spaces();
}

void Drawing::follow_real_spaces() {
  contents.space_face = nullptr;
  if (has_real_spaces)
    contents.space_face = [this]() -> const Typeface& {
      return listed(typefaces.use_for_spaces());
    };
}

@ An open link may go on in a new hbox, and an open thread in a new vbox.

@c
void Drawing::begin_box(const BoxNode& box, Point at) {
  ++depth;
  if (box.is(NodeKind::hbox)) return annotations.row_begins({at, box, at, false}, depth, is_page);
  const Point top{at.h, at.v - box.height};
  if (is_page) threads.column_begins({top, box, top, false}, depth);
}

@ Only the characters that are really drawn will have their shapes put into the file.

@c
void Drawing::characters(Point at, FontId font, std::string_view codes, Scaled) {
  if (font == last_font || !virtual_fonts.is_virtual(font)) return real_characters(at, font, codes);
  for (const char byte : codes) {
    virtual_fonts.draw(at, font, code_of(byte), *this);
    at.h += fonts[font].glyphs[code_of(byte)].width;
  }
}

void Drawing::real_character(Point at, FontId font, Character code) {
  const char byte = byte_of(code);
  real_characters(at, font, {&byte, 1});
}

void Drawing::real_characters(Point at, FontId font, std::string_view codes) {
  contents.characters(at, face_for(font, codes), codes);
}

@ A phrase is drawn at one go unless its font is virtual, or real spaces must be put into it.

@c
void Drawing::phrase(const Phrase& text) {
  if (contents.space_face || (text.font != last_font && virtual_fonts.is_virtual(text.font)))
    BackEnd::phrase(text);
  else contents.phrase(text, face_for(text.font, text.codes));
}

const Typeface& Drawing::face_for(FontId font, std::string_view codes) {
  if (std::exchange(last_font, font) != font) listed(*(last_used = &typefaces.use(font)));
  auto& used = *last_used->resource.used;
  for (const char byte : codes) used[code_of(byte)] = true;
  return last_used->face;
}

const Typeface& Drawing::listed(FontInUse& font) {
  const std::pair entry(font.resource.name, font.resource.object);
  if (std::find(fonts_used.begin(), fonts_used.end(), entry) == fonts_used.end())
    fonts_used.push_back(entry);
  return font.face;
}

@ \.{\\special\{pdf:direct:0 g\}} is an older way to say \.{\\pdfliteral direct\{0 g\}}. Any other
special was meant for a DVI driver. Those that only tell a previewer the place in the source are
passed over in silence.

@c
void Drawing::special(Point at, std::string_view text) {
  const auto take = [&](std::string_view prefix) {
    const bool is_there = text.starts_with(prefix);
    if (is_there) text.remove_prefix(prefix.size());
    return is_there;
  };
  if (take("pdf:") || take("PDF:")) {
    const LiteralMode mode = take("direct:") ? LiteralMode::direct
                             : take("page:") ? LiteralMode::page : LiteralMode::at_origin;
    return contents.literal(at, text, mode);
  }
  constexpr std::size_t most_shown = 65;
  if (text.empty() || take("src:") || take("SRC:")) return;
  out << fresh_line << "Non-PDF special ignored!" << fresh_line << "<special> "
      << visible(text.substr(0, most_shown)) << (text.size() > most_shown ? "..." : "")
      << new_line;
}

@*1 Whatsits. Each kind of whatsit goes to its own module. \.{\\pdfsnapy} and its kin, which keep
lines to a grid, have been dealt with by the walk.

@c
void Drawing::whatsit(const WhatsitNode& node, const Setting& setting) {
  const Point at = setting.at;
  switch (node.action) {
  case Whatsit::literal: {
    const auto& literal = node.as<LiteralNode>();
    return contents.literal(at, literal.is_deferred ? actions.expanded(literal.text)
                                                    : targets.text_of(literal.text), literal.mode);
  }
  case Whatsit::colour_stack:
    return colours.obey(node.as<ColourStackNode>(),
                        targets.text_of(node.as<ColourStackNode>().text), contents, at, is_page);
  case Whatsit::save: case Whatsit::restore: case Whatsit::set_matrix:
    return change_matrix(node, at);
  case Whatsit::object: return raw_objects.push_back(node.as<ObjectNode>().object);
  case Whatsit::form: case Whatsit::picture: return show(node.as<AreaNode>(), at);
  case Whatsit::real_spaces_on: case Whatsit::real_spaces_off:
    has_real_spaces = node.action == Whatsit::real_spaces_on;
    return follow_real_spaces();
  case Whatsit::fake_space: return contents.fake_space(at, listed(typefaces.use_for_spaces()));
  case Whatsit::running_links_on: annotations.links_run_on = true; return;
  case Whatsit::running_links_off: annotations.links_run_on = false; return;
  case Whatsit::snap_reference: case Whatsit::snap: case Whatsit::snap_early: return;
  default: return navigate(node, setting);
  }
}

@ A form has no links, so its matrices need not be followed.

@c
void Drawing::change_matrix(const WhatsitNode& node, Point at) {
  std::string code = node.action == Whatsit::save ? "q" : "Q";
  if (node.action == Whatsit::save) transforms.save(at);
  else if (node.action == Whatsit::restore) transforms.restore(at, is_page);
  else {
    code = targets.text_of(node.as<MatrixNode>().text);
    if (is_page) transforms.multiply(code, paper.from_corner(at));
    code += " 0 0 cm";
  }
  contents.literal(at, code, LiteralMode::at_origin);
}

@ Forms and pictures are both shown by \.{Do}, with the origin at their lower left corner. A picture
is also scaled to its size there.

@c
void Drawing::show(const AreaNode& node, Point at) {
  const bool is_form = node.action == Whatsit::form;
  if (objects_used.insert(node.object).second)
    (is_form ? forms : pictures_used).push_back(node.object);
  at.v += node.size.depth;
  contents.end_text();
  PdfText& text = contents.text << "q\n";
  if (is_form)
    text << "1 0 0 1 " << contents.across(at.h) << ' ' << contents.upwards(at.v) << " cm\n/Fm"
         << own.forms.at(node.object).name;
  else {
    const Point corner = contents.from_origin(at);
    pictures.place(text, node.object, node.size.width, node.size.height + node.size.depth, corner.h,
                   corner.v, paper.decimals, is_page);
    text << " cm\n/Im" << pictures.find(node.object)->name;
  }
  text << suffix << " Do\nQ\n";
}

@ Annotations, links, destinations and threads are not allowed in a form. A link must also start and
end in an hbox, and a running thread in a vbox. Within leaders a link is made for each copy of the
box, but the others are ignored.

@c
void Drawing::navigate(const WhatsitNode& node, const Setting& setting) {
  const auto insist = [&](bool is_right, std::string_view complaint) {
    if (!is_right) complaints.fail("ext4", complaint);
    return !setting.is_in_leaders;
  };
  const bool is_in_row = setting.box.is(NodeKind::hbox);
  switch (node.action) {
  case Whatsit::annotation:
    if (insist(is_page, "annotations cannot be inside an XForm"))
      annotations.annotate(node.as<AnnotationNode>(), setting);
    return;
  case Whatsit::start_link:
    insist(is_in_row, "\\pdfstartlink ended up in vlist");
    insist(is_page, "link annotations cannot be inside an XForm");
    return annotations.start_link(node.as<LinkNode>(), setting, depth);
  case Whatsit::end_link:
    insist(is_in_row, "\\pdfendlink ended up in vlist");
    return annotations.end_link(setting.at, depth);
  case Whatsit::destination:
    if (insist(is_page, "destinations cannot be inside an XForm"))
      destinations.place(node.as<DestinationNode>(), setting);
    return;
  case Whatsit::end_thread:
    insist(!is_in_row, "\\pdfendthread ended up in hlist");
    return threads.end_thread(setting.at, depth);
  default:
    insist(!is_in_row || node.action == Whatsit::thread, "\\pdfstartthread ended up in hlist");
    if (insist(is_page, "threads cannot be inside an XForm"))
      threads.place(node.as<ThreadNode>(), setting, depth);
  }
}

@*1 Resources. The resources say which object each name in the content stream stands for, as in
\.{/Font << /F1 4 0 R >>}. They may also list {\it procedure sets}, which once told a PostScript
printer what to prepare for.

@c
std::string Drawing::resources(bool with_procedure_sets) const {
  PdfText text, objects;
  for (const auto& [name, object] : fonts_used)
    text << "/F" << name << suffix << ' ' << Reference{object} << ' ';
  if (!fonts_used.empty()) text.bytes = "/Font << " + text.bytes + ">>\n";
  for (const ObjectNumber form : forms)
    objects << "/Fm" << own.forms.at(form).name << suffix << ' ' << Reference{form} << ' ';
  bool is_grey = false, is_coloured = false, is_indexed = false;
  for (const ObjectNumber picture : pictures_used) {
    const PictureFacts& facts = *pictures.find(picture);
    objects << "/Im" << facts.name << suffix << ' ' << Reference{picture} << ' ';
    is_grey |= facts.is_grey;
    is_coloured |= facts.is_coloured;
    is_indexed |= facts.is_indexed;
  }
  if (!objects.bytes.empty()) text << "/XObject << " << objects.bytes << ">>\n";
  if (with_procedure_sets)
    text << "/ProcSet [ /PDF" << (fonts_used.empty() ? "" : " /Text") << (is_grey ? " /ImageB" : "")
         << (is_coloured ? " /ImageC" : "") << (is_indexed ? " /ImageI" : "") << " ]\n";
  return text.bytes;
}
}
