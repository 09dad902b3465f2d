@* Whether a file has changed.
A {\it sighting\/} is what a file looked like at some moment: |sight(path)| takes one. Later it can
answer two questions. The file |was_saved| if anybody has written it since, even with the same
bytes; it |differs| only if the bytes are other ones. A file that is missing can be sighted too, and
then it differs as soon as it is there.

@(sightings.hpp@>=
#pragma once
#include "system/files.hpp"
#include <map>
#include <optional>

namespace weftex {
struct Sighting {
  std::uint64_t identity = 0;            // 0 if there was nothing to read
  std::optional<std::uint64_t> content;  // its checksum, if that was taken
  bool was_saved(const std::string& path) const;
  bool differs(const std::string& path) const;
  void learn_content(const std::string& path);
};
using Sightings = std::map<std::string, Sighting>;

Sighting sight(const std::string& path);
Sighting sight(const std::string& path, const FileStatus& status);
std::uint64_t identity_of(const std::string& path);
std::optional<std::string> text_of(const std::string& path);
std::uint64_t content_of(const std::string& path);
}

@ A file that cannot be read has no text, and its checksum is~0. One without a size is not opened,
since it may be a pipe or a device that would keep us for ever.

@c
#include "system/sightings.hpp"
#include "base/checksums.hpp"
#include <cstdlib>
#include <ctime>

namespace weftex {
std::optional<std::string> text_of(const std::string& path) {
  const FileStatus status = status_of(path);
  if (!status.is_readable) return std::nullopt;
  std::string text(static_cast<std::size_t>(status.size), '\0');
  if (text.empty()) return text;
  const auto file = File::open(path, File::Access::read);
  if (!file) return std::nullopt;
  text.resize(file->read(text));
  return text;
}

std::uint64_t content_of(const std::string& path) {
  const std::optional<std::string> text = text_of(path);
  return text ? checksum(*text) | 1 : 0;
}

@ A file's {\it identity\/} is a number made from its place on the disk, its size and its times, and
costs one question to the system. For an old file that is enough. But the clock of files is coarse,
so one that was written a moment ago could be written again and keep its identity. Only such a file
is read, for a checksum of its |content|. A pipe or a device is never the same twice, and counts as
nothing.

@c
namespace {
std::uint64_t identity_in(const FileStatus& status, const std::string& path) {
  return status.is_readable && (status.size > 0 || is_ordinary_file(path)) ? status.identity : 0;
}
}

std::uint64_t identity_of(const std::string& path) { return identity_in(status_of(path), path); }
Sighting sight(const std::string& path) { return sight(path, status_of(path)); }

Sighting sight(const std::string& path, const FileStatus& status) {
  Sighting sighting{identity_in(status, path), {}};
  if (sighting.identity != 0 && std::abs(std::time(nullptr) - status.touched) <= 2)
    sighting.content = content_of(path);
  return sighting;
}

@ Whoever is about to overwrite a file can still |learn_content|, unless that is too late. Without
the content we must assume that a file which was saved also differs.

@c
void Sighting::learn_content(const std::string& path) {
  if (!content && identity != 0 && identity == identity_of(path)) content = content_of(path);
}

bool Sighting::was_saved(const std::string& path) const {
  return identity != identity_of(path) || (content && *content != content_of(path));
}

bool Sighting::differs(const std::string& path) const {
  return content ? *content != content_of(path) : identity != identity_of(path);
}
}
