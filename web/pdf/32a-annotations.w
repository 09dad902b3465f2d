@* Links and other annotations.
An {\it annotation\/} is something that lies on a page without being part of its drawing: a note, a
field of a form, or a link. It is a dictionary with a rectangle, and the page lists them all in its
\.{/Annots}. This module gathers the annotations of a page as the walk meets them, and writes them
afterwards.

A link can be broken across lines, and even pages, and then needs a rectangle for each piece. We do
not know which boxes are lines; so while a link is open, every hbox that is as deeply nested as the
one in which it began gets a piece.
\figure{link-pieces}

@(annotations.hpp@>=
#pragma once
#include "pdf/paper.hpp"
#include "pdf/targets.hpp"

namespace weftex {
struct AnnotationsUses {
  PdfErrors& complaints;
  PdfFile& file;
  NodePool& nodes;
  const Equivalents& equivalents;
  const Paper& paper;
  Targets& targets;
};

class Annotations : AnnotationsUses {
public:
  explicit Annotations(AnnotationsUses uses) : AnnotationsUses(uses) {}
  @<Gathering annotations@>
  void show_state(State& state);
private:
  @<The annotations of the page in hand@>
};
}

@ The |depth| is the number of boxes that the walk is in. |list| gives the page's entry, and |write|
the objects.

@<Gathering annotations@>=
void annotate(const AnnotationNode& node, const Setting& setting);
void start_link(const LinkNode& node, const Setting& setting, int depth);
void end_link(Point at, int depth);
void row_begins(const Setting& setting, int depth, bool is_on_page);
void list(PdfText& page) const;
void write();
void forget_open_links();
bool links_run_on = true;

@ An open link may outlive its page, so we keep a copy of its node; and a piece may outlive its
link, so it has one too. The |plain| bounds are those before any matrix or margin.

@<The annotations of the page in hand@>=
struct Piece {
  ObjectNumber object;
  AnnotationNode* node;
  Bounds plain, bounds;
};
struct OpenLink {
  LinkNode* node;
  int depth;
  std::optional<std::size_t> last_piece;  // on this page
};
ObjectNumber number_for(const AnnotationNode& node);
Piece piece_of(ObjectNumber object, const AnnotationNode& node, const Setting& setting);
void write_piece(const Piece& piece);

std::vector<Piece> notes, pieces;
std::vector<OpenLink> open_links;
std::vector<bool> is_taken;  // for each object
ChangedRows rows{512};

@ A node has had its number since it was made, so that the document could ask for it. If its box is
copied and shipped again, it needs another.

@c
#include "pdf/annotations.hpp"

namespace weftex {
ObjectNumber Annotations::number_for(const AnnotationNode& node) {
  const auto index = static_cast<std::size_t>(node.object);
  if (index >= is_taken.size()) is_taken.resize(index + 1);
  if (is_taken[index]) return file.reserve();
  is_taken[index] = true;
  rows.touch(index);
  return node.object;
}

Annotations::Piece Annotations::piece_of(ObjectNumber object, const AnnotationNode& node,
                                         const Setting& setting) {
  const Bounds plain = paper.bounds_of(node.size, setting);
  const bool is_link = node.action == Whatsit::start_link;
  const Scaled margin = is_link ? equivalents[Dimension::link_margin] : zero_pt;
  return {object, &nodes.copy_node(node)->as<AnnotationNode>(), plain,
          paper.transforms.applied_to(plain).widened(margin)};
}

void Annotations::annotate(const AnnotationNode& node, const Setting& setting) {
  notes.push_back(piece_of(number_for(node), node, setting));
}

@ A link's first piece starts at its whatsit. If its width is running, that is, not given, the piece
reaches to the end of the box, unless the link ends sooner.

@c
void Annotations::start_link(const LinkNode& node, const Setting& setting, int depth) {
  constexpr std::size_t deepest = 10;
  if (open_links.size() == deepest) throw CapacityExceeded{{"pdf link stack size", "", deepest}};
  open_links.push_back({&nodes.copy_node(node)->as<LinkNode>(), depth, pieces.size()});
  pieces.push_back(piece_of(number_for(node), node, setting));
}

@ The walk calls this for each hbox, and here an open link gets its further pieces. A link with a
width of its own is never continued. Within a form there is no piece, but pdf\TeX\ uses up a number
for one, and so do we.

@c
void Annotations::row_begins(const Setting& setting, int depth, bool is_on_page) {
  for (OpenLink& link : open_links) {
    if (link.depth != depth || !links_run_on || link.node->size.width != running) continue;
    const ObjectNumber object = file.reserve();
    link.last_piece.reset();
    if (!is_on_page) continue;
    link.last_piece = pieces.size();
    pieces.push_back(piece_of(object, *link.node, setting));
  }
}

@ The last piece of a link was made to reach the end of its box. When the link ends, we move that
edge back to the place of the \.{\\pdfendlink}.

@c
void Annotations::end_link(Point at, int depth) {
  if (open_links.empty())
    complaints.fail("ext4", "pdf_link_stack empty, \\pdfendlink used without \\pdfstartlink?");
  const OpenLink link = open_links.back();
  if (link.depth != depth)
    complaints.warn("", "\\pdfendlink ended up in different nesting level than \\pdfstartlink");
  if (link.node->size.width == running && link.last_piece) {
    Piece& piece = pieces[*link.last_piece];
    const Scaled margin = equivalents[Dimension::link_margin];
    piece.plain.right = at.h + margin;
    if (!paper.transforms.is_in_force()) piece.bounds.right = piece.plain.right;
    else piece.bounds = paper.transforms.applied_to(piece.plain).widened(margin);
  }
  nodes.discard(link.node);
  open_links.pop_back();
}

void Annotations::forget_open_links() {
  for (const OpenLink& link : std::exchange(open_links, {})) nodes.discard(link.node);
}

@ An action that the user has written is a part of the dictionary, and says for itself what kind of
annotation this is.

@c
void Annotations::write_piece(const Piece& piece) {
  const bool is_link = piece.node->action == Whatsit::start_link;
  const bool is_ours = is_link && piece.node->as<LinkNode>().effect.kind != ActionKind::user;
  PdfText& text = file.begin(piece.object);
  text << "<<\n/Type /Annot\n" << (is_ours ? "/Subtype /Link\n" : "")
       << targets.text_of(piece.node->text) << "\n/Rect [" << paper.spell(piece.bounds) << "]\n"
       << (is_ours ? "/A " : "");
  if (is_link) targets.spell(text, piece.node->as<LinkNode>().effect);
  text << "\n>>";
  file.end();
  nodes.discard(piece.node);
}

@ A page lists its other annotations before its links. Once they are written, a link that is still
open has no piece until the next page gives it one.

@c
void Annotations::list(PdfText& page) const {
  if (notes.empty() && pieces.empty()) return;
  page << "/Annots [ ";
  for (const std::vector<Piece>* const kind : {&notes, &pieces})
    for (const Piece& piece : *kind) page << Reference{piece.object} << ' ';
  page << "]\n";
}

void Annotations::write() {
  for (std::vector<Piece>* const kind : {&notes, &pieces})
    for (const Piece& piece : std::exchange(*kind, {})) write_piece(piece);
  for (OpenLink& link : open_links) link.last_piece.reset();
}
}
