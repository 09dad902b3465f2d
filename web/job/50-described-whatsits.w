@* Whatsits, described.
This module gives each whatsit a kind of record, and says what its fields are. It serves
\module{described-nodes}, in both directions: a whatsit is built by making a blank one, and showing
it to |whatsit_fields| with the record that has been read.

@(described-whatsits.hpp@>=
#pragma once
#include "job/described-tokens.hpp"
#include <functional>

namespace weftex {
struct WhatsitParts {
  TokenStore& store;
  DescribedTokens& tokens;
  std::function<void(Record&, Glue&)> glue_fields;
};

std::string_view word_for(Whatsit action);
Node* make_blank_whatsit(NodePool& nodes, std::string_view kind);
void whatsit_fields(Record& record, WhatsitNode& node, const WhatsitParts& parts);
}

@ Each struct of whatsits has its own function |of|. Suppose that someone derives a new struct and
forgets to write one. The compiler would quietly call that of the base, and the new fields would be
lost. But the deleted template is a better match, and makes that an error.

@c
#include "job/described-whatsits.hpp"

namespace weftex {
namespace {
@<Words for the parts of PDF whatsits@>
struct WhatsitFields : WhatsitParts {
  Record& record;
  template <class Undescribed> void of(Undescribed&) = delete;
  void of(WhatsitNode&) {}
  @<The fields of \TeX's whatsits@>
  @<The fields of PDF whatsits@>
};
}

void whatsit_fields(Record& record, WhatsitNode& node, const WhatsitParts& parts) {
  visit_type(node.action, [&](auto type) {
    WhatsitFields{parts, record}.of(node.as<typename decltype(type)::type>());
  });
}

@ A record that is not for a whatsit gives |nullptr|.

@c
Node* make_blank_whatsit(NodePool& nodes, std::string_view kind) {
  for (std::size_t code = 0; code < words_by<Whatsit>.size() && !kind.empty(); ++code) {
    const auto action = static_cast<Whatsit>(code);
    if (word_for(action) != kind) continue;
    return visit_type(action, [&](auto type) -> Node* {
      using Kind = typename decltype(type)::type;
      if constexpr (std::is_constructible_v<Kind, Whatsit>) return nodes.make<Kind>(action);
      else return nodes.make<Kind>();
    });
  }
  return nullptr;
}

@ Most are named after the command that makes them.

@c
std::string_view word_for(Whatsit action) {
  switch (action) {
  case Whatsit::open: return "openout";
  case Whatsit::write: return "write";
  case Whatsit::close: return "closeout";
  case Whatsit::special: return "special";
  case Whatsit::language: return "language";
  case Whatsit::save_position: return "save position";
  @<Cases of the words for PDF whatsits@>
  }
  return {};
}
}

@ Stream 16 is the terminal, 17 the log and 18 the shell. The name of a file is a text.

@<The fields of \TeX's whatsits@>=
void of(StreamNode& node) {
  record.field("stream", node.stream, 0, node.action == Whatsit::open ? 15 : 18);
}
void of(StreamTextNode& node) {
  of(node.as<StreamNode>());
  if (node.action == Whatsit::write) return tokens.list_field(record, "text", node.text);
  if (record.is_loading()) {
    std::vector<Token> name;
    for (const char byte : record.text("name")) name.push_back(text_token(byte));
    node.text = store.make(name);
  } else {
    std::string name;
    for (const Token token : store[node.text]) name += byte_of(token.character());
    record.put("name", name);
  }
}

@ A \.{\\special} of version~1 has no field \.{deferred}, and so is not.

@<The fields of \TeX's whatsits@>=
void of(SpecialNode& node) {
  record.field("deferred", node.is_deferred);
  tokens.list_field(record, "text", node.text);
}
void of(LanguageNode& node) {
  record.field("language", node.language.number);
  record.field("left minimum", node.language.left_minimum, 1, 63);
  record.field("right minimum", node.language.right_minimum, 1, 63);
}

@*1 The pdftex level. The rest of this module is for the whatsits of \module{pdf-whatsits}.

@<Cases of the words for PDF whatsits@>=
case Whatsit::literal: return "pdfliteral";
case Whatsit::colour_stack: return "pdfcolorstack";
case Whatsit::set_matrix: return "pdfsetmatrix";
case Whatsit::save: return "pdfsave";
case Whatsit::restore: return "pdfrestore";
case Whatsit::object: return "pdfrefobj";
case Whatsit::form: return "pdfrefxform";
case Whatsit::picture: return "pdfrefximage";
case Whatsit::annotation: return "pdfannot";
case Whatsit::start_link: return "pdfstartlink";
case Whatsit::end_link: return "pdfendlink";
case Whatsit::destination: return "pdfdest";
case Whatsit::thread: return "pdfthread";
case Whatsit::start_thread: return "pdfstartthread";
case Whatsit::end_thread: return "pdfendthread";
case Whatsit::snap_reference: return "pdfsnaprefpoint";
case Whatsit::snap: return "pdfsnapy";
case Whatsit::snap_early: return "pdfsnapycomp";
case Whatsit::real_spaces_on: return "pdfinterwordspaceon";
case Whatsit::real_spaces_off: return "pdfinterwordspaceoff";
case Whatsit::fake_space: return "pdffakespace";
case Whatsit::running_links_on: return "pdfrunninglinkon";
case Whatsit::running_links_off: return "pdfrunninglinkoff";

@ Their operands have the keywords that a document uses, where there are any.

@<Words for the parts of PDF whatsits@>=
std::string_view word_for(LiteralMode mode) {
  switch (mode) {
  case LiteralMode::at_origin: return "origin";
  case LiteralMode::page: return "page";
  case LiteralMode::direct: return "direct";
  }
  return {};
}

std::string_view word_for(StackAction operation) {
  switch (operation) {
  case StackAction::set: return "set";
  case StackAction::push: return "push";
  case StackAction::pop: return "pop";
  case StackAction::current: return "current";
  }
  return {};
}

@ These are for actions.

@<Words for the parts of PDF whatsits@>=
std::string_view word_for(ActionKind kind) {
  switch (kind) {
  case ActionKind::page: return "page";
  case ActionKind::destination: return "goto";
  case ActionKind::thread: return "thread";
  case ActionKind::user: return "user";
  }
  return {};
}

std::string_view word_for(Window window) {
  switch (window) {
  case Window::unspecified: return "unspecified";
  case Window::fresh: return "newwindow";
  case Window::same: return "nonewwindow";
  }
  return {};
}

@ And these are for destinations.

@<Words for the parts of PDF whatsits@>=
std::string_view word_for(Fit fit) {
  switch (fit) {
  case Fit::xyz: return "xyz";
  case Fit::page: return "fit";
  case Fit::width: return "fith";
  case Fit::height: return "fitv";
  case Fit::ink: return "fitb";
  case Fit::ink_width: return "fitbh";
  case Fit::ink_height: return "fitbv";
  case Fit::rectangle: return "fitr";
  }
  return {};
}

@ Each struct begins with the fields of its base.

@<The fields of PDF whatsits@>=
void of(LiteralNode& node) {
  of(node.as<SpecialNode>());
  record.choice("mode", node.mode, word_for);
}
void of(ColourStackNode& node) {
  record.choice("operation", node.operation, word_for);
  record.field("stack", node.stack, 0);
  tokens.list_field(record, "text", node.text);
}
void of(MatrixNode& node) { tokens.list_field(record, "text", node.text); }
void of(SnapNode& node) { glue_fields(record, node.grid); }
void of(EarlySnapNode& node) { record.field("share", node.share, 0, 1000); }

@ A whatsit that refers to a PDF object gives its number, which is the same after loading.

@<The fields of PDF whatsits@>=
void of(ObjectNode& node) { record.field("object", node.object, 0); }
void of(AreaNode& node) {
  of(node.as<ObjectNode>());
  record.field("width", node.size.width.sp);
  record.field("height", node.size.height.sp);
  record.field("depth", node.size.depth.sp);
}
void of(AnnotationNode& node) {
  of(node.as<AreaNode>());
  tokens.list_field(record, "text", node.text);
}

@ An identifier is two fields, a list of tokens and a number.

@<The fields of PDF whatsits@>=
void identifier_fields(std::string_view name, std::string_view number, Identifier& identifier) {
  tokens.list_field(record, name, identifier.name);
  record.field(number, identifier.number);
}
void of(ThreadNode& node) {
  of(node.as<AnnotationNode>());
  identifier_fields("name", "number", node.identifier);
}
void of(DestinationNode& node) {
  of(node.as<AreaNode>());
  identifier_fields("name", "number", node.identifier);
  record.choice("fit", node.fit, word_for);
  record.field("has zoom", node.has_zoom);
  record.field("zoom", node.zoom);
}

@ A link has all the parts of its action.

@<The fields of PDF whatsits@>=
void of(LinkNode& node) {
  of(node.as<AnnotationNode>());
  Action& effect = node.effect;
  record.choice("action", effect.kind, word_for);
  record.choice("window", effect.window, word_for);
  record.field("has structure", effect.has_structure);
  identifier_fields("target name", "target number", effect.target);
  identifier_fields("structure name", "structure number", effect.structure);
  tokens.list_field(record, "file", effect.file);
  tokens.list_field(record, "action text", effect.text);
}
