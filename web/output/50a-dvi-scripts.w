@* Scripts of DVI pages.
The bytes of a \.{DVI} page depend on where in the file it falls (\module{dvi-writer}), so a page
that is skipped cannot simply be copied from the last run's file. A job with checkpoints therefore
puts a |DviScript| in front of its writer. That passes each call on, and notes it in the page's {\it
script\/}; and |perform| makes the calls of an old script again.

@(dvi-scripts.hpp@>=
#pragma once
#include "data/states.hpp"
#include "output/dvi-writer.hpp"

namespace weftex {
class ScriptMemory {
public:
  virtual ~ScriptMemory() = default;
  virtual void note_page(std::string_view script) = 0;
};

class DviScript final : public BackEnd {
public:
  DviScript(DviWriter& destination, PageFacts facts);
  @<The calls that a script notes@>
  static void perform(std::string_view script, DviWriter& writer);
  Coder notes;

private:
  @<A call@>
};
}

@ The only whatsits that come this far are those for PDF. The writer refuses them and ends the job,
so they need no note.

@<The calls that a script notes@>=
void characters(Point at, FontId font, std::string_view codes, Scaled width) override {
  add({Verb::characters, static_cast<std::uint16_t>(font), at, {width, {}}, codes});
}
void rule(Point at, Scaled width, Scaled height, Axis list) override {
  add({Verb::rule, static_cast<std::uint16_t>(list), at, {width, height}});
}
void special(Point at, std::string_view text) override { add({Verb::special, 0, at, {}, text}); }
void begin_box(const BoxNode&, Point) override { add({Verb::begin_box}); }
void end_box() override { add({Verb::end_box}); }
void approach(Axis axis, Scaled coordinate) override {
  add({Verb::approach, static_cast<std::uint16_t>(axis), {coordinate, {}}});
}
void whatsit(const WhatsitNode& node, const Setting& where) override {
  writer.whatsit(node, where);
}

@ The |detail| is a font or an axis.

@<A call@>=
enum class Verb : std::uint16_t { begin_box, end_box, approach, characters, rule, special };
struct Call {
  Verb verb = Verb::begin_box;
  std::uint16_t detail = 0;
  Point at{}, size{};
  std::string_view text{};
};
void add(Call call);
static void show(Coder& coder, Call& call);
static void make(const Call& call, DviWriter& writer);
DviWriter& writer;

@ A script starts with the page's counts and size. The commonest calls have the fewest operands.

@c
#include "output/dvi-scripts.hpp"

namespace weftex {
DviScript::DviScript(DviWriter& destination, PageFacts facts) : writer(destination) {
  notes.plain(facts);
}

void DviScript::show(Coder& coder, Call& call) {
  coder(call.verb);
  if (call.verb >= Verb::approach) coder(call.detail, call.at.h);
  if (call.verb >= Verb::characters) coder(call.at.v, call.size.h, call.size.v, call.text);
}

void DviScript::add(Call call) {
  show(notes, call);
  make(call, writer);
}

@ The writer takes no notice of which box it is that begins.

@c
void DviScript::make(const Call& call, DviWriter& writer) {
  switch (call.verb) {
  case Verb::begin_box: return writer.begin_box(BoxNode(), {});
  case Verb::end_box: return writer.end_box();
  case Verb::approach: return writer.approach(static_cast<Axis>(call.detail), call.at.h);
  case Verb::characters:
    return writer.characters(call.at, FontId{call.detail}, call.text, call.size.h);
  case Verb::rule:
    return writer.rule(call.at, call.size.h, call.size.v, static_cast<Axis>(call.detail));
  case Verb::special: return writer.special(call.at, call.text);
  }
}

@ The fonts that a script names must have been loaded by now.

@c
void DviScript::perform(std::string_view script, DviWriter& writer) {
  Coder coder{Coder::Pass::loading, {}, script};
  PageFacts facts;
  coder.plain(facts);
  writer.begin_page(facts);
  for (Call call; !coder.unread.empty(); make(call, writer)) show(coder, call);
  writer.end_page();
}
}
