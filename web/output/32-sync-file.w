@* The Sync\TeX\ file.
This module writes \.{\\jobname.synctex.gz}: a list of the files that the job has read, and the
records of each page that is shipped out while \.{\\synctex} is not zero. The flag \.{-synctex}
gives that parameter its first value, and so works even at the levels that have no name for it.
Until such a page comes, all we do is to remember the names of the files.
@^SyncTeX@>

@(sync-file.hpp@>=
#pragma once
#include "output/sync-records.hpp"
#include "syntax/text-files.hpp"

namespace weftex {
struct SyncFileUses {
  const Settings& settings;
  Host& host;
  Printer& out;
  const Equivalents& equivalents;
  JobFiles& job_files;
};

@ The input tells us of each file that it starts. The shipper calls |begin_page|, which returns the
observer for the walk over that page, or |nullptr| if no records are wanted.

@(sync-file.hpp@>=
class SyncFile final : public FileObserver, SyncFileUses {
public:
  explicit SyncFile(SyncFileUses uses) : SyncFileUses(uses) {}
  void file_started(std::int32_t serial_number, std::string_view path) override;
  PageObserver* begin_page(const Sheet& sheet);
  void end_page();
  void finish();
  void show_state(State& state);

private:
  void open(const Sheet& sheet);
  void write(std::string_view text);
  void write_landmark(const std::string& text);
  void send();
  std::unique_ptr<ByteSink> file;
  std::string name, unlisted_files, unsent;
  std::optional<PageRecords> records;
  std::int64_t pages = 0, record_count = 0, bytes = 0;
  bool is_within_page = false, has_failed = false;
};
}

@ A previewer may be started anywhere, so it is given whole paths. A line end in one would break
the list.

@c
#include "output/sync-file.hpp"
#include "base/compression.hpp"
#include "base/memory-streams.hpp"

namespace weftex {
void SyncFile::file_started(std::int32_t serial_number, std::string_view path) {
  if (settings.synctex == 0) return;
  unlisted_files.append("Input:").append(std::to_string(serial_number)).push_back(':');
  for (const char byte : host.whole_path(path))
    unlisted_files += byte == '\n' || byte == '\r' ? '?' : byte;
  unlisted_files += '\n';
}

@ A negative flag asks for plain text. One that has the bit~2 asks for a name without \.{.gz},
whatever is inside. The offsets lead from the corner of the paper to the origin of the
records, which in a DVI file is an inch away.

@c
void SyncFile::open(const Sheet& sheet) {
  const int flag = settings.synctex.value_or(1);
  const char* const suffix = flag > 0 && (flag & 2) == 0 ? ".synctex.gz" : ".synctex";
  OutputFile opened = host.open_output(FileName(job_files.job_name()).whole() + suffix,
                                       OutputUse::synctex);
  if (!opened.sink) throw FileFailure{opened.name, opened.problem};
  name = opened.name;
  file = std::move(opened.sink);
  const std::string offset = sheet.paper_corner.h == zero_pt ? "0" : "4736287";
  write("SyncTeX Version:1\n" + std::exchange(unlisted_files, {}) + "Output:"
        + std::string(sheet.format) + "\nMagnification:"
        + std::to_string(equivalents[Integer::mag])
        + "\nUnit:1\nX Offset:" + offset + "\nY Offset:" + offset + "\nContent:\n");
}

@ The start and end of each page, and the parts of the postamble, are {\it landmarks}. Each is
preceded by a line such as \.{!1234}, which gives the number of bytes since the last such line.

@c
void SyncFile::write(std::string_view text) {
  unsent += text;
  bytes += std::ssize(text);
}

void SyncFile::write_landmark(const std::string& text) {
  write('!' + std::to_string(std::exchange(bytes, 0)) + '\n' + text + '\n');
  record_count += 2;
}

@ Each page is compressed by itself, so that its bytes do not depend on the pages before; a
compressed file may have any number of such members. If a write throws, |has_failed| stays set, and
|finish| does not try to complete the file.

@c
void SyncFile::send() {
  std::string text = std::exchange(unsent, {});
  if (settings.synctex.value_or(1) > 0) {
    const std::string plain = std::move(text);
    const std::unique_ptr<ByteSink> packer = gzip_into(std::make_unique<StringSink>(text));
    packer->write(plain);
    packer->close();
  }
  has_failed = true;  // unless the write returns
  file->write(text);
  has_failed = false;
}

@ The flag \.{-synctex=0} overrules the document.

@c
PageObserver* SyncFile::begin_page(const Sheet& sheet) {
  ++pages;
  const bool is_wanted = equivalents[Integer::synctex] != 0 && settings.synctex != 0;
  if (!file && !is_wanted) return nullptr;
  if (!file) open(sheet);
  is_within_page = true;
  write(std::exchange(unlisted_files, {}));
  write_landmark('{' + std::to_string(pages));
  if (!is_wanted) return nullptr;
  const auto put_line = [this](std::string_view line, bool counts_as_record) {
    write(line);
    if (counts_as_record) ++record_count;
  };
  return &records.emplace(put_line, equivalents.is_extended());
}

void SyncFile::end_page() {
  if (!std::exchange(is_within_page, false)) return;
  if (records) records->close_open_boxes();
  records.reset();
  write_landmark('}' + std::to_string(pages));
  send();
}

@ A page that was cut short is closed as it stands. A file with a gap is not kept. The log hears
nothing of all this, so that it is the same with the flag as without.

@c
void SyncFile::finish() {
  if (!file || has_failed) return;
  end_page();
  write(unlisted_files);
  write_landmark("Postamble:");
  write("Count:" + std::to_string(record_count - 1) + '\n');
  write_landmark("Post scriptum:");
  send();
  file->close();
  if (out.destination.terminal) out.write_to_terminal("\nSyncTeX written on " + name + '.');
}
}
