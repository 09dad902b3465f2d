@* Keeping things between runs.
This module writes files that must never be seen half-written, and keeps {\it notes\/} in the user's
cache folder. A note is a list of strings. Nothing in the cache is precious: a note that is damaged
reads as empty, and one that cannot be written is dropped without a word.

@(cache.hpp@>=
#pragma once
#include "system/files.hpp"
#include "system/processes.hpp"

namespace weftex {
std::unique_ptr<ByteSink> open_aside(const std::string& path, bool even_if_empty = true);
std::unique_ptr<ByteSink> open_successor(const std::string& path);

class Cache {
public:
  explicit Cache(std::string place) : folder(std::move(place)) {}
  static Cache of_user();
  bool exists() const { return !folder.empty(); }
  std::string path_of(std::string_view name) const { return in_folder(folder, name); }
  void store(std::string_view name, std::string_view content) const;
  void write_note(std::string_view name, const Words& note) const;
  Words read_note(std::string_view name) const;
  std::string text_of_note(std::string_view name) const;

private:
  std::string folder;
};
}

@ A file that is written aside takes its proper name only when it is closed. Until then an older
file of that name stays whole, and a job that has mapped the older one keeps it for good.

@c
#include "system/cache.hpp"
#include "base/checksums.hpp"
#include <algorithm>
#include <cerrno>
#include <cstring>

namespace weftex {
namespace {
class FileAside final : public ByteSink {
public:
  FileAside(std::unique_ptr<File> opened, std::string aside, std::string proper, bool if_empty)
      : file(std::move(opened)), draft(std::move(aside)), path(std::move(proper)),
        is_wanted(if_empty) {}
  ~FileAside() override {
    file.reset();
    if (!draft.empty()) std::remove(draft.c_str());
  }
  void write(std::string_view bytes) override;
  void close() override;

private:
  std::unique_ptr<File> file;
  std::string draft, path;
  bool is_wanted, is_whole = true;
};

@ Once a write has failed, closing must not put the remains in the older file's place.

@c
void FileAside::write(std::string_view bytes) {
  is_wanted = is_wanted || !bytes.empty();
  try {
    file->write(bytes);
  } catch (const FileFailure& failure) {
    is_whole = false;
    throw FileFailure{path, failure.reason};
  }
}

void FileAside::close() {
  if (draft.empty() || !is_whole || !is_wanted) return;
  is_whole = false;
  file->close();
  copy_permissions(path, draft);
  if (!replace_file(path, draft)) throw FileFailure{path, last_failure()};
  draft.clear();
}
}

std::unique_ptr<ByteSink> open_aside(const std::string& path, bool even_if_empty) {
  for (int serial = 1;; ++serial) {
    const std::string draft = path + ".part" + std::to_string(serial);
    if (auto file = File::open(draft, File::Access::fresh))
      return std::make_unique<FileAside>(std::move(file), draft, path, even_if_empty);
    if (errno != EEXIST) return nullptr;
  }
}

@ To the user, a file that succeeds another should be as if it had been written in place. So a link
stays a link, a file that may not be written is not replaced, and what is no ordinary file, such as
\.{/dev/null}, is written to directly. But an old file is not given up for an empty one.

@c
std::unique_ptr<ByteSink> open_successor(const std::string& path) {
  const bool is_first = status_of(path).kind == FileKind::missing;
  if (!is_first) {
    if (!is_ordinary_file(path)) return File::open(path, File::Access::write);
    if (!File::open(path, File::Access::append)) return nullptr;
  }
  return open_aside(behind_links(path), is_first);
}

@ The folder is the one that the XDG conventions name. They would have a relative path ignored.

@c
Cache Cache::of_user() {
  const std::string chosen = environment_variable("XDG_CACHE_HOME").value_or("");
  if (is_absolute(chosen)) return Cache(in_folder(chosen, "weftex"));
  const std::string home = environment_variable("HOME").value_or("");
  const bool has_home = is_absolute(home) && status_of(home).kind == FileKind::folder;
  return Cache(has_home ? in_folder(home, ".cache/weftex") : "");
}

void Cache::store(std::string_view name, std::string_view content) const {
  if (!exists()) return;
  make_folders(folder);
  try {
    if (const auto sink = open_aside(path_of(name))) {
      sink->write(content);
      sink->close();
    }
  } catch (const FileFailure&) {
    return;
  }
}

@ On the disk each string ends with a null byte, which no path or variable can contain, and a
checksum follows the last.

@c
void Cache::write_note(std::string_view name, const Words& note) const {
  std::string text;
  for (const std::string& item : note) text.append(item).push_back('\0');
  const std::uint64_t sum = checksum(text);
  store(name, text.append(bytes_of(sum)));
}

@ The text of a note is all that comes before the checksum. One that is missing or damaged has none.

@c
std::string Cache::text_of_note(std::string_view name) const {
  constexpr std::size_t longest_note = 1 << 28;
  const auto file = exists() ? File::open(path_of(name), File::Access::read) : nullptr;
  std::string text;
  try {
    if (file) text.resize(std::min<std::size_t>(file->length(), longest_note));
    if (file) text.resize(file->read_at(0, text));
  } catch (const FileFailure&) {
    return {};
  }
  if (text.size() < sizeof(std::uint64_t)) return {};
  const std::string_view body(text.data(), text.size() - sizeof(std::uint64_t));
  if (!text.ends_with(bytes_of(checksum(body))) || !body.ends_with('\0')) return {};
  text.resize(body.size());
  return text;
}

Words Cache::read_note(std::string_view name) const {
  const std::string text = text_of_note(name);
  Words note;
  for (std::size_t at = 0; at < text.size(); at += note.back().size() + 1)
    note.emplace_back(text.data() + at);
  return note;
}
}
