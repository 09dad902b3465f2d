@* Making subsets in advance.
This module is a short cut. When the last page of a short paper is out, a fifth of the job is still
to come: a dozen Type~1 fonts must be taken apart, and their subsets made (\module{type1-subsets}).
|EarlySubsets| has a second core share in that. It is given the descriptors in the order in which
they will be written, and works a few fonts ahead.

What it makes is only a guess. The job still opens and reads each file in its turn, and then tries
to |claim| the guess. If there is anything unusual about the font, the answer is empty, and the job
makes the subset itself; so warnings and errors come just when they would have. @^short cuts@>

@(early-subsets.hpp@>=
#pragma once
#include "pdf/font-descriptors.hpp"
#include <deque>

namespace weftex {
class EarlySubsets {
public:
  EarlySubsets(Host& its_host, SecondCore& helper, std::vector<const FontDescriptor*> in_order)
      : host(its_host), second_core(helper), wanted(std::move(in_order)) {}
  std::optional<FontProgram> claim(std::string_view file, FontDescriptor& descriptor,
                                   SubsetTags& tags);

private:
  struct Guess;
  void begin(const FontDescriptor& descriptor);
  Host& host;
  SecondCore& second_core;
  std::vector<const FontDescriptor*> wanted;
  std::size_t begun = 0;
  std::deque<std::pair<std::shared_ptr<Guess>, SecondCore::Ticket>> guesses;
};
}

@ A guess has its own copy of all that it needs, and a set of tags in which none is taken. It has no
|program| if making one met with a fault or a warning.

@c
#include "pdf/early-subsets.hpp"
#include "pdf/type1-subsets.hpp"

namespace weftex {
struct EarlySubsets::Guess {
  explicit Guess(const FontDescriptor& model) : original(&model), entry(model.entry) {
    descriptor.name = model.name;
    descriptor.dimensions = model.dimensions;
    descriptor.glyphs = model.glyphs;
    descriptor.codes = model.codes;
    descriptor.wants_all_glyphs = model.wants_all_glyphs;
  }
  void make() try {
    const Warner give_up = [](const std::string& warning) { throw FontFault{warning}; };
    program = embed_type1(file, descriptor, tags, give_up);
  } catch (const FontFault&) {
    program.reset();
  }
  const FontDescriptor* original;
  MapEntry entry;
  FontDescriptor descriptor{entry};
  std::string file;
  SubsetTags tags;
  std::optional<FontProgram> program;
};

@ The host lets us |peek| at a file without its counting as read. A very large font is left alone,
since several would be in memory at once.

@c
void EarlySubsets::begin(const FontDescriptor& descriptor) {
  InputFile input = host.peek(descriptor.entry.file, InputUse::type1);
  if (!input.source || input.size > 500000) return;
  auto guess = std::make_shared<Guess>(descriptor);
  try {
    guess->file = whole_of(input);
  } catch (const FileFailure&) {
    return;
  }
  const auto work = [guess](std::size_t) {
    guess->make();
    return std::string();
  };
  guesses.emplace_back(guess, second_core.start(work, guess->file.size()));
}

@ A guess is right if it was made from the same bytes, and if no earlier font has taken its tag.

@c
std::optional<FontProgram> EarlySubsets::claim(std::string_view file, FontDescriptor& descriptor,
                                               SubsetTags& tags) {
  constexpr std::size_t most_ahead = 5;
  while (second_core.exists() && begun < wanted.size() && guesses.size() < most_ahead)
    begin(*wanted[begun++]);
  if (guesses.empty() || guesses.front().first->original != &descriptor) return std::nullopt;
  const auto [guess, ticket] = std::move(guesses.front());
  guesses.pop_front();
  second_core.finish(ticket);
  if (!guess->program || guess->file != file || !tags.adopt(guess->tags)) return std::nullopt;
  descriptor.name = std::move(guess->descriptor.name);
  descriptor.dimensions = guess->descriptor.dimensions;
  descriptor.glyphs = std::move(guess->descriptor.glyphs);
  descriptor.built_in = std::move(guess->descriptor.built_in);
  return std::move(guess->program);
}
}
