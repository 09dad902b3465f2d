@* What checkpoints need from the machine.
A job that skips a segment must find out, quickly and without leaving a trace, whether its files
are still what they were. It must also keep its record until the next run. A |Host| can do neither,
so such a job is given a |Keeper| as well; that of the \.{weftex} command is in \module{keeping}.

@(keepers.hpp@>=
#pragma once
#include "base/host.hpp"

namespace weftex {
class Keeper {
public:
  virtual ~Keeper() = default;
  @<Looking without touching@>
  @<Keeping a record@>
};
}

@ |look_for| gives what |Host::open_input| would, but does not add the file to the list that
\.{-recorder} makes, and opens it only if it is asked to. If the segment is then skipped,
|note_input| makes up for that: the file counts as read, or as missed if its |path| is empty.
|would_write| gives the name under which a file would be written, and nothing if that is likely to
fail.

@<Looking without touching@>=
virtual InputFile look_for(std::string_view name, InputUse use, bool opens) = 0;
virtual void note_input(std::string_view name, InputUse use, const std::string& path) = 0;
virtual std::string would_write(std::string_view name, OutputUse use) = 0;
virtual FileVersion version_of(const std::string& path) = 0;

@ |keep| puts a file in the cache, and |recall| gets it back. What that gives lasts as long as the
keeper, and is empty if there is no such file. A file that cannot be kept is dropped without a word.
The |setting| spells out all about the machine that can make a difference to a job, other than the
answers to its questions.

@<Keeping a record@>=
virtual std::string_view recall(const std::string& name) = 0;
virtual void keep(const std::string& name, std::string_view content) = 0;
virtual void explain(const std::string& sentence) = 0;
std::string setting;
std::int64_t most_bytes = 0;  // of all records together
std::size_t largest_record() const {
  return static_cast<std::size_t>(most_bytes < 1 << 30 ? most_bytes : 1 << 30);
}
int share = 0;  // the percentage of a job's time that checkpoints may take
