The brackets of a segment are whatsits, so they never vanish at a line break.

@x
enum class Whatsit : std::uint8_t { open, write, close, special, language, save_position };
@y
enum class Whatsit : std::uint8_t {
  open, write, close, special, language, save_position, direction
};
@z

@x
  Whatsit action;
@y
  Whatsit action;
  Bracket bracket = Bracket::begin_l;  // of a |direction|
  bool is_end() const { return static_cast<int>(bracket) % 2 != 0; }
@z
