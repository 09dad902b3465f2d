@* Streams of bytes and lines.
This module is all that the engine knows about an open file: it is a |ByteSource| or a
|ByteSink|. Behind either may be a disk, a pipe, or a string in the memory of a program
that uses us as a library.

@(streams.hpp@>=
#pragma once
#include "base/settings.hpp"
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace weftex {
@<Watching what is read@>
@<Sources and sinks@>
@<Gathering small writes@>
@<Cutting a source into lines@>
}

@ A source returns how many bytes it delivered, and zero only at its end. A sink that
cannot take its bytes throws, so that no caller can overlook a full disk. Destructors must
not throw, hence the explicit |close|.

@<Sources and sinks@>=
class ByteSource {
public:
  virtual ~ByteSource() = default;
  virtual std::size_t read(std::span<char> room) = 0;
  virtual LineWatcher* watcher() { return nullptr; }
};

struct FileFailure {
  std::string file, reason;
};

class ByteSink {
public:
  virtual ~ByteSink() = default;
  virtual void write(std::string_view bytes) = 0;
  virtual void close() = 0;
};

std::string read_all(ByteSource& source);

@ A job that keeps checkpoints (part~50a) must know just which lines it has read. So a source may
have a watcher, which is shown each line, and a null pointer at the end.

@<Watching what is read@>=
class LineWatcher {
public:
  virtual ~LineWatcher() = default;
  virtual void saw(const std::string* line) = 0;
};

@ A format is not read from end to end. Each of its tables is wanted in a particular region of
memory (part~9), and |place| puts it there. A system that can map files into memory does that, and
reads only the pages that are used.

@<Sources and sinks@>=
class Region;
class SeekableSource : public ByteSource {
public:
  virtual std::size_t read_at(std::size_t offset, std::span<char> room) = 0;
  virtual void place(std::size_t offset, std::size_t size, Region& memory) = 0;
};

@ Sinks do no buffering of their own. Text arrives a few bytes at a time, and is
collected here without a virtual call. It goes on in whole batches, so how much of it has reached
the disk depends only on how much has been written.

@<Gathering small writes@>=
class TextWriter {
public:
  explicit TextWriter(std::unique_ptr<ByteSink> destination) : sink(std::move(destination)) {}
  void write(std::string_view text) {
    pending += text;
    if (pending.size() >= due) send(pending.size() - (pending.size() - due) % batch_size);
  }
  void flush() { send(pending.size()); }
  void close();
  void show_state(State& state);
  static constexpr std::size_t batch_size = 16384;

private:
  void send(std::size_t count);
  std::unique_ptr<ByteSink> sink;
  std::string pending;
  std::size_t due = batch_size;
};

@ A line ends at LF, CR or the pair CR~LF, or at the end of the file if there is anything
before it. Trailing spaces are dropped, so that a document cannot depend on what its author
cannot see. For the same reason the bytes first go through |as_text|.

@<Cutting a source into lines@>=
class LineReader {
public:
  LineReader(std::unique_ptr<ByteSource> bytes, const Limit& longest_line);
  bool read_line(std::string& line);
  LineWatcher* const watcher;

private:
  bool refill();
  std::unique_ptr<ByteSource> source;
  Limit limit;
  std::string block;
  std::string_view unread;
  bool after_return = false;
};

void drop_trailing_spaces(std::string& line);

@ If a write fails its bytes are given up, so that ending the job does not trip over them
a second time.

@c
#include "base/streams.hpp"
#include "base/encodings.hpp"
#include <array>
#include <utility>

namespace weftex {
void TextWriter::send(std::size_t count) {
  due = batch_size;
  if (count == 0) return;
  std::string batch = std::exchange(pending, {});
  sink->write(std::string_view(batch).substr(0, count));
  batch.erase(0, count);
  pending = std::move(batch);
}

void TextWriter::close() {
  flush();
  sink->close();
}

@ A small file, such as a font's metrics, is easier to take in whole.

@c
std::string read_all(ByteSource& source) {
  std::string all;
  std::array<char, 16384> block{};
  while (const std::size_t count = source.read(block)) all.append(block.data(), count);
  return all;
}

@ Files are read in blocks, so a long document costs no more memory than a short one.

@c
LineReader::LineReader(std::unique_ptr<ByteSource> bytes, const Limit& longest_line)
    : watcher(bytes->watcher()), source(as_text(std::move(bytes))), limit(longest_line) {}

bool LineReader::refill() {
  block.resize(8192);
  unread = {block.data(), source->read(block)};
  return !unread.empty();
}

void drop_trailing_spaces(std::string& line) {
  while (!line.empty() && line.back() == ' ') line.pop_back();
}

@ The two halves of CR~LF may lie in different blocks. So when a line ends at a CR, |after_return|
remembers to skip an LF if that is what comes next. We look for the two bytes separately, since the
library finds one given byte much faster than a loop could find either of two.

@c
bool LineReader::read_line(std::string& line) {
  line.clear();
  bool found = false;
  while (!unread.empty() || refill()) {
    if (std::exchange(after_return, false) && unread.front() == '\n') {
      unread.remove_prefix(1);
      continue;
    }
    found = true;
    std::string_view text = unread.substr(0, unread.find('\n'));
    text = text.substr(0, text.find('\r'));
    if (line.size() + text.size() > limit.value) throw CapacityExceeded{limit};
    line += text;
    unread.remove_prefix(text.size());
    if (unread.empty()) continue;
    after_return = unread.front() == '\r';
    unread.remove_prefix(1);
    break;
  }
  drop_trailing_spaces(line);
  if (watcher != nullptr) watcher->saw(found ? &line : nullptr);
  return found;
}
}
