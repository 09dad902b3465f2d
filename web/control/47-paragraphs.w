@* Beginning and ending paragraphs.
This module moves between vertical and horizontal mode. A paragraph begins by itself when something
horizontal turns up in a vertical list, and ends at \.{\\par} or when something vertical turns up in
it. The token that begins it is read again, after the indentation and \.{\\everypar}:
@^paragraphs, beginning and ending@>
\example
\everypar={\message{everypar}} \def\par{\message{par}\endgraf}
\setbox0=\vbox{a\message{a}\vskip1pt b\message{b}}
\gives
everypar a par everypar b
\endexample
The \.{\\vskip} has inserted a \.{\\par} token, but the end of the box has not.

@ A finished paragraph goes to the |line_breaker|. The |page_builder| is called when one begins and
when one ends, if it is on the main vertical list.

@(paragraphs.hpp@>=
#pragma once
#include "control/recovery.hpp"
#include "control/words.hpp"

namespace weftex {
class LineBreaker;
class PageBuilder;

enum class ListEnd : std::uint8_t { box = 1, other };  // as partokencontext numbers them

struct ParagraphsUses {
  Errors& errors;
  const Names& names;
  NodePool& nodes;
  const Equivalents& equivalents;
  SaveStack& saves;
  Nest& nest;
  Input& input;
  const WordSetter& words;
  Recovery& recovery;
  LineBreaker& line_breaker;
  PageBuilder& page_builder;
};

@ The main loop calls |begin_for| and |end_for| with a command that is in the wrong direction,
|start| for \.{\\indent} and \.{\\noindent}, and |obey_par| for \.{\\par}. Whoever closes a vertical
list calls |end|.

@(paragraphs.hpp@>=
class Paragraphs : ParagraphsUses {
public:
  explicit Paragraphs(ParagraphsUses uses) : ParagraphsUses(uses) {}
  void begin_for(Lexeme command);
  void start(ParagraphStart how);
  void push_paragraph();
  void obey_par(Lexeme command);
  void end_for(Lexeme command);
  bool insert_par_token(Lexeme closer, ListEnd context);
  void end();
  void reset_shape();

private:
  void begin(bool is_indented);
  BoxNode* make_indentation();
};
}

@ \.{\\parskip} goes before each paragraph, except at the top of a vbox. The page builder gets to
see it at once, so that a page can end before the paragraph has been read. \.{\\everypar} has been
put into the input by then, but not read; an output routine goes on top of it, and so runs first.

@c
#include "control/paragraphs.hpp"
#include "control/page-builder.hpp"
#include "layout/line-breaking.hpp"

namespace weftex {
void Paragraphs::begin(bool is_indented) {
  nest.top().prev_graf = 0;
  if (nest.mode() == Mode::vertical || nest.tail() != nullptr)
    nest.append(equivalents.make_glue(Skip::par));
  push_paragraph();
  if (is_indented) nest.append(make_indentation());
  input.begin_parameter(Toks::every_par);
  if (nest.depth() == 1) page_builder.build();
}

void Paragraphs::begin_for(Lexeme command) {
  input.back_up(command.token);
  begin(true);
}

@ A paragraph notes the language in which it starts, since hyphenation comes only at its end.

@c
void Paragraphs::push_paragraph() {
  ListState& paragraph = nest.push(Mode::horizontal);
  paragraph.space_factor = 1000;
  paragraph.initial_language = words.language_numbered(equivalents[Integer::language]);
  paragraph.language = paragraph.initial_language.number;
}

@ An \.{\\indent} within a paragraph or a formula is just an empty box.

@c
BoxNode* Paragraphs::make_indentation() {
  auto* const box = nodes.make<BoxNode>();
  box->width = equivalents[Dimension::par_indent];
  return box;
}

void Paragraphs::start(ParagraphStart how) {
  if (is_vertical(nest.mode())) return begin(how != ParagraphStart::no_indent);
  if (how != ParagraphStart::indent) return;
  if (is_horizontal(nest.mode())) {
    nest.append(make_indentation());
    nest.top().space_factor = 1000;
    return;
  }
  MathField& nucleus = nest.append(nodes.make<Noad>())->nucleus;
  nucleus.kind = FieldKind::box;
  nucleus.list = make_indentation();
}

@ Between paragraphs, \.{\\par} only resets their shape and lets the page builder run. If it comes
in a cell of an alignment that has had more right braces than left ones, a group is closed first,
with an error.

@c
void Paragraphs::obey_par(Lexeme command) {
  if (is_vertical(nest.mode())) reset_shape();
  else {
    if (input.braces.lacks_left_brace()) recovery.close_group_for(command);
    end();
  }
  if (nest.mode() == Mode::vertical) page_builder.build();
}

@ A paragraph with nothing in it, such as \.{\\noindent\\par}, gives no line at all. The end of a
paragraph also starts the count of errors afresh.

@c
void Paragraphs::end() {
  if (nest.mode() != Mode::horizontal) return;
  if (nest.tail() == nullptr) nest.pop();
  else line_breaker.break_paragraph(false);
  nodes.discard_list(std::exchange(nest.top().open_segments, nullptr));
  reset_shape();
  errors.reset_count();
}

@ A vertical command ends the paragraph by way of the token \.{\\par}, whatever that means at
present, and is then read again. In an hbox there is no paragraph to end, and we guess that the
box's right brace is missing.

@c
void Paragraphs::end_for(Lexeme command) {
  if (nest.mode() == Mode::horizontal) {
    input.back_up(command.token);
    input.insert(names.par_token);
  } else if (!command.is(Command::hrule)) recovery.close_group_for(command);
  else {
    errors.headline() << "You can't use `" << escaped("hrule") << "' here except with leaders";
    errors.conclude("An hbox cannot hold an \\hrule, so it has been ignored. Use \\vrule with a "
                    "width, or \\hrulefill.");
  }
}

@ The end of a \.{\\vbox} ends a paragraph directly, without the token. But if \.{\\partokencontext}
is 1 or more, the |closer| is put back behind a \.{\\par}, and the caller must wait for it to come
again. At 2, the same goes for the other ends of a vertical list, such as that of an insertion or a
cell.

@c
bool Paragraphs::insert_par_token(Lexeme closer, ListEnd context) {
  const bool is_wanted = equivalents[Integer::par_token_context] >= static_cast<int>(context);
  if (!is_wanted || nest.mode() != Mode::horizontal) return false;
  end_for(closer);
  return true;
}

@ The parameters that give one paragraph a special shape are reset after it, and at the start of a
vertical box.

@c
void Paragraphs::reset_shape() {
  if (equivalents[Integer::looseness] != 0) saves.assign(Integer::looseness, 0);
  if (equivalents[Dimension::hang_indent] != zero_pt) saves.assign(Dimension::hang_indent, zero_pt);
  if (equivalents[Integer::hang_after] != 1) saves.assign(Integer::hang_after, 1);
  for (const Shape shape : {Shape::paragraph, Shape::inter_line_penalties})
    if (equivalents.list(slot(shape)).exists()) saves.assign(slot(shape), TokenList{});
}
}
