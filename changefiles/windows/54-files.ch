Names are Unicode, may start with a drive, and may have either kind of slash.

@x
@ A search path is a list of folders with a separator between them. The base name of a path is what
follows its last slash.

@<The spelling of paths@>=
inline constexpr char path_separator = ':';
inline bool is_absolute(std::string_view path) { return path.starts_with('/'); }
inline std::string_view base_name(std::string_view path) {
  return path.substr(path.rfind('/') + 1);
}
inline std::string in_folder(std::string_view folder, std::string_view name) {
@y
@ A search path is a list of folders with semicolons between them, since a colon belongs to a drive.
The base name of a path is what follows its drive and its last slash, of either kind. We call a path
absolute if it does not start from the current folder, even one like \.{D:story}.

@<The spelling of paths@>=
inline constexpr char path_separator = ';';
inline bool has_drive(std::string_view path) { return path.size() > 1 && path[1] == ':'; }
inline bool is_absolute(std::string_view path) {
  return path.find_first_of("/\\") == 0 || has_drive(path);
}
inline std::string_view base_name(std::string_view path) {
  if (has_drive(path)) path.remove_prefix(2);
  return path.substr(path.find_last_of("/\\") + 1);
}
inline std::string in_folder(std::string_view folder, std::string_view name) {
@z

@x
#include <chrono>
@y
@z

@x
#include <utility>
@y
#include <utility>
#include "system/unicode.hpp"
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>
@z

@x
  constexpr std::array modes{"rb", "wb", "wbx", "ab"};
  std::FILE* const stream = std::fopen(path.c_str(), modes[static_cast<std::size_t>(access)]);
@y
  constexpr std::array modes{_O_RDONLY, _O_WRONLY | _O_CREAT | _O_TRUNC,
                             _O_WRONLY | _O_CREAT | _O_EXCL, _O_WRONLY | _O_CREAT | _O_APPEND};
  const int mode = modes[static_cast<std::size_t>(access)] | _O_BINARY | _O_NOINHERIT;
  const int number = _wopen(to_wide(path).c_str(), mode, _S_IREAD | _S_IWRITE);
  std::FILE* const stream =
      number < 0 ? nullptr : _fdopen(number, access == Access::read ? "rb" : "wb");
@z

@x
void File::place(std::size_t offset, std::size_t size, Region& memory) {
  if (read_at(offset, {reinterpret_cast<char*>(memory.data()), size}) != size)
@y
void File::place(std::size_t offset, std::size_t size, Region& memory) {
  const auto handle = reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
  const std::size_t mapped = memory.map(handle, offset, size), rest = size - mapped;
  memory.commit(size);
  if (read_at(offset + mapped, {reinterpret_cast<char*>(memory.data()) + mapped, rest}) != rest)
@z

@x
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
@y
@ Windows counts time in tenths of a microsecond, from the year 1601.

@c
FileStatus status_of(const std::string& path) {
  WIN32_FILE_ATTRIBUTE_DATA found{};
  if (!GetFileAttributesExW(to_wide(path).c_str(), GetFileExInfoStandard, &found)) return {};
  const auto joined = [](std::int64_t high, DWORD low) { return high << 32 | low; };
  const std::int64_t size = joined(found.nFileSizeHigh, found.nFileSizeLow);
  const std::int64_t written =
      joined(found.ftLastWriteTime.dwHighDateTime, found.ftLastWriteTime.dwLowDateTime);
  const std::int64_t modified = written / 10000000 - 11644473600;
  const bool is_folder = (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  const std::array facts{size, written};
  return {is_folder ? FileKind::folder : FileKind::file, size, modified, modified,
          checksum(bytes_of(facts)), !is_folder, !is_folder};
@z

@x
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error))
    names.push_back(entry->path().filename().string());
@y
  for (std::filesystem::directory_iterator entry(to_wide(folder), error), end;
       !error && entry != end; entry.increment(error))
    names.push_back(to_utf8(entry->path().filename().native()));
@z

@x
  return std::filesystem::current_path(error).generic_string();
@y
  return to_utf8(std::filesystem::current_path(error).generic_wstring());
@z

@x
  std::filesystem::create_directories(path, error);
@y
  std::filesystem::create_directories(to_wide(path), error);
@z

@x
bool replace_file(const std::string& old_file, const std::string& new_file) {
  return std::rename(new_file.c_str(), old_file.c_str()) == 0;
@y
@ A format that some job has mapped cannot be overwritten, but it can be moved out of the way. If it
cannot be deleted there either, it stays until the next replacement.

@c
bool replace_file(const std::string& old_file, const std::string& new_file) {
  const std::wstring proper = to_wide(old_file), draft = to_wide(new_file);
  const std::wstring retired = to_wide(old_file + ".retired");
  const auto move = [](const std::wstring& from, const std::wstring& to) {
    return MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) != 0;
  };
  bool is_done = move(draft, proper);
  if (!is_done && status_of(old_file).kind == FileKind::file && move(proper, retired)) {
    is_done = move(draft, proper);
    if (!is_done) move(retired, proper);
  }
  if (is_done) DeleteFileW(retired.c_str());
  errno = EACCES;
  return is_done;
@z

@x
std::filesystem::path native(const std::string& path) { return path; }
@y
std::filesystem::path native(const std::string& path) { return to_wide(path); }
@z
