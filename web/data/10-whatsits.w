@* Whatsits.
A {\it whatsit\/} is a node that typesetting carries along without understanding it. Most are
actions that wait until their page is shipped out. An entry for an index is one, since only then is
its page number known; a \.{\\special}, a message for the program that will print the page, is
another. Code that meets one looks at its |action|, and then asks for the struct of that action,
as in |node.as<SpecialNode>().text|.
@^whatsits@>

@(whatsits.hpp@>=
#pragma once
#include "data/nodes.hpp"

namespace weftex {
@<What all whatsits share@>
@<Whatsits for files and drivers@>
@<A change of language@>
}

@ The actions from |literal| on belong to the pdftex level, and have their structs in
\module{pdf-whatsits}. One that needs no operand, such as |save_position|, is a bare |WhatsitNode|.

@<What all whatsits share@>=
enum class Whatsit : std::uint8_t {
  open, write, close, special, language, save_position,
  literal, colour_stack, set_matrix, save, restore, object, form, picture, annotation, start_link,
  end_link, destination, thread, start_thread, end_thread, snap_reference, snap, snap_early,
  real_spaces_on, real_spaces_off, fake_space, running_links_on, running_links_off
};

struct WhatsitNode : Node {
  Whatsit action;
  explicit WhatsitNode(Whatsit what) : Node(NodeKind::whatsit), action(what) {}
};

inline bool is_whatsit(const Node& node, Whatsit action) {
  return node.is(NodeKind::whatsit) && node.as<WhatsitNode>().action == action;
}

@ A \.{\\closeout} names only its stream. Streams beyond 15 have no file: 16 is the terminal, 17 the
log and 18 the shell. A \.{\\write} adds its |text|, and so does \.{\\openout}, where that is the
file's name as character tokens.

@<Whatsits for files and drivers@>=
struct StreamNode : WhatsitNode {
  static constexpr std::uint8_t terminal_stream = 16, log_stream = 17, shell_stream = 18;
  std::uint8_t stream = 0;
  using WhatsitNode::WhatsitNode;
};

struct StreamTextNode : StreamNode {
  TokenList text;
  using StreamNode::StreamNode;
};

@ The text of a \.{\\special} is expanded when it is read. That of \.{\\special shipout} is
{\it deferred\/} like a \.{\\write}'s, so that \.{\\the\\count0} in it is the number of its page.

@<Whatsits for files and drivers@>=
struct SpecialNode : WhatsitNode {
  bool is_deferred = false;
  TokenList text;
  explicit SpecialNode(Whatsit what = Whatsit::special) : WhatsitNode(what) {}
};

@ One whatsit speaks to the hyphenator instead: it says that the text after it is in another
language, and how many letters must stay on each side of a hyphen there.

@<A change of language@>=
struct Language {
  std::uint8_t number = 0, left_minimum = 1, right_minimum = 1;
};

struct LanguageNode : WhatsitNode {
  Language language;
  explicit LanguageNode(Language wanted = {}) : WhatsitNode(Whatsit::language), language(wanted) {}
};
