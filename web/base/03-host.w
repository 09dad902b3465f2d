@* The world outside.
This module declares everything that the engine asks of its surroundings. For \.{\\input story} it
calls |host.open_input("story", InputUse::document)|, and gets a stream of bytes or nothing. The
ordinary program supplies a |Host| that searches a \TeX\ installation and talks to a terminal; a
test or a library user supplies one that keeps everything in memory. The rules of safety are the
host's too: it is the host that refuses to write to a dangerous name, or to run a command that is
not allowed. @^host@>

@(host.hpp@>=
#pragma once
#include "base/streams.hpp"
#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>

namespace weftex {
@<Versions of a file@>
@<Asking for files@>
@<Asking for the time@>
@<Asking for a shell@>
@<Requests from outside@>
@<The host@>
}

@ The use of a file decides where it is sought and which suffix is tried. A name arrives as
the document gave it, less any quotation marks, and comes back as the transcript should
show it: \.{story} may return as \.{./story.tex}. When there is no stream, |problem| is
empty if the file simply is not there, and otherwise names the cause.

@<Asking for files@>=
enum class InputUse : std::uint8_t {
  document,  // by input
  stream,    // by openin
  metrics,   // a TFM file
  enquiry,   // the raw bytes of a document, for their size, date or checksum
  font_map, encoding, type1, truetype, opentype, subfonts, virtual_font, picture,
  raw        // any file on the path of documents, to be copied into a PDF file
};

struct InputFile {
  std::unique_ptr<ByteSource> source;
  std::string name;
  std::string problem;
  std::int64_t size = 0;  // this and the date are for enquiries only
  std::string date;       // as PDF writes dates
  FileVersion version{};
};

@ The |version| matters only to checkpoints (part~50a). With its |path| the file can be opened
again. The |identity| changes whenever the file does, unless that happens twice within a tick of the
clock; once the file |is_settled|, that can no longer be. The |fingerprint| stands for the contents.

@<Versions of a file@>=
struct FileVersion {
  std::string path;
  std::uint64_t identity = 0, fingerprint = 0;
  bool is_settled = false;
};

@ A file to be written has a use too, since a document's own \.{\\openout} is trusted less than the
log.

@<Asking for files@>=
enum class OutputUse : std::uint8_t { log, dvi, stream, format, synctex, pdf };

struct OutputFile {
  std::unique_ptr<ByteSink> sink;
  std::string name;
  std::string problem;
};

@ A font of bitmaps is sought at a resolution, in dots per inch. The host may settle for one that is
very near, or have the font made for a printer of the given |mode| and |base_resolution|.

@<Asking for files@>=
struct BitmapFontWanted {
  std::string name, mode;
  int resolution = 0, base_resolution = 0;
};

@ The job has one starting time, from which \.{\\year}, \.{\\month}, \.{\\day} and \.{\\time} get
their first values; the last is in |minutes| since midnight. |SOURCE_DATE_EPOCH| can fix it, so that
two runs give the same bytes.

@<Asking for the time@>=
struct JobTime {
  int year = 1776, month = 7, day = 4, minutes = 720;
  std::string creation_date;  // as PDF writes dates
};

@ A document can ask for a command to be run, by writing it to stream~18. The host may refuse all
commands, run any, or run only those on a list. The modes are numbered as \.{\\pdfshellescape}
reports them.

@<Asking for a shell@>=
enum class ShellMode : std::uint8_t { disabled, enabled, restricted };
enum class ShellOutcome : std::uint8_t { bad_quoting, refused, executed, executed_safely };

@ A signal handler or another thread can do only one thing to a running engine: leave a
request. The engine looks for it at points that every endless loop must pass.

@<Requests from outside@>=
enum class Request : std::uint8_t { none, interrupt, terminate, out_of_time };

@ Terminal lines come without their line end; none at all means that the terminal has
closed. An editor is started only after the job has closed its files. |whole_path| spells the name
of an opened file so that a program in another folder can find it. |derive_from| returns what a task
works out from an opened file alone; the host may remember that from an earlier job. To |peek|
is to open a file without leaving a trace, in order to work ahead; a host may always decline.

@<The host@>=
class Host {
public:
  virtual ~Host() = default;
  virtual InputFile open_input(std::string_view name, InputUse use) = 0;
  virtual InputFile peek(std::string_view, InputUse) { return {}; }
  virtual InputFile open_bitmap_font(const BitmapFontWanted&) { return {}; }
  virtual OutputFile open_output(std::string_view name, OutputUse use) = 0;
  @<Narrower questions@>
  virtual std::string whole_path(std::string_view name) { return std::string(name); }
  virtual std::string derive_from(std::string_view, const std::function<std::string()>& task) {
    return task();
  }

  virtual std::unique_ptr<ByteSink> open_terminal() = 0;
  virtual std::optional<std::string> read_terminal_line() = 0;
  virtual void edit_afterwards(std::string_view file, int line) = 0;

  virtual ShellMode shell_mode() = 0;
  virtual ShellOutcome run_shell(std::string_view command) = 0;

  virtual std::string program_name() { return "weftex"; }  // as invoked, for messages
  virtual JobTime start_time() = 0;
  virtual std::int64_t microseconds() = 0;  // since any fixed moment

  virtual std::atomic<Request>& request() = 0;
};

@ These could all be answered by other means, but asking for less lets a checkpoint outlive more
changes: a job that wants a file's size does not depend on its date. |open_again| is for a file that
the job has opened before, and takes its path; it gives nothing for a pipe or a device.

@<Narrower questions@>=
virtual std::optional<std::int64_t> size_of(std::string_view name) {
  const InputFile file = open_input(name, InputUse::enquiry);
  return file.source ? std::optional(file.size) : std::nullopt;
}
virtual std::string date_of(std::string_view name) {
  return open_input(name, InputUse::enquiry).date;
}
virtual std::unique_ptr<ByteSource> open_again(const std::string& path) {
  InputFile file = open_input(path, InputUse::enquiry);
  return file.size > 0 ? std::move(file.source) : nullptr;
}
virtual std::int32_t random_seed() {
  return static_cast<std::int32_t>(microseconds() % 1000000007);
}
