@* The conversions of the pdftex level.
This module expands \.{\\pdfpageref}, \.{\\pdffontname} and the others that ask about the PDF file.
Like \.{\\number}, each gives some characters. Several have an effect as well: to ask for the object
of a page is to reserve it. Here page~5 is mentioned first, and so gets object~1:
\example{pdftex,alone}
\message{\pdfpageref5, \pdfpageref2, \pdfpageref5}
\gives
1, 2, 1
\endexample

@(pdf-conversions.hpp@>=
#pragma once
#include "base/matching.hpp"
#include "syntax/collecting.hpp"

namespace weftex {
class FontResources; class PageBuilder; class PdfDocument; class PdfErrors; class Pictures;
class VirtualFonts;
struct FontResource;
@<What the conversions of PDF use@>
class PdfConversions final : public PdfConverter, PdfConversionsUses {
public:
  explicit PdfConversions(PdfConversionsUses uses) : PdfConversionsUses(uses) {}
  std::string convert(Lexeme command) override;
  void show_state(State& state);

private:
  std::string in_points(Scaled length);
  const FontResource& scan_resource();
  std::string picture_box();
  std::string margin_kern_of_box(bool is_left);
  std::string new_colour_stack(Token subject);
  std::string find_pattern(Token subject);
  std::string last_match();
  std::vector<Submatch> groups;
};
}

@ The page builder is here for \.{\\pdfinsertht}, which asks how much of a class of insertions the
page holds so far.

@<What the conversions of PDF use@>=
struct PdfConversionsUses {
  Printer& out;
  Errors& errors;
  PdfErrors& complaints;
  const Fonts& fonts;
  const Equivalents& equivalents;
  Scanner& scanner;
  Collector& collector;
  const PageBuilder& page_builder;
  FontResources& font_resources;
  VirtualFonts& virtual_fonts;
  const Pictures& pictures;
  PdfDocument& document;
};

@ We give pdf\TeX's version, since packages test it to learn what they may use; but the banner is
our own.

@c
#include "control/pdf-conversions.hpp"
#include "control/page-builder.hpp"
#include "control/pdf-commands.hpp"
#include "layout/protrusion.hpp"
#include "pdf/pdf-document.hpp"

namespace weftex {
std::string PdfConversions::convert(Lexeme command) {
  switch (command.as<PdfConversion>()) {
  case PdfConversion::revision: return std::string(pdftex_revision);
  case PdfConversion::banner: return pdf_banner();
  case PdfConversion::font_name: return std::to_string(scan_resource().name);
  case PdfConversion::font_object: return std::to_string(scan_resource().object);
  case PdfConversion::font_size:
    return in_points(fonts[scan_real_font(scanner, complaints)].size);
  case PdfConversion::page_object: {
    const std::int32_t page = scanner.integer();
    if (page <= 0) complaints.fail("pageref", "invalid page number");
    return std::to_string(document.targets.pages[page].object);
  }
  case PdfConversion::form_name: {
    const auto form = document.own.forms.find(scanner.integer());
    if (form == document.own.forms.end()) complaints.fail("ext1", "cannot find referenced object");
    return std::to_string(form->second.name);
  }
  case PdfConversion::picture_box: return picture_box();
  case PdfConversion::new_colour_stack: return new_colour_stack(command.token);
  case PdfConversion::insertion_height: {
    const std::optional<Scaled> size = page_builder.size_of_insertions(scanner.register_number());
    return size ? in_points(*size) : "0pt";
  }
  case PdfConversion::match: return find_pattern(command.token);
  case PdfConversion::left_margin_kern: return margin_kern_of_box(true);
  case PdfConversion::right_margin_kern: return margin_kern_of_box(false);
  default: return last_match();
  }
}

@ To ask about a font's resource is to use the font.

@c
std::string PdfConversions::in_points(Scaled length) {
  return out.capture([&] { out << length << "pt"; });
}

const FontResource& PdfConversions::scan_resource() {
  return font_resources.use(scan_drawn_font(scanner, complaints, virtual_fonts));
}

@ A line without a margin kern on that side gives \.{0pt}.

@c
std::string PdfConversions::margin_kern_of_box(bool is_left) {
  const BoxNode* const box = equivalents.box(scanner.register_number());
  if (box == nullptr || !box->is(NodeKind::hbox))
    complaints.fail("marginkern", "a non-empty hbox expected");
  const KernNode* const kern = margin_kern(*box, is_left);
  return kern == nullptr ? "0pt" : in_points(kern->width);
}

@ The four numbers of a picture's box are its left, bottom, right and top.

@c
std::string PdfConversions::picture_box() {
  const PictureFacts* const picture = pictures.find(scanner.integer());
  if (picture == nullptr) complaints.fail("ext1", "cannot find referenced object");
  const std::int32_t which = scanner.integer();
  if (which < 1 || which > 4) complaints.fail("pdfximagebbox", "invalid parameter");
  return in_points(picture->bounds[which - 1]);
}

@ A first keyword \.{page} asks for the stack's value at the top of each page. A second is a mode.

@c
std::string PdfConversions::new_colour_stack(Token subject) {
  const bool starts_pages = scanner.keyword("page");
  const LiteralMode mode = scan_literal_mode(scanner);
  const std::string value = collector.text(subject);
  if (document.colours.size() < ColourStacks::most)
    return std::to_string(document.colours.add(value, mode, starts_pages));
  errors.report("Too many color stacks", "A job can have 32768 of them. Stack 0 has been used.");
  return "0";
}

@ \.{\\pdfmatch} gives 1 if it finds its pattern. \.{\\pdflastmatch} then gives the place and the
text of the whole match, or of a group in parentheses. Ten groups are kept unless \.{subcount} says
otherwise.
\example{pdftex,alone}
\message{\pdfmatch{(a)b}{cab}; \pdflastmatch0; \pdflastmatch1}
\gives
1; 1->ab; 1->a
\endexample

@c
std::string PdfConversions::find_pattern(Token subject) {
  const bool ignores_case = scanner.keyword("icase");
  const std::int32_t wanted = scanner.keyword("subcount") ? scanner.integer() : -1;
  const std::string pattern = collector.text(subject);
  Match found = match(pattern, collector.text(subject), ignores_case);
  if (!found.problem.empty()) {
    complaints.warn_about("", "\\pdfmatch: " + found.problem);
    return "-1";
  }
  const bool has_matched = !found.groups.empty();
  groups = std::move(found.groups);
  groups.resize(std::min<std::size_t>(groups.size(), wanted < 0 ? 10 : wanted));
  return has_matched ? "1" : "0";
}

std::string PdfConversions::last_match() {
  const auto index = static_cast<std::size_t>(
      scanner.in_range(scanner.integer(), largest_integer, "Bad match number"));
  if (index >= groups.size()) return "-1->";
  return std::to_string(groups[index].start) + "->" + groups[index].text;
}
}
