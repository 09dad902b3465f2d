@* Formats, as a job sees them.
This module is all that a job knows about format files. To load one it asks a |FormatStore|
for a name, and shows the archive that comes back to the |transfer| function of each of its
parts. To dump one it shows a |FormatWriter| to the same functions, in the same order, and then
has it write itself out.

@(formats.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include "base/streams.hpp"
#include <vector>

namespace weftex {
@<Loading a format@>
@<Dumping a format@>
}

@ A file is checked before it is offered, so nearly every fault is known while the job can still
turn to another format. Without an archive, |problem| is a sentence or two that give the reason
and the remedy. An archive can still throw |FileFailure|, if the file cannot be read after all or
holds other pieces than those asked for. It may be
destroyed as soon as loading is over.

@<Loading a format@>=
struct OpenedFormat {
  std::unique_ptr<Archive> archive;
  bool is_missing = false;  // there is no such file, rather than a bad one
  std::string problem;
};

class FormatStore {
public:
  virtual ~FormatStore() = default;
  virtual OpenedFormat open(std::string_view name) = 0;  // with or without its suffix
};

@ A writer copies what it is shown, so the pieces need not outlive the call. |write_to| leaves the
sink open.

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
  void write_to(ByteSink& sink) const;

private:
  struct Piece {
    std::string label, content;
  };
  std::vector<Piece> pieces;
};
