@* Embedding a Type 1 font.
A font has hundreds of glyphs, and a document uses a few dozen. This module makes the {\it subset\/}
that goes into the PDF file: the same program, with the definitions that are not needed left out.
|embed_type1| is given the bytes of the file, and a descriptor that says which glyphs are wanted. It
completes the descriptor from what the font says of itself, and returns the stream.

@(type1-subsets.hpp@>=
#pragma once
#include "pdf/font-descriptors.hpp"

namespace weftex {
FontProgram embed_type1(std::string file, FontDescriptor& descriptor, SubsetTags& tags,
                        const Warner& warn);
}

@ The stream is the open part followed by the closed part in binary, and its dictionary gives the
length of each. The third length is that of the zeros for printers, which we leave out.

@c
#include "pdf/type1-subsets.hpp"
#include "pdf/charstrings.hpp"
#include "pdf/type1-headers.hpp"

namespace weftex {
namespace {
@<Putting the closed part together@>
}

FontProgram embed_type1(std::string file, FontDescriptor& descriptor, SubsetTags& tags,
                        const Warner& warn) {
  const Type1Font font(std::move(file));
  read_keys(font.open_part(), descriptor);
  read_keys(font.preamble(), descriptor);
  descriptor.name += descriptor.entry.changes();
  std::vector<Need> needs(font.charstrings.size(), Need::needed);
  std::string open_part;
  if (descriptor.entry.embedding == Embedding::subset)
    @<Choose the subset, and write the open part@>
  else open_part = rewritten_header(font.open_part(), descriptor);
  const std::string closed = file_cipher.enciphered(closed_part(font, needs, descriptor));
  PdfText entries;
  entries << "/Length1 " << open_part.size() << " /Length2 " << closed.size() << " /Length3 0";
  return {"/FontFile", std::move(entries.bytes), open_part + closed, closed.size()};
}
}

@ Where the map names no encoding, only now can we tell which glyphs the codes stand for.

@<Choose the subset, and write the open part@>= {
  BuiltInEncoding encoding = read_built_in_encoding(font.open_part());
  for (int code = 0; code < 256; ++code)
    if (descriptor.codes[code])
      descriptor.glyphs.emplace(encoding.names[code].empty() ? no_glyph : encoding.names[code]);
  descriptor.name = tags.tagged(descriptor.name, descriptor.glyphs, warn);
  if (!descriptor.wants_all_glyphs) needs = trace_glyphs(font, descriptor.glyphs, warn);
  open_part = rewritten_header(encoding.before, descriptor)
              + rewritten_encoding(encoding, descriptor.glyphs)
              + rewritten_header(encoding.after, descriptor);
  descriptor.built_in = std::make_unique<GlyphNames>(std::move(encoding.names));
}

@ The size of an array or a dictionary is announced before its elements, as in \.{/Subrs 547 array}.

@<Putting the closed part together@>=
std::string with_size(std::string text, std::string_view key, std::size_t size) {
  for (std::size_t at = text.size(); at > 0 && (at = text.rfind(key, at - 1)) != text.npos;) {
    const std::size_t first = text.find_first_not_of(" \t\r\n", at + key.size());
    if (first == text.npos || !is_decimal_digit(text[first])) continue;
    const std::size_t end = std::min(text.find_first_not_of("0123456789", first), text.size());
    return text.replace(first, end - first, std::to_string(size));
  }
  return text;
}

@ Glyphs call subroutines by number, and so the numbers must stay. The array ends with the last one
that is needed. Some viewers object to holes in it, so the others before that become stubs, which
return at once.

@<Putting the closed part together@>=
std::string closed_part(const Type1Font& font, const std::vector<Need>& needs,
                        const FontDescriptor& descriptor) {
  std::int64_t last_subroutine = -1;
  std::size_t glyph_count = 0;
  for (std::size_t index = 0; index < needs.size(); ++index)
    if (const Charstring& each = font.charstrings[index]; needs[index] != Need::none) {
      last_subroutine = std::max<std::int64_t>(last_subroutine, each.number);
      if (each.is_glyph()) ++glyph_count;
    }
  const std::string stub = glyph_cipher.enciphered(std::string(font.padding, 0) + return_command);
  PdfText text;
  text << std::string(4, '\0');
  std::size_t done = 0;
  for (std::size_t index = 0; index < needs.size(); ++index) {
    const Charstring& each = font.charstrings[index];
    if (done < each.start) @<Copy what stands between two definitions@>
    done = each.end;
    if (needs[index] == Need::none && (each.is_glyph() || each.number > last_subroutine)) continue;
    std::string code = needs[index] == Need::none ? stub : font.code_of(each);
    if (needs[index] == Need::lacks_return) code += glyph_cipher.after(code).masked(return_command);
    text << font.text(each.start, each.length_at) << code.size()
         << font.text(each.code_at - 4, each.code_at) << code << font.text(each.code_at, each.end);
  }
  text << font.text(done, font.closed_text.size()) << '\n';
  return std::move(text.bytes);
}

@ A font that goes in with all its glyphs keeps the sizes that it announces.

@<Copy what stands between two definitions@>= {
  std::string between = index == 0 ? rewritten_header(font.preamble(), descriptor)
                                   : std::string(font.text(done, each.start));
  if (descriptor.entry.embedding == Embedding::subset && !descriptor.wants_all_glyphs) {
    between = with_size(std::move(between), "/CharStrings", glyph_count);
    if (!each.is_glyph())
      between = with_size(std::move(between), "/Subrs", last_subroutine + 1);
  }
  text << between;
}
