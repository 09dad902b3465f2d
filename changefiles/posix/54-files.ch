Formats are mapped, one call tells all about a file, and other programs inherit no files.

@x
#include <chrono>
@y
@z

@x
#include <utility>
@y
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>
@z

@x
  constexpr std::array modes{"rb", "wb", "wbx", "ab"};
@y
  constexpr std::array modes{"rbe", "wbe", "wbxe", "abe"};
@z

@x
  return stream == nullptr ? nullptr : std::make_unique<File>(stream, path);
@y
  if (stream != nullptr && access == Access::write) @<Let the system write when it likes@>
  return stream == nullptr ? nullptr : std::make_unique<File>(stream, path);
@z

@x
@ A signal that asks us to stop can break into a wait for a pipe. That counts as the end of the
@y
@ Linux's usual file system sends a file that has been emptied to the disk as soon as it is next
closed, whereas a new file may stay in memory for half a minute. The next pass, which empties the
log and the auxiliary files again, then has to wait for the disk; together that is a tenth of a
short job. So we have the file closed once while it is still empty, after which it is treated as a
new one. Only a failure of power could tell the difference.

@<Let the system write when it likes@>= {
  struct stat found{};
  if (fstat(fileno(stream), &found) == 0 && S_ISREG(found.st_mode))
    if (const int twin = ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC); twin >= 0)
      ::close(twin);
}

@ A signal that asks us to stop can break into a wait for a pipe. That counts as the end of the
@z

@x
void File::place(std::size_t offset, std::size_t size, Region& memory) {
@y
void File::place(std::size_t offset, std::size_t size, Region& memory) {
  if (mmap(memory.data(), size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_FIXED, fileno(stream),
           static_cast<off_t>(offset)) != MAP_FAILED)
    return;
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
@ A program can set a file's time of modification back, but not the time of its last change. Whether
we may read a file needs a second call only if not everybody may.

@c
FileStatus status_of(const std::string& path) {
  struct stat found{};
  if (stat(path.c_str(), &found) != 0) return {};
  const std::array<std::int64_t, 6> facts{static_cast<std::int64_t>(found.st_ino), found.st_size,
      found.st_mtim.tv_sec, found.st_mtim.tv_nsec, found.st_ctim.tv_sec, found.st_ctim.tv_nsec};
  constexpr mode_t by_all = S_IRUSR | S_IRGRP | S_IROTH;
  const bool is_readable = !S_ISDIR(found.st_mode)
      && ((found.st_mode & by_all) == by_all || access(path.c_str(), R_OK) == 0);
  return {S_ISDIR(found.st_mode) ? FileKind::folder : FileKind::file, found.st_size,
          found.st_mtim.tv_sec, found.st_ctim.tv_sec, checksum(bytes_of(facts)), is_readable,
          S_ISREG(found.st_mode) && (found.st_mode & (S_IXUSR | S_IXGRP | S_IXOTH)) != 0, true,
          found.st_mtim.tv_nsec};
@z
