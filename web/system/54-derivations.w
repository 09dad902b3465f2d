@* Remembering what was worked out from a file.
Some files are large, seldom change, and are read by every job only to work out the same thing; the
index of the font map is the chief example. |recall_or_derive| gives the result from the cache if
the file is as it was, and otherwise calls |derive| and keeps what that returns.

@(derivations.hpp@>=
#pragma once
#include "system/cache.hpp"
#include <functional>

namespace weftex {
std::string recall_or_derive(const Cache& cache, const std::string& whole_path,
                             const std::function<std::string()>& derive);
}

@ A result is stored with one checksum of itself and of all that it rests on: the program that
worked it out, the path, and the file's identity. So a stale result looks just like a damaged one.
Nothing is kept for a file that has changed a moment ago, since its identity cannot be trusted
(\module{evidence}), nor for one that changes while we work. There are only 61 places for results;
if two files get the same one, each overwrites the other's result, which costs only time.

@c
#include "system/derivations.hpp"
#include "base/checksums.hpp"
#include "job/signature.hpp"
#include "system/evidence.hpp"
#include <ctime>

namespace weftex {
namespace {
@<Recalling a result@>
}

std::string recall_or_derive(const Cache& cache, const std::string& path,
                             const std::function<std::string()>& derive) {
  Evidence evidence;
  if (!cache.exists() || !evidence.watch(path, std::time(nullptr))) return derive();
  const std::string name = "derived-" + std::to_string(checksum(path) % 61);
  const std::uint64_t grounds =
      checksum(program_signature() + '\n' + path + '\n' + evidence.seen.begin()->second);
  if (std::optional<std::string> known = recall(cache.path_of(name), grounds))
    return std::move(*known);
  std::string result = derive();
  const std::uint64_t sum = checksum(result, grounds);
  if (DiskView survey; evidence.still_holds(survey))
    cache.store(name, result + std::string(bytes_of(sum)));
  return result;
}
}

@ The checksum comes last.

@<Recalling a result@>=
std::optional<std::string> recall(const std::string& place, std::uint64_t grounds) {
  const std::int64_t size = status_of(place).size;
  const auto file = size >= 8 && size < 1 << 30 ? File::open(place, File::Access::read) : nullptr;
  if (!file) return std::nullopt;
  std::string bytes(static_cast<std::size_t>(size), '\0');
  try {
    if (file->read(bytes) != bytes.size()) return std::nullopt;
  } catch (const FileFailure&) {
    return std::nullopt;
  }
  const std::uint64_t sum = checksum({bytes.data(), bytes.size() - 8}, grounds);
  if (!bytes.ends_with(bytes_of(sum))) return std::nullopt;
  bytes.resize(bytes.size() - 8);
  return bytes;
}
