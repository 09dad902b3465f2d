@* Breaking a paragraph into lines.
This module turns the paragraph on top of the nest into lines on the list below it. One call does it
all: |breaker.break_paragraph(false)| pops the paragraph, appends the lines with the penalties and
migrated material between them, brings \.{\\prevgraf} up to date, and returns the box of the last
line. The argument says whether a display follows. The paragraph must not be empty.

Here we find the places where a line may end and run the passes. The search of part~38 chooses among
those places, and the next module cuts the list at the chosen ones.

@(line-breaking.hpp@>=
#pragma once
#include "layout/quick-breaking.hpp"

namespace weftex {
class FineLines;
@<What breaking lines uses@>
@ The |hyphenator| is called when a pass without hyphens has failed, and the |packer| makes each
line a box. |fine_measure| and |fine_lines| do something only at the pdftex level.

@<What breaking lines uses@>=
struct LineBreakerUses {
  const Settings& settings;
  Printer& out;
  Errors& errors;
  LogOpener& log_opener;
  BoxDisplay& boxes;
  NodePool& nodes;
  const Fonts& fonts;
  Equivalents& equivalents;
  Nest& nest;
  Packager& packer;
  Hyphenator& hyphenator;
  FineMeasure& fine_measure;
  FineLines& fine_lines;
};

@ The breaker has two searches. The |quick| one is a short cut for ordinary paragraphs, and is in
\module{quick-breaking}.

@(line-breaking.hpp@>=
class LineBreaker : LineBreakerUses {
public:
  explicit LineBreaker(LineBreakerUses uses)
      : LineBreakerUses(uses), search(uses.fonts, uses.equivalents), trace(uses.out, uses.boxes),
        quick({uses.errors, uses.fonts, uses.equivalents, uses.hyphenator}) {}
  BoxNode* break_paragraph(bool before_display);

private:
  @<Choosing the breaks@>
  @<Making the lines@>
};
}

@ While we work, the paragraph hangs from an |anchor|, so that every node has one before it. It ends
with the glue of \.{\\parfillskip}.

@<Choosing the breaks@>=
void take_paragraph();
Pass first_pass();
const std::vector<Node*>& run_passes(Pass& pass, Language language);
const std::vector<Node*>* make_pass(const Pass& pass);
bool sweep(bool hyphenates, const Node* hyphenates_from);
Node* pass_discretionary(DiscretionaryNode& choice);
void pass_space(Node& node, Scaled width, bool may_break);
void make_shrink_finite(Glue& glue);

BreakSearch search;
BreakTrace trace;
QuickSearch quick;
Node* anchor = nullptr;
GlueNode* par_fill = nullptr;
bool has_reported_shrink = false, was_quick = false;

@ These steps are in \module{setting-lines}. A |LineEnd| has the last node of a line, and says
whether the break was at a discretionary and whether that has left text to start the next line.

@<Making the lines@>=
struct LineEnd {
  Node* last;
  bool at_discretionary = false, starts_next = false;
};
BoxNode* set_lines(const std::vector<Node*>& breaks, const LineShape& shape, bool before_display);
LineEnd end_line(Node* place);
LineEnd take_discretionary(DiscretionaryNode& choice);
Node* end_last_line();
void reopen_segments(const Node* place);
void close_segments(Node* right_skip);
BoxNode* append_line(Node* last, LineMeasure measure, bool is_first, bool is_last);
void append_penalty(std::int32_t line, std::int32_t above, std::int32_t below, bool is_broken,
                    bool before_display);
void prune(const Node* next_break);

SegmentStack segments;
MeasuredPart middle;  // of the line in hand

@ Complaints about the lines will name the line of input on which the paragraph began.

@c
#include "layout/line-breaking.hpp"
#include "layout/fine-measuring.hpp"

namespace weftex {
BoxNode* LineBreaker::break_paragraph(bool before_display) {
  packer.origin_line = nest.top().line;
  const Language language = nest.top().initial_language;
  take_paragraph();
  Pass pass = first_pass();
  const std::vector<Node*>& breaks = run_passes(pass, language);
  BoxNode* const last_line = set_lines(breaks, pass.shape, before_display);
  nodes.release(anchor);
  packer.origin_line = 0;
  return last_line;
}

@ A paragraph loses its final space and ends with \.{\\penalty10000\\hskip\\parfillskip}. To find
the node before that space would take a walk through the whole list. So the space itself becomes the
new glue, the sweep knows that it is no place to break, and the penalty is put in when the last line
is made.

@c
void LineBreaker::take_paragraph() {
  Node* const last = nest.tail();
  par_fill = equivalents.make_glue(Skip::par_fill);
  if (last != nullptr && last->is(NodeKind::glue)) {
    auto& space = last->as<GlueNode>();
    nodes.discard_list(space.leader.take());
    space.role = GlueRole::plain;
    space.parameter = Skip::par_fill;
    space.glue = par_fill->glue;
    space.position = par_fill->position;
    nodes.release(std::exchange(par_fill, &space));
  } else nest.append(par_fill);
  anchor = nodes.make<PenaltyNode>(infinite_penalty);
  anchor->next = nest.pop();
}

@ Infinite shrink in \.{\\leftskip} or \.{\\rightskip} is mended in the parameter itself, at
whatever level it was set, so that later paragraphs do not complain again.

@c
Pass LineBreaker::first_pass() {
  has_reported_shrink = false;
  Pass pass{.shape = LineShape(equivalents),
            .first_line = wrapped(std::int64_t{nest.top().prev_graf} + 1),
            .threshold = equivalents[Integer::pretolerance]};
  for (const Skip side : {Skip::left, Skip::right}) {
    Glue& margin = nodes.at(equivalents.number(slot(side)))->as<GlueNode>().glue;
    if (shrinks_infinitely(margin)) {
      make_shrink_finite(margin);
      equivalents.identify(margin);
    }
    pass.margins.add(margin);
  }
  pass.last_line_fit = {equivalents[Integer::last_line_fit], par_fill->glue, pass.margins};
  if (equivalents[Integer::tracing_paragraphs] > 0) pass.trace = &trace;
  if (fine_measure.start_paragraph()) pass.fine = &fine_measure;
  return pass;
}

@ The error is given once in a paragraph. It steps out of the trace so as to be seen on the
terminal. For the margins the trace has not begun, but the log gets the same blank line.

@c
void LineBreaker::make_shrink_finite(Glue& glue) {
  glue.shrink_order = GlueOrder::normal;
  glue.identity = Glue::anonymous;
  if (std::exchange(has_reported_shrink, true)) return;
  const bool is_tracing = equivalents[Integer::tracing_paragraphs] > 0;
  if (is_tracing) {
    out << fresh_line << new_line;
    errors.set_interaction(errors.interaction());
  }
  errors.report("Infinite glue shrinkage found in a paragraph",
                "Glue that can shrink without limit, such as \\hss, would let any amount of text "
                "fit on one line. Its shrink has been made finite, a point for each fil. Put such "
                "glue inside an \\hbox, or give it a finite shrink.");
  if (is_tracing) errors.begin_diagnostic();
}

@ The first pass tries to do without hyphenation, within \.{\\pretolerance}; a negative value skips
it. The second hyphenates, and allows \.{\\tolerance}. If that fails too and there is an
\.{\\emergencystretch}, a third pretends that every line has that much more stretch.

A message in the midst of the trace may have disturbed the printer's destination, so we set it
afresh at the end.

@c
const std::vector<Node*>& LineBreaker::run_passes(Pass& pass, Language language) {
  const Scaled emergency = equivalents[Dimension::emergency_stretch];
  const auto announce = [&](std::string_view name) {
    if (pass.trace != nullptr) out << fresh_line << name;
  };
  const auto allow_hyphens = [&] {
    pass.threshold = equivalents[Integer::tolerance];
    pass.hyphenates = true;
    pass.is_final = emergency <= zero_pt;
  };
  if (pass.trace != nullptr) errors.begin_diagnostic();
  if (pass.threshold >= 0) announce("@@firstpass");
  else allow_hyphens();
  while (true) {
    @<Make one pass, and return its result if it has one@>
    if (pass.is_final) errors.confusion("line breaking");
    announce(pass.hyphenates ? "@@emergencypass" : "@@secondpass");
    if (pass.hyphenates) {
      pass.margins.stretch[GlueOrder::normal] += emergency;
      pass.is_final = true;
    } else allow_hyphens();
  }
}

@ A pass fails when no break is active any more, and often does so long before the end of the
paragraph. What it has hyphenated stays hyphenated for the next.

@<Make one pass...@>=
if (pass.hyphenates) hyphenator.start_paragraph(language);
if (const std::vector<Node*>* const breaks = make_pass(pass)) {
  if (pass.trace != nullptr) {
    errors.end_diagnostic(true);
    log_opener.ensure_log_is_open();
    errors.set_interaction(errors.interaction());
  }
  return *breaks;
}

@ The result of a pass is the nodes at which the lines end, or |nullptr| if it has failed.

@c
const std::vector<Node*>* LineBreaker::make_pass(const Pass& pass) {
  const Node* hyphenates_from = nullptr;
  @<Return the result of a quick pass, if one can be made@>
  trace.start(anchor);
  search.start(pass);
  if (pass.fine != nullptr) pass.fine->start_pass(anchor->next);
  if (!sweep(pass.hyphenates && hyphenates_from == nullptr, hyphenates_from)) return nullptr;
  const ActiveBreak* const end = search.finish();
  if (end == nullptr) return nullptr;
  par_fill->glue = LastLineFit::adjusted(par_fill->glue, end->above);
  return &search.path_to(*end);
}

@ If a quick pass is abandoned half way, the sweep must not hyphenate the first half again.

@<Return the result of a quick pass...@>=
was_quick = settings.short_cuts != ShortCuts::never && quick.suits(pass);
if (was_quick) {
  const QuickSearch::Outcome outcome = quick.make_pass(pass, *anchor, *par_fill);
  if (outcome == QuickSearch::Outcome::succeeded) return &quick.path;
  if (outcome == QuickSearch::Outcome::failed) return nullptr;
  if (pass.hyphenates) hyphenates_from = quick.survey.place;
  was_quick = false;
}

@ The sweep answers whether it reached the end with any break still active. Between the brackets of
a formula only penalties and discretionaries are places to break. Words are hyphenated just ahead of
the sweep, so a pass that fails early wastes little. At worst a pass takes a time that grows with
the cube of the number of breaks, so it must be possible to stop one.

After an abandoned quick pass, the sweep |hyphenates_from| a given node on.

@c
bool LineBreaker::sweep(bool hyphenates, const Node* hyphenates_from) {
  bool in_text = true;
  const Node* previous = anchor;
  for (Node* node = anchor->next; node != nullptr;) {
    if (search.has_failed()) return false;
    errors.attend_to_requests();
    @<Pass over a run of characters@>
    if (node == hyphenates_from) hyphenates = true;
    Node* next = node->next;
    switch (node->kind) {
      @<Cases for nodes at which a line may end@>
    case NodeKind::whatsit:
      if (hyphenates) hyphenator.pass_whatsit(node->as<WhatsitNode>());
      if (const Area* const room = room_of(*node)) search.totals.width += room->width;
      break;
    default: search.totals.width += rigid_width(fonts, *node);
    }
    previous = node;
    node = next;
  }
  return true;
}

@ Most nodes are characters. A run of them cannot be the end of the list.

@<Pass over a run of characters@>=
Scaled run;
for (; node->is(NodeKind::character); node = node->as<CharNode>().following()) {
  run += fonts.glyph(node->as<CharNode>()).width;
  previous = node;
}
search.totals.width += run;

@ Of several spaces in a row only the first is a place to break: glue qualifies if what precedes it
would not vanish at a break.

@<Cases for nodes at which a line may end@>=
case NodeKind::glue: {
  if (in_text && node != par_fill && !vanishes_at_break(*previous)) search.consider({node});
  Glue& glue = node->as<GlueNode>().glue;
  if (shrinks_infinitely(glue)) [[unlikely]] make_shrink_finite(glue);
  search.totals.add(glue);
  if (hyphenates && in_text) {
    hyphenator.hyphenate_after(*node);
    next = node->next;
  }
  break;
}
case NodeKind::kern:
  pass_space(*node, node->as<KernNode>().width, in_text && vanishes_at_break(*node));
  break;
case NodeKind::math: {
  const auto& math = node->as<MathNode>();
  if (math.bracket <= Bracket::end_m) in_text = math.is_end();
  pass_space(*node, math.width, in_text);
  break;
}
case NodeKind::penalty: search.consider({node, node->as<PenaltyNode>().penalty}); break;
case NodeKind::discretionary: next = pass_discretionary(node->as<DiscretionaryNode>()); break;

@ An explicit kern or a math node is a place to break if glue follows it.

@c
inline void LineBreaker::pass_space(Node& node, Scaled width, bool may_break) {
  if (may_break && node.next->is(NodeKind::glue) && node.next.get() != par_fill)
    search.consider({&node});
  search.totals.width += width;
}

@ There can be no break among the nodes that a discretionary would replace.

@c
Node* LineBreaker::pass_discretionary(DiscretionaryNode& choice) {
  search.consider(breakpoint_at(choice, fonts, equivalents));
  Node* node = choice.next;
  for (int count = choice.replace_count; count > 0; --count, node = node->next)
    search.totals.width += rigid_width(fonts, *node);
  return node;
}
}
