A script notes where a mirror starts and ends.

@x
void end_box() override { add({Verb::end_box}); }
@y
void end_box() override { add({Verb::end_box}); }
void begin_reflection(Point at) override { add({Verb::begin_reflection, 0, at}); }
void end_reflection(Point at) override { add({Verb::end_reflection, 0, at}); }
@z

@x
enum class Verb : std::uint16_t { begin_box, end_box, approach, characters, rule, special };
@y
enum class Verb : std::uint16_t {
  begin_box, end_box, approach, characters, rule, special, begin_reflection, end_reflection
};
@z

@x
  case Verb::special: return writer.special(call.at, call.text);
@y
  case Verb::special: return writer.special(call.at, call.text);
  case Verb::begin_reflection: return writer.begin_reflection(call.at);
  case Verb::end_reflection: return writer.end_reflection(call.at);
@z
