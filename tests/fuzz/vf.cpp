// Any bytes as a virtual font. What is accepted must be safe to draw without further checks.
#include "pdf/vf-files.hpp"
#include "sandbox.hpp"

using namespace weftex;
using namespace fuzzing;

namespace {
void check(const VirtualFontFile& file, const Packet& packet) {
  require(packet.first <= packet.end && packet.end <= file.strokes.size(), "a packet has strokes");
  int pushes = 0;
  for (std::uint32_t index = packet.first; index < packet.end; ++index) {
    const Stroke& stroke = file.strokes[index];
    if (stroke.kind == Stroke::Kind::character)
      require(stroke.index < file.fonts.size(), "a character has a font");
    if (stroke.kind == Stroke::Kind::special)
      require(stroke.index < file.specials.size(), "a special has a text");
    if (stroke.kind == Stroke::Kind::push) ++pushes;
    if (stroke.kind == Stroke::Kind::pop) require(--pushes >= 0, "a pop has a push");
  }
}
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const Scaled font_size : {Scaled{1}, points(10), points(2047)}) try {
      const VirtualFontFile file = parse_vf(text_of(data, size), font_size);
      for (const LocalFont& font : file.fonts)
        require(font.size > zero_pt && font.size < points(2048), "a local font can be loaded");
      for (const Packet& packet : file.packets) check(file, packet);
    } catch (const BadVirtualFont& bad) {
      require(!bad.cause.empty(), "a refusal has a cause");
    }
  return 0;
}
