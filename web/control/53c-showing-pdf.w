@* Showing the whatsits of PDF.
This module gives the lines by which \.{\\showbox} shows the nodes of the pdftex level. Each is much
like the command that made it, with a size after the name where there is one. A star is a running
dimension.
\example{pdftex,alone}
\setbox0=\hbox{\pdfstartlink goto name{intro}A\pdfendlink}\showbox0
\gives
> \box0=
\hbox(6.83331+0.0)x7.50002
.\pdfstartlink(*+*)x* action goto name{intro}
.\tenrm A
.\pdfendlink
...
\endexample

@(showing-pdf.hpp@>=
#pragma once
#include "data/showing-boxes.hpp"

namespace weftex {
class OwnObjects;
struct PdfDisplayUses {
  Printer& out;
  BoxDisplay& boxes;
  const OwnObjects& own;
};

class PdfDisplay final : public WhatsitDisplay, PdfDisplayUses {
public:
  explicit PdfDisplay(PdfDisplayUses uses) : PdfDisplayUses(uses) {}
  void show(const WhatsitNode& node) override;

private:
  void show_operands(const WhatsitNode& node);
  void show_option(std::string_view word, TokenList text);
  void show_identifier(const Identifier& identifier);
  void show_action(const Action& action);
  void show_destination(const DestinationNode& node);
};
}

@ The names are in the order of the actions.

@c
#include "control/showing-pdf.hpp"
#include "pdf/own-objects.hpp"

namespace weftex {
void PdfDisplay::show(const WhatsitNode& node) {
  static constexpr std::array names{"pdfliteral", "pdfcolorstack ", "pdfsetmatrix", "pdfsave",
      "pdfrestore", "pdfrefobj", "pdfrefxform", "pdfrefximage", "pdfannot", "pdfstartlink",
      "pdfendlink", "pdfdest", "pdfthread", "pdfstartthread", "pdfendthread", "pdfsnaprefpoint",
      "pdfsnapy", "pdfsnapycomp", "pdfinterwordspaceon", "pdfinterwordspaceoff", "pdffakespace",
      "pdfrunninglinkon", "pdfrunninglinkoff"};
  constexpr auto first = static_cast<std::size_t>(Whatsit::literal);
  static_assert(first + names.size() - 1 == static_cast<std::size_t>(Whatsit::running_links_off));
  out << escaped(names[static_cast<std::size_t>(node.action) - first]);
  show_operands(node);
}

void PdfDisplay::show_option(std::string_view word, TokenList text) {
  if (text.index == 0) return;
  out << word;
  boxes.show_text(text);
}

@ These are the whatsits that have more to show than a name.

@c
void PdfDisplay::show_operands(const WhatsitNode& node) {
  switch (node.action) {
  @<Cases that show what is drawn@>
  case Whatsit::annotation:
    boxes.show_size(node.as<AreaNode>().size);
    return boxes.show_text(node.as<AnnotationNode>().text);
  case Whatsit::start_link: case Whatsit::thread: case Whatsit::start_thread:
    boxes.show_size(node.as<AreaNode>().size);
    show_option(" attr", node.as<AnnotationNode>().text);
    if (node.action == Whatsit::start_link) return show_action(node.as<LinkNode>().effect);
    return show_identifier(node.as<ThreadNode>().identifier);
  case Whatsit::destination: return show_destination(node.as<DestinationNode>());
  case Whatsit::snap:
    print_glue(out << ' ', node.as<SnapNode>().grid, "");
    out << ' ' << zero_pt;
    return;
  case Whatsit::snap_early: out << ' ' << node.as<EarlySnapNode>().share; return;
  default: return;
  }
}

@ A raw object is shown with its data, for as long as it has not been written.

@<Cases that show what is drawn@>=
case Whatsit::literal: {
  const auto& literal = node.as<LiteralNode>();
  out << (literal.is_deferred ? " shipout" : "")
      << std::array{"", " page", " direct"}[static_cast<std::size_t>(literal.mode)];
  return boxes.show_text(literal.text);
}
case Whatsit::colour_stack: {
  const auto& change = node.as<ColourStackNode>();
  constexpr std::array operations{" set ", " push ", " pop", " current"};
  out << change.stack << operations[static_cast<std::size_t>(change.operation)];
  return show_option("", change.text);
}
case Whatsit::set_matrix: return boxes.show_text(node.as<MatrixNode>().text);
case Whatsit::object: {
  const RawObject& object = own.raw.at(node.as<ObjectNode>().object);
  show_option(" attr", object.attributes);
  out << (object.is_stream ? " stream" : "") << (object.is_file ? " file" : "");
  return boxes.show_text(object.data);
}
case Whatsit::form: case Whatsit::picture: return boxes.show_size(node.as<AreaNode>().size);

@ An action's structure and window are not shown.

@c
void PdfDisplay::show_identifier(const Identifier& identifier) {
  if (identifier.is_named()) show_option(" name", identifier.name);
  else out << " num" << identifier.number;
}

void PdfDisplay::show_action(const Action& action) {
  out << " action";
  if (action.kind == ActionKind::user) return show_option(" user", action.text);
  show_option(" file", action.file);
  if (action.kind == ActionKind::page) {
    out << " page" << action.target.number;
    return boxes.show_text(action.text);
  }
  out << (action.kind == ActionKind::thread ? " thread" : " goto");
  show_identifier(action.target);
}

void PdfDisplay::show_destination(const DestinationNode& node) {
  constexpr std::array fits{"xyz", "fit", "fith", "fitv", "fitb", "fitbh", "fitbv", "fitr"};
  show_identifier(node.identifier);
  out << ' ' << fits[static_cast<std::size_t>(node.fit)];
  if (node.has_zoom) out << " zoom" << node.zoom;
  if (node.fit == Fit::rectangle) boxes.show_size(node.size);
}
}
