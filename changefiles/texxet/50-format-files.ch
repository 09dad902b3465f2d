The variant's formats are of another kind than those of weftex, and neither takes the other's.

@x
  std::array<char, 8> magic{'W', 'e', 'f', 'T', 'e', 'X', '\x1A', '\n'};
@y
  std::array<char, 8> magic{'W', 'e', 'f', 'X', 'e', 'T', '\x1A', '\n'};
@z

@x
constexpr std::string_view remedy = ". Make it again with weftex -ini.";
@y
constexpr std::string_view remedy = ". Make it again with weftex-xet -ini.";
@z

@x
  constexpr std::array reasons{"is sound", "was not made by WefTeX",
@y
  constexpr std::array reasons{"is sound", "was not made by WefTeX-XeT",
@z
