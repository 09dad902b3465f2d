@* Where formats come from.
This module is the |FormatStore| of the \.{weftex} command. A format is sought first along the
path \.{TEXFORMATS}, where a user's own will be. Failing that, a standard format comes from the
cache, and is made if it is not there or no longer fresh. Making one takes long enough to
|announce|, and the file that is used is passed to |record|.

@(format-store.hpp@>=
#pragma once
#include "job/format-files.hpp"
#include "system/making-formats.hpp"
#include <functional>

namespace weftex {
struct SystemFormatsUses {
  Finder& finder;
  Host& host;
  const Cache& cache;
  const Settings& settings;
  std::function<void(std::string_view)> announce, record;
  Level level = Level::compatibility;  // that the user has asked for
  Finder* configured = nullptr;        // made when needed, if there is none
};

class SystemFormats final : public FormatStore, SystemFormatsUses {
public:
  explicit SystemFormats(SystemFormatsUses uses) : SystemFormatsUses(std::move(uses)) {}
  OpenedFormat open(std::string_view name) override;

private:
  OpenedFormat open_own(const std::string& name);
  OpenedFormat open_standard(const FormatRecipe& recipe);
  std::unique_ptr<FormatFile> open_cached(const std::string& stem, Finder& installation);
  std::string program_identity() const;
};
}

@ Another engine's \.{latex.fmt} may well lie on the path. Under a standard name it is passed
over; under any other the user has asked for that very file, and is told what is wrong with it.

@c
#include "system/format-store.hpp"
#include "base/checksums.hpp"

namespace weftex {
namespace {
using Fault = FormatFile::Fault;

std::unique_ptr<FormatFile> open_file(const std::string& path, const FileStatus& status) {
  auto file = File::open(path, File::Access::read);
  if (!file || status.kind != FileKind::file) return nullptr;
  return std::make_unique<FormatFile>(path, std::move(file), static_cast<std::size_t>(status.size));
}
}

OpenedFormat SystemFormats::open(std::string_view name) {
  try {
    OpenedFormat own = open_own(std::string(name));
    const FormatRecipe* const recipe = standard_format(name, level);
    if (own.is_missing && recipe != nullptr) return open_standard(*recipe);
    return own;
  } catch (const FileFailure& failure) {
    return {nullptr, false, failure.file + " cannot be used: " + failure.reason + '.'};
  }
}

@ A user's own format is summed every time, since we keep no note about it.

@c
OpenedFormat SystemFormats::open_own(const std::string& name) {
  const FoundFile found = finder.find(name, Sought::format, false);
  if (found.path.empty())
    return {nullptr, true, "There is no format " + name
                               + " on the path TEXFORMATS. Make it with weftex -ini."};
  std::unique_ptr<FormatFile> format = open_file(found.path, found.status);
  if (!format) throw FileFailure{found.path, last_failure()};
  const Fault fault = format->examine(true);
  if (fault != Fault::none)
    return {nullptr, fault == Fault::foreign && standard_format(name) != nullptr,
            format->explain(fault)};
  record(found.path);
  return {std::move(format), false, {}};
}

@ Beside a cached format lies a note of how it came to be: the identity of the program, the format's
checksum, the identity that the file had when that sum was last verified, and four items for each
ingredient.

@c
namespace {
enum NoteItem : std::uint8_t { maker, sum, verified, first_ingredient };
}

std::string SystemFormats::program_identity() const {
  return std::to_string(status_of(finder.options.program_path).identity);
}

@ Copies of the program in different places keep different files, so that they do not undo each
other's work; so do different installations of \TeX. A format that has just been made is loaded from
memory. So it does not matter whether the cache could be written, nor what other runs are doing to
it.

@c
OpenedFormat SystemFormats::open_standard(const FormatRecipe& recipe) {
  SearchOptions options = finder.options;
  options.program_name = recipe.program_name;
  options.range = SearchRange::configured;
  std::optional<Finder> another;
  Finder& installation =
      configured != nullptr ? *configured : another.emplace(options, cache, &finder);
  const std::string name(recipe.name);
  const std::string origin = options.program_path + '\n' + options.landmark + '\n'
                             + std::to_string(static_cast<int>(recipe.level));
  const std::string stem = name + '-' + std::to_string(checksum(origin) % 100000000);
  std::unique_ptr<FormatFile> format = open_cached(stem, installation);
  if (!format) {
    announce("making the format " + name + (cache.exists() ? " in " + cache.path_of("") : ""));
    Words note{program_identity(), "", ""};
    MadeFormat made = make_format(recipe, installation, host, settings.limits.native_stack.value);
    if (made.image.empty()) return {nullptr, false, made.problem};
    cache.store(stem + ".fmt", made.image);
    format = std::make_unique<FormatFile>(name, std::move(made.image));
    if (const Fault fault = format->examine(false); fault != Fault::none)
      return {nullptr, false, format->explain(fault)};
    note[sum] = std::to_string(format->stated_checksum());
    for (const auto& [sought, kind, found] : made.ingredients)
      note.insert(note.end(), {sought, {static_cast<char>('a' + static_cast<int>(kind))},
                               found.path, std::to_string(found.status.identity)});
    cache.write_note(stem + ".sources", note);
  }
  installation.save();
  if (const std::string path = cache.path_of(stem + ".fmt"); cache.exists())
    if (status_of(path).kind == FileKind::file) record(path);
  return {std::move(format), false, {}};
}

@ A format is fresh if each search would end at the same file, unchanged. With the memo's help
that costs one system call for each ingredient.

@c
std::unique_ptr<FormatFile> SystemFormats::open_cached(const std::string& stem,
                                                       Finder& installation) {
  Words note = cache.read_note(stem + ".sources");
  if (note.size() < first_ingredient || note[maker] != program_identity()) return nullptr;
  for (std::size_t item = first_ingredient; item + 3 < note.size(); item += 4) {
    const auto kind = static_cast<std::size_t>(note[item + 1][0] - 'a');
    if (kind >= kinds_of_file) return nullptr;
    const FoundFile found = installation.find(note[item], static_cast<Sought>(kind), false);
    if (found.path != note[item + 2] || std::to_string(found.status.identity) != note[item + 3])
      return nullptr;
  }
  const std::string path = cache.path_of(stem + ".fmt");
  const FileStatus status = status_of(path);
  const std::string identity = std::to_string(status.identity);
  std::unique_ptr<FormatFile> format = open_file(path, status);
  if (!format || format->examine(note[verified] != identity) != Fault::none
      || std::to_string(format->stated_checksum()) != note[sum])
    return nullptr;
  if (note[verified] != identity) {
    note[verified] = identity;
    cache.write_note(stem + ".sources", note);
  }
  return format;
}
}
