@* Surveying a paragraph.
This module and the next are a short cut for the line breaking of ordinary paragraphs. A {\it
survey\/} does the work of the sweep (\module{line-breaking}), but tries no lines. It only writes
down each place where one may end, with the totals so far, in an array of {\it stops}. The search
then runs over that array, and packaging gets from it the size of most of each line. @^short cuts@>

With hyphens, the paragraph `A long winter' has five stops: its start, the two spaces, the
discretionary of `win-ter', and its end.

@(surveying.hpp@>=
#pragma once
#include "layout/breakpoints.hpp"
#include "layout/finding-words.hpp"
#include "layout/packaging.hpp"

namespace weftex {
@<A stop@>
struct SurveyUses {
  Errors& errors;
  const Fonts& fonts;
  const Equivalents& equivalents;
  Hyphenator& hyphenator;
};

class Survey : SurveyUses {
public:
  explicit Survey(SurveyUses uses) : SurveyUses(uses) {}
  @<Making and using a survey@>
private:
  @<Where the survey stands@>
};
}

@ A stop is a breakpoint with the |totals| of all that comes before it, so the size of a line is the
difference of two stops. The search passes quickly over stops that are too near to end a line. It
must not pass over one that |is_notable|: a forced break, or the first stop after an \.{\\hfil},
where even a very short line will do.

For packaging, a stop at the glue after a character |ends_word|, and has the greatest |height| and
|depth| since the last such stop. If a box or the like has come in between, the height is |unknown|.

The search fills in the last two arrays. They say, for each fitness class, what the cheapest path to
here costs, and where its last line starts.

@<A stop@>=
struct Stop {
  static constexpr Scaled unknown{largest_integer};
  Breakpoint point{};
  Extent totals{};
  Scaled height{}, depth{};
  bool is_notable = false, ends_word = false;
  std::array<std::int32_t, 4> demerits{};
  std::array<std::uint16_t, 4> from{};
};

@ |advance| adds at least one stop, and stops never move. It answers |false| if it has met something
that only the plain sweep can deal with: infinite shrink, which is an error, or more stops than we
care to keep. In a pass with hyphens, all that comes before that |place| has then been hyphenated.

@<Making and using a survey@>=
void start(Node& anchor, const Node& par_fill);
bool advance(bool hyphenates) { return hyphenates ? walk<true>() : walk<false>(); }
MeasuredPart middle_of(std::size_t first, std::size_t last) const;
std::vector<Stop> stops;
std::size_t count = 0;  // of those in use
Node* place = nullptr;

@ The running totals are those of the next stop, which takes their low 32~bits. The finite |stretch|
is kept apart from the |infinite|.

@<Where the survey stands@>=
static constexpr std::size_t most_stops = 4000, stops_at_a_time = 8;
template <bool hyphenates> bool walk();
template <bool hyphenates> Node* pass_glue(GlueNode& space);
Node* pass_characters(Node* node);
Node* pass_other(Node& node, bool hyphenates);
void pass_rigid(const Node& node);
Stop& add_stop(Node* node, std::int32_t penalty);

std::size_t ready = 0;  // the size of |stops|
const Node *previous = nullptr, *last_glue = nullptr;
std::int64_t width = 0, shrink = 0, stretch = 0;
Flexibility infinite;
Scaled height, depth;
bool in_text = true, is_notable = false;
SimpleWord word;

@ Room for all the stops is reserved at the start, so that none ever moves. The walk can overshoot
its limit by one space, the hyphens of one word, and the end of the paragraph.

@c
#include "layout/surveying.hpp"
#include <algorithm>

namespace weftex {
void Survey::start(Node& anchor, const Node& par_fill) {
  count = 0;
  stops.reserve(most_stops + SimpleWord::longest + 2);
  previous = &anchor;
  place = anchor.next;
  last_glue = &par_fill;
  width = shrink = stretch = 0;
  infinite = {};
  height = depth = zero_pt;
  in_text = true;
  add_stop(nullptr, 0);
}

@ A stop is filled in field by field, which is much quicker than building one and copying it. It is
not hyphenated, and does not end a word, unless the caller then says so.

@c
inline Stop& Survey::add_stop(Node* node, std::int32_t penalty) {
  if (count == ready) [[unlikely]] stops.resize(ready = std::min(count + 64, stops.capacity()));
  Stop& stop = stops[count++];
  stop.point.node = node;
  stop.point.penalty = std::max(penalty, eject_penalty);
  stop.point.hyphenated = stop.ends_word = false;
  stop.point.tail = stop.height = stop.depth = zero_pt;
  stop.totals.width = {wrapped(width)};
  stop.totals.shrink = {wrapped(shrink)};
  stop.totals.stretch = infinite;
  stop.totals.stretch[GlueOrder::normal] = {wrapped(stretch)};
  stop.is_notable = std::exchange(is_notable, false) || penalty <= eject_penalty;
  stop.demerits.fill(unreachable);
  return stop;
}

@ A pass without hyphens often fails within a line or two, so it is surveyed a little at a time. A
pass with hyphens is always the final one here, and will reach the end.

@c
template <bool hyphenates> bool Survey::walk() {
  const std::size_t before = count;
  const std::size_t enough =
      hyphenates ? most_stops : std::min(count + stops_at_a_time, most_stops);
  Node* node = place;
  while (node != nullptr) {
    errors.attend_to_requests();
    if (node->is(NodeKind::character)) node = pass_characters(node);
    if (count >= enough) break;
    if (!node->is(NodeKind::glue)) node = pass_other(*node, hyphenates);
    else if (shrinks_infinitely(node->as<GlueNode>().glue)) break;
    else node = pass_glue<hyphenates>(node->as<GlueNode>());
  }
  place = node;
  if (node == nullptr) add_stop(nullptr, eject_penalty).point.hyphenated = true;
  return count > before;
}

@ The kerns of a word are taken along with its characters.

@c
inline Node* Survey::pass_characters(Node* node) {
  Scaled run, above = height, below = depth;
  const Node* last = nullptr;
  while (true) {
    for (; node->is(NodeKind::character); node = node->as<CharNode>().following()) {
      const Glyph& glyph = fonts.glyph(node->as<CharNode>());
      run += glyph.width;
      above.sp = std::max(above.sp, glyph.height.sp);
      below.sp = std::max(below.sp, glyph.depth.sp);
      last = node;
    }
    if (!node->is(NodeKind::kern) || vanishes_at_break(*node)) break;
    run += node->as<KernNode>().width;
    last = std::exchange(node, node->next.get());
  }
  width += run.sp;
  height = above;
  depth = below;
  previous = last;
  return node;
}

@ Glue is a stop on the same terms as in the sweep, and the word after it is hyphenated at once. The
result is the node to go on with.

@c
template <bool hyphenates> inline Node* Survey::pass_glue(GlueNode& space) {
  if (in_text && &space != last_glue && previous->is(NodeKind::character)) {
    Stop& stop = add_stop(&space, 0);
    stop.ends_word = true;
    stop.height = std::exchange(height, zero_pt);
    stop.depth = std::exchange(depth, zero_pt);
  } else if (in_text && &space != last_glue && !vanishes_at_break(*previous)) add_stop(&space, 0);
  width += space.glue.width.sp;
  shrink += space.glue.shrink.sp;
  if (space.glue.stretch_order == GlueOrder::normal) stretch += space.glue.stretch.sp;
  else {
    infinite[space.glue.stretch_order] += space.glue.stretch;
    is_notable = true;
  }
  if (space.is_leaders()) height = Stop::unknown;
  previous = &space;
  if (!hyphenates || !in_text) return space.next;
  if (!hyphenator.hyphenate_simple_word(space, word)) {
    hyphenator.hyphenate_after(space);
    return space.next;
  }
  @<Add the stops of the simple |word|, and pass it@>
}

@ Each discretionary that has been put into the word is a stop. All of them add a hyphen, so all
cost \.{\\hyphenpenalty}.

@<Add the stops of the simple |word|...@>=
if (const std::int32_t penalty = equivalents[Integer::hyphen_penalty]; penalty < infinite_penalty)
  for (const auto& [node, before, tail] : std::span(word.divisions).first(word.division_count)) {
    Stop& stop = add_stop(node, penalty);
    stop.point.hyphenated = true;
    stop.point.tail = tail;
    stop.totals.width += before;
  }
width += word.width.sp;
height.sp = std::max(height.sp, word.height.sp);
depth.sp = std::max(depth.sp, word.depth.sp);
previous = word.last;
return word.last->next;

@ The other nodes are treated just as in the sweep.

@c
Node* Survey::pass_other(Node& node, bool hyphenates) {
  const auto offer = [&](const Breakpoint& point) {
    if (point.penalty >= infinite_penalty) return;
    Stop& stop = add_stop(point.node, point.penalty);
    stop.point.hyphenated = point.hyphenated;
    stop.point.tail = point.tail;
  };
  const auto pass_space = [&](Scaled amount, bool may_break) {
    if (may_break && node.next->is(NodeKind::glue) && node.next.get() != last_glue) offer({&node});
    width += amount.sp;
  };
  Node* next = node.next;
  previous = &node;
  switch (node.kind) {
    @<Cases for the other nodes of a survey@>
  default: pass_rigid(node);
  }
  return next;
}

@ A whatsit may be a picture, which has a size.

@<Cases for the other nodes of a survey@>=
case NodeKind::kern:
  pass_space(node.as<KernNode>().width, in_text && vanishes_at_break(node));
  break;
case NodeKind::math:
  if (node.as<MathNode>().bracket <= Bracket::end_m) in_text = node.as<MathNode>().is_end();
  pass_space(node.as<MathNode>().width, in_text);
  break;
case NodeKind::penalty: offer({&node, node.as<PenaltyNode>().penalty}); break;
case NodeKind::discretionary:
  offer(breakpoint_at(node.as<DiscretionaryNode>(), fonts, equivalents));
  for (int left = node.as<DiscretionaryNode>().replace_count; left > 0; --left)
    pass_rigid(*std::exchange(next, next->next.get()));
  break;
case NodeKind::whatsit:
  if (hyphenates) hyphenator.pass_whatsit(node.as<WhatsitNode>());
  if (const Area* const room = room_of(node)) width += room->width.sp;
  height = Stop::unknown;
  break;

@ Boxes, rules, and the nodes that move to the page are left for packaging to measure.

@c
void Survey::pass_rigid(const Node& node) {
  width += rigid_width(fonts, node).sp;
  if (node.is(NodeKind::character) || node.is(NodeKind::ligature)) {
    height = std::max(height, fonts.glyph(node.as<CharNode>()).height);
    depth = std::max(depth, fonts.glyph(node.as<CharNode>()).depth);
  } else if (!node.is(NodeKind::kern)) height = Stop::unknown;
}

@ Much happens at the two ends of a line: spaces vanish, margins come, words are divided. But what
lies between the end of its first word and the end of its last whole one stays as we have seen it.
In the line `tion of the long para-' that is `\ of the long'. The line runs from stop |first| to
stop |last|.

@c
MeasuredPart Survey::middle_of(std::size_t first, std::size_t last) const {
  do ++first; while (first < last && !stops[first].ends_word);
  while (last > first && !stops[last].ends_word) --last;
  Scaled above, below;
  for (std::size_t index = first + 1; index <= last; ++index) {
    above.sp = std::max(above.sp, stops[index].height.sp);
    below.sp = std::max(below.sp, stops[index].depth.sp);
  }
  if (first == last || above == Stop::unknown) return {};
  const Extent size = stops[last].totals - stops[first].totals;
  return {stops[first].point.node, stops[last].point.node, size.width, above, below, size.shrink,
          size.stretch};
}
}
