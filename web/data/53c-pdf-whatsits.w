@* The whatsits of PDF.
This module defines the nodes that the pdftex level adds. Each is made by one primitive, rides along
in its list, and has its effect when the PDF back end meets it on a page. Thus
\.{\\pdfliteral\{1 0 0 rg\}} makes a |LiteralNode|, and the text after it comes out red.

@(pdf-whatsits.hpp@>=
#pragma once
#include "data/whatsits.hpp"

namespace weftex {
@<Whatsits that draw@>
@<Whatsits that have a size@>
@<Names and actions@>
@<Whatsits that navigate@>
@<Whatsits that keep to a grid@>
}

@ A literal's |mode| says how much is tidied up before its text is copied to the page
(\module{contents}). A colour stack is set, pushed, popped, or asked to repeat its current value.

@<Whatsits that draw@>=
enum class LiteralMode : std::uint8_t { at_origin, page, direct };

struct LiteralNode : SpecialNode {
  LiteralMode mode = LiteralMode::at_origin;
  LiteralNode() : SpecialNode(Whatsit::literal) {}
};

enum class StackAction : std::uint8_t { set, push, pop, current };

struct ColourStackNode : WhatsitNode {
  StackAction operation = StackAction::set;
  std::int32_t stack = 0;
  TokenList text;
  ColourStackNode() : WhatsitNode(Whatsit::colour_stack) {}
};

struct MatrixNode : WhatsitNode {
  TokenList text;
  MatrixNode() : WhatsitNode(Whatsit::set_matrix) {}
};

@ Everything in a PDF file is an {\it object}, and is known by its number. \.{\\pdfrefobj} asks for
one to be written with the page. An |AreaNode| also has a size, any part of which may be |running|.

@<Whatsits that have a size@>=
using ObjectNumber = std::int32_t;

struct ObjectNode : WhatsitNode {
  ObjectNumber object = 0;
  explicit ObjectNode(Whatsit what = Whatsit::object) : WhatsitNode(what) {}
};

struct Area {
  Scaled width = running, height = running, depth = running;
};

struct AreaNode : ObjectNode {
  Area size;
  using ObjectNode::ObjectNode;
};

@ Forms and pictures are the only whatsits that take up room. Whoever measures a list asks |room_of|
about each whatsit, and treats an answer like the size of a rule.

@<Whatsits that have a size@>=
inline const Area* room_of(const Node& node) {
  const bool has_room = is_whatsit(node, Whatsit::form) || is_whatsit(node, Whatsit::picture);
  return has_room ? &node.as<AreaNode>().size : nullptr;
}

@ Destinations and threads are known by a name, as in \.{name\{intro\}}, or else by a number, as in
\.{num 7}.

@<Names and actions@>=
struct Identifier {
  TokenList name;
  std::int32_t number = 0;
  bool is_named() const { return name.index != 0; }
};

@ An {\it action\/} is what happens when the reader clicks. It goes to a page, a destination or a
thread, perhaps in another |file|; or it is written out by the user, in |text|. For a page, |target|
has its number and |text| says how to show it.

@<Names and actions@>=
enum class ActionKind : std::uint8_t { page, destination, thread, user };
enum class Window : std::uint8_t { unspecified, fresh, same };

struct Action {
  ActionKind kind = ActionKind::user;
  Window window = Window::unspecified;
  bool has_structure = false, spare = false;
  Identifier target, structure;
  TokenList file, text;
  std::array<TokenList*, 4> texts() { return {&target.name, &structure.name, &file, &text}; }
};

@ The |text| of an annotation is its dictionary; that of a link or a thread holds attributes.

@<Whatsits that navigate@>=
struct AnnotationNode : AreaNode {
  TokenList text;
  explicit AnnotationNode(Whatsit what = Whatsit::annotation) : AreaNode(what) {}
};

struct LinkNode : AnnotationNode {
  Action effect;
  LinkNode() : AnnotationNode(Whatsit::start_link) {}
};

struct ThreadNode : AnnotationNode {
  Identifier identifier;
  explicit ThreadNode(Whatsit what = Whatsit::thread) : AnnotationNode(what) {}
};

@ A destination is a place with a way to |fit| it into the viewer's window. If its |object| is not
zero, that is the element of the document's structure to which it belongs.

@<Whatsits that navigate@>=
enum class Fit : std::uint8_t {
  xyz, page, width, height, ink, ink_width, ink_height, rectangle
};

struct DestinationNode : AreaNode {
  Identifier identifier;
  Fit fit = Fit::xyz;
  bool has_zoom = false;
  std::int32_t zoom = 0;  // in thousandths
  DestinationNode() : AreaNode(Whatsit::destination) {}
};

@ \.{\\pdfsnapy} moves to a line of a grid, and \.{\\pdfsnapycomp} makes so many thousandths of the
next such move in advance.

@<Whatsits that keep to a grid@>=
struct SnapNode : WhatsitNode {
  Glue grid;
  SnapNode() : WhatsitNode(Whatsit::snap) {}
};

struct EarlySnapNode : WhatsitNode {
  std::int32_t share = 0;
  EarlySnapNode() : WhatsitNode(Whatsit::snap_early) {}
};
