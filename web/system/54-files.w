@* Files on a disk.
This module faces the system: it holds the few operations on files and folders from which all the
rest are made, and no policy. A port changes the ones that its system can do better, or spells
differently.

@(files.hpp@>=
#pragma once
#include "base/memory.hpp"
#include "base/streams.hpp"
#include <cstdio>
#include <vector>

namespace weftex {
@<The spelling of paths@>
@<Asking about files and folders@>
@<An open file@>
}

@ A search path is a list of folders with a separator between them. The base name of a path is what
follows its last slash.

@<The spelling of paths@>=
inline constexpr char path_separator = ':';
inline bool is_absolute(std::string_view path) { return path.starts_with('/'); }
inline std::string_view base_name(std::string_view path) {
  return path.substr(path.rfind('/') + 1);
}
inline std::string in_folder(std::string_view folder, std::string_view name) {
  return std::string(folder).append(folder.ends_with('/') ? "" : "/").append(name);
}
std::vector<std::string> split(std::string_view list, char separator);

@ A file's |identity| changes whenever the file does, as far as the system can tell; that of a
folder changes when an entry comes or goes. Times are in seconds since 1970, and |touched| is the
latest at which the identity can have changed. Only a file, never a folder, |is_readable| or
|is_runnable|. After any failure, |last_failure| gives the system's reason.

@<Asking about files and folders@>=
enum class FileKind : std::uint8_t { missing, file, folder };

struct FileStatus {
  FileKind kind = FileKind::missing;
  std::int64_t size = 0, modified = 0, touched = 0;
  std::uint64_t identity = 0;
  bool is_readable = false, is_runnable = false;
  bool has_sure_identity = false;  // which not even setting its date back can keep
  std::int64_t nanoseconds = 0;    // to be added to the time when it was modified
};

FileStatus status_of(const std::string& path);
bool is_link(const std::string& path);
std::string behind_links(const std::string& path);
bool is_ordinary_file(const std::string& path);
void copy_permissions(const std::string& from, const std::string& to);
std::vector<std::string> names_in(const std::string& folder);
std::string current_folder();
void make_folders(const std::string& path);
bool replace_file(const std::string& old_file, const std::string& new_file);
std::string last_failure();

@ |open| gives a null pointer when it fails; the other operations throw |FileFailure|. The access
|fresh| fails if the name is taken.

@<An open file@>=
class File final : public SeekableSource, public ByteSink {
public:
  enum class Access : std::uint8_t { read, write, fresh, append };
  static std::unique_ptr<File> open(const std::string& path, Access access);
  File(std::FILE* open_stream, std::string name);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() override;

  std::size_t read(std::span<char> room) override;
  void write(std::string_view bytes) override;
  void close() override;
  std::size_t read_at(std::size_t offset, std::span<char> room) override;
  void place(std::size_t offset, std::size_t size, Region& memory) override;
  std::size_t length();

private:
  [[noreturn]] void fail() const { throw FileFailure{path, last_failure()}; }
  std::FILE* stream;
  std::string path;
};

@ Our callers read and write in large blocks, so the library's buffer would be one copy too many.

@c
#include "system/files.hpp"
#include "base/checksums.hpp"
#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <cstring>
#include <filesystem>
#include <utility>

namespace weftex {
std::unique_ptr<File> File::open(const std::string& path, Access access) {
  constexpr std::array modes{"rb", "wb", "wbx", "ab"};
  std::FILE* const stream = std::fopen(path.c_str(), modes[static_cast<std::size_t>(access)]);
  return stream == nullptr ? nullptr : std::make_unique<File>(stream, path);
}

File::File(std::FILE* open_stream, std::string name) : stream(open_stream), path(std::move(name)) {
  std::setvbuf(stream, nullptr, _IONBF, 0);
}

File::~File() {
  if (stream != nullptr) std::fclose(stream);
}

void File::close() {
  if (stream != nullptr && std::fclose(std::exchange(stream, nullptr)) != 0) fail();
}

@ A signal that asks us to stop can break into a wait for a pipe. That counts as the end of the
pipe, and the job meets the request a moment later.

@c
std::size_t File::read(std::span<char> room) {
  if (std::feof(stream) != 0) return 0;
  const std::size_t count = std::fread(room.data(), 1, room.size(), stream);
  if (std::ferror(stream) != 0 && errno != EINTR) fail();
  return count;
}

void File::write(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream) != bytes.size()) fail();
}

