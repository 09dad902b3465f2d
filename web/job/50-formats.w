@* Formats, as a job sees them.
This module is all that a job knows about format files. To load one it asks a |FormatStore|
for a name, and shows the archive that comes back to the |transfer| function of each of its
parts. To dump one it shows a |FormatWriter| to the same functions, in the same order, and then
has it write itself out.

That is the quick way, and it serves only the program that made the file. Any other builds its
tables from the format's description (\module{descriptions}).

@(formats.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include "base/streams.hpp"
#include <optional>
#include <vector>

namespace weftex {
@<Loading a format@>
@<Dumping a format@>
}

@ A format that can be used as an archive answers that there is no |description_to_use|. If that is
found to be bad, |refuse| throws a |FileFailure| with the reason, the file's name and the remedy.

@<Loading a format@>=
class Format : public Archive {
public:
  virtual std::optional<std::string> description_to_use(const Limits& limits) = 0;
  virtual std::uint64_t stated_checksum() const = 0;
  virtual void refuse(const std::string& reason) const = 0;
};

@ A file is checked before it is offered, so nearly every fault is known while the job can still
turn to another format. Without an archive, |problem| is a sentence or two that give the reason
and the remedy. An archive can still throw |FileFailure|, if the file cannot be read after all or
holds other pieces than those asked for. It may be
destroyed as soon as loading is over.

@<Loading a format@>=
struct OpenedFormat {
  std::unique_ptr<Format> archive;
  bool is_missing = false;  // there is no such file, rather than a bad one
  std::string problem;
};

class FormatStore {
public:
  virtual ~FormatStore() = default;
  virtual OpenedFormat open(std::string_view name) = 0;  // with or without its suffix
};

@ A writer copies what it is shown, so the pieces need not outlive the call. The description,
if there is to be one, is added after them. |write_to| leaves the sink open.

@<Dumping a format@>=
class FormatWriter final : public Archive {
public:
  bool is_loading() const override { return false; }
  std::size_t region(std::string_view label, Region& memory, std::size_t used) override {
    bytes(label, {memory.data(), used});
    return used;
  }
  void bytes(std::string_view label, std::span<std::byte> object) override {
    pieces.push_back({std::string(label), {reinterpret_cast<char*>(object.data()), object.size()}});
  }
  void add_description(std::string description) {
    pieces.push_back({"description", std::move(description)});
  }
  void write_to(ByteSink& sink) const;
  bool has_all_in_tables = true;  // else the format is always built from its description

private:
  struct Piece {
    std::string label, content;
  };
  std::vector<Piece> pieces;
};
