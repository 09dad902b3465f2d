@* Reading links and destinations.
This module reads the commands by which a reader finds the way round a PDF file. What \.{hyperref}
makes of a section and a reference to it comes down to this:
$$\vbox{\halign{#\hfil\cr
\.{\\pdfdest name\{intro\} xyz}\cr
\.{\\pdfstartlink goto name\{intro\}Section 1\\pdfendlink}\cr}}$$
A mistake in one of these commands ends the job, as it does in pdf\TeX.

@c
#include "control/pdf-commands.hpp"
#include "pdf/pdf-document.hpp"

namespace weftex {
void PdfCommands::navigate(PdfCommand which) {
  switch (which) {
  case PdfCommand::annotation: return annotate();
  case PdfCommand::start_link: @<Start a link@> return;
  case PdfCommand::end_link:
    if (is_vertical(nest.mode()))
      complaints.fail("ext1", "\\pdfendlink cannot be used in vertical mode");
    append<WhatsitNode>(Whatsit::end_link);
    return;
  case PdfCommand::running_links_on: append<WhatsitNode>(Whatsit::running_links_on); return;
  case PdfCommand::running_links_off: append<WhatsitNode>(Whatsit::running_links_off); return;
  case PdfCommand::destination: return append_destination();
  case PdfCommand::outline: return add_outline_entry();
  case PdfCommand::thread: return append_thread(Whatsit::thread);
  case PdfCommand::start_thread: return append_thread(Whatsit::start_thread);
  default: append<WhatsitNode>(Whatsit::end_thread);
  }
}

@ The attributes of a link say how it looks, as in \.{attr\{/Border [0 0 0]\}}.

@<Start a link@>= {
  if (is_vertical(nest.mode()))
    complaints.fail("ext1", "\\pdfstartlink cannot be used in vertical mode");
  auto& link = append<LinkNode>();
  link.object = file.reserve();
  link.size = scan_area();
  link.text = option("attr");
  link.effect = scan_action();
  last(PdfResult::link) = link.object;
}

@ An annotation's number can be reserved, like that of a raw object.

@c
void PdfCommands::annotate() {
  if (scanner.keyword("reserveobjnum")) {
    reserved_annotations.insert(last(PdfResult::annotation) = file.reserve());
    return scanner.optional_space();
  }
  const bool is_reserved = scanner.keyword("useobjnum");
  const ObjectNumber number = is_reserved ? scanner.integer() : file.reserve();
  if (is_reserved && reserved_annotations.count(number) == 0)
    complaints.fail("ext1", "invalid object number");
  auto& node = append<AnnotationNode>();
  node.object = number;
  node.size = scan_area();
  node.text = tokens();
  last(PdfResult::annotation) = number;
}

@ Numbers that identify things start from~1.

@c
std::int32_t PdfCommands::positive(std::string_view what) {
  const std::int32_t number = scanner.integer();
  if (number <= 0) complaints.fail("ext1", std::string(what) + " must be positive");
  return number;
}

Identifier PdfCommands::scan_identifier() {
  if (scanner.keyword("num")) return {{}, positive("num identifier")};
  if (!scanner.keyword("name")) complaints.fail("ext1", "identifier type missing");
  return {tokens()};
}

void PdfCommands::append_thread(Whatsit which) {
  auto& node = append<ThreadNode>(which);
  node.size = scan_area();
  node.text = option("attr");
  node.identifier = scan_identifier();
}

@ A destination whose label has been shipped out already is dropped at once.

@c
void PdfCommands::append_destination() {
  const NodeList before = nest.top().list;
  auto& node = append<DestinationNode>();
  if (scanner.keyword("struct")) node.object = positive("struct identifier");
  node.identifier = scan_identifier();
  @<Read how the destination is to fit@>
  if (!document.destinations.is_duplicate(node)) return;
  nodes.discard(&node);
  nest.top().list = before;
  if (before.tail != nullptr) before.tail->next = nullptr;
}

@ Longer keywords are tried before those that they start with.

@<Read how the destination...@>=
static constexpr std::array<std::pair<std::string_view, Fit>, 8> fits{{
    {"xyz", Fit::xyz}, {"fitbh", Fit::ink_width}, {"fitbv", Fit::ink_height}, {"fitb", Fit::ink},
    {"fith", Fit::width}, {"fitv", Fit::height}, {"fitr", Fit::rectangle}, {"fit", Fit::page}}};
std::size_t choice = 0;
while (!scanner.keyword(fits[choice].first))
  if (++choice == fits.size()) complaints.fail("ext1", "destination type missing");
node.fit = fits[choice].second;
node.has_zoom = node.fit == Fit::xyz && scanner.keyword("zoom");
if (node.has_zoom) node.zoom = scanner.integer();
scanner.optional_space();
if (node.fit == Fit::rectangle) node.size = scan_area();

@*1 Actions. An action is \.{user} with its text, or else \.{goto} or \.{thread} with a goal. Only
another file can be opened in a new window.

@c
Action PdfCommands::scan_action() {
  Action action;
  if (scanner.keyword("user")) {
    action.text = tokens();
    return action;
  }
  if (scanner.keyword("goto")) action.kind = ActionKind::destination;
  else if (scanner.keyword("thread")) action.kind = ActionKind::thread;
  else complaints.fail("ext1", "action type missing");
  action.file = option("file");
  scan_goal(action);
  if (scanner.keyword("newwindow")) action.window = Window::fresh;
  else if (scanner.keyword("nonewwindow")) action.window = Window::same;
  else return action;
  scanner.optional_space();
  if (action.kind == ActionKind::thread || action.file.index == 0)
    complaints.fail("ext1", "`newwindow'/`nonewwindow' must be used with `goto' and `file' option");
  return action;
}

@ The numbers of destinations mean nothing outside the job that gave them, so another file's must be
named.

@c
void PdfCommands::scan_goal(Action& action) {
  const bool is_remote = action.file.index != 0, is_goto = action.kind == ActionKind::destination;
  const auto insist = [&](bool is_right, std::string_view complaint) {
    if (!is_right) complaints.fail("ext1", complaint);
  };
  if ((action.has_structure = scanner.keyword("struct"))) {
    insist(is_goto, "only GoTo action can be used with `struct'");
    action.structure = is_remote ? Identifier{tokens()} : scan_identifier();
  }
  if (scanner.keyword("page")) {
    insist(is_goto, "only GoTo action can be used with `page'");
    action.kind = ActionKind::page;
    action.target.number = positive("page number");
    action.text = tokens();
  } else if (scanner.keyword("name")) action.target.name = tokens();
  else {
    insist(scanner.keyword("num"), "identifier type missing");
    insist(!is_goto || !is_remote, "`goto' option cannot be used with both `file' and `num'");
    action.target.number = positive("num identifier");
  }
}

@ The actions of the outline, and the one that is taken when the file is opened, belong to no node.
They are written as soon as they have been read.

@c
void PdfCommands::add_outline_entry() {
  std::string attributes = spelt_option("attr");
  Action action = scan_action();
  const std::int32_t count = scanner.keyword("count") ? scanner.integer() : 0;
  document.outlines.add(action, count, text(), std::move(attributes));
  for (const TokenList* const list : action.texts()) store.release(*list);
}

void PdfCommands::set_open_action(bool is_wanted) {
  ObjectNumber& object = document.catalogue.open_action;
  if (object != 0) complaints.fail("ext1", "duplicate of openaction");
  Action action = scan_action();
  if (is_wanted) {
    object = file.reserve();
    document.targets.spell(file.begin(object), action);
    file.end();
  }
  for (const TokenList* const list : action.texts()) store.release(*list);
}
}