std::size_t File::read_at(std::size_t offset, std::span<char> room) {
  if (std::fseek(stream, static_cast<long>(offset), SEEK_SET) != 0) fail();
  return read(room);
}

std::size_t File::length() {
  const long end = std::fseek(stream, 0, SEEK_END) == 0 ? std::ftell(stream) : -1;
  if (end < 0) fail();
  return static_cast<std::size_t>(end);
}

void File::place(std::size_t offset, std::size_t size, Region& memory) {
  if (read_at(offset, {reinterpret_cast<char*>(memory.data()), size}) != size)
    throw FileFailure{path, "it has become shorter"};
}

@ The clock of files may count from another day than the clock of the calendar, but the two differ
by whole seconds.

@c
FileStatus status_of(const std::string& path) {
  namespace fs = std::filesystem;
  using namespace std::chrono;
  std::error_code error;
  const fs::file_status found = fs::status(path, error);
  if (!fs::exists(found)) return {};
  const auto size = static_cast<std::int64_t>(fs::file_size(path, error));
  const auto written = fs::last_write_time(path, error).time_since_epoch();
  const auto count_of = [](auto now) { return floor<milliseconds>(now.time_since_epoch()); };
  const auto lead =
      round<seconds>(count_of(system_clock::now()) - count_of(fs::file_time_type::clock::now()));
  const auto modified = static_cast<std::int64_t>((floor<seconds>(written) + lead).count());
  const std::array facts{size, static_cast<std::int64_t>(written.count())};
  return {fs::is_directory(found) ? FileKind::folder : FileKind::file, size, modified, modified,
          checksum(bytes_of(facts)), !fs::is_directory(found), !fs::is_directory(found)};
}

@ A folder that cannot be read looks empty, and one that cannot be made shows itself when a file is
to be put into it.

@c
std::vector<std::string> names_in(const std::string& folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error))
    names.push_back(entry->path().filename().string());
  return names;
}

std::string current_folder() {
  std::error_code error;
  return std::filesystem::current_path(error).generic_string();
}

void make_folders(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
}

bool replace_file(const std::string& old_file, const std::string& new_file) {
  return std::rename(new_file.c_str(), old_file.c_str()) == 0;
}

std::string last_failure() { return std::strerror(errno); }

@ A link may lead to another link, or to nothing. A device or a named pipe is no ordinary file.

@c
namespace {
std::filesystem::path native(const std::string& path) { return path; }
}

bool is_link(const std::string& path) {
  std::error_code error;
  return std::filesystem::is_symlink(native(path), error);
}

std::string behind_links(const std::string& path) {
  std::string place = path;
  std::error_code error;
  for (int steps = 0; steps < 40 && is_link(place); ++steps) {
    const std::filesystem::path link = native(place);
    place = (link.parent_path() / std::filesystem::read_symlink(link, error)).string();
  }
  return place;
}

bool is_ordinary_file(const std::string& path) {
  std::error_code error;
  return std::filesystem::is_regular_file(native(path), error);
}

void copy_permissions(const std::string& from, const std::string& to) {
  std::error_code error;
  const std::filesystem::file_status model = std::filesystem::status(native(from), error);
  if (!error) std::filesystem::permissions(native(to), model.permissions(), error);
}

@ Empty items of a list are dropped.

@c
std::vector<std::string> split(std::string_view list, char separator) {
  std::vector<std::string> items;
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find(separator));
    if (!item.empty()) items.emplace_back(item);
    list.remove_prefix(std::min(item.size() + 1, list.size()));
  }
  return items;
}
}
