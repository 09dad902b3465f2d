@* The Sync\TeX\ file.
This module writes \.{\\jobname.synctex.gz}: a list of the files that the job has read, and the
records of each page that is shipped out while \.{\\synctex} is not zero. The flag \.{-synctex}
gives that parameter its first value, and so works even at the levels that have no name for it.
Until such a page comes, all we do is to remember the names of the files.

@(sync-file.hpp@>=
#pragma once
#include "output/sync-records.hpp"
#include "syntax/text-files.hpp"

namespace weftex {
struct SyncFileUses {
  const Settings& settings;
  Host& host;
  Printer& out;
  Errors& errors;
  const Fonts& fonts;
  const Equivalents& equivalents;
  const StackGuard& stack;
  JobFiles& job_files;
};

class SyncFile final : public FileObserver, SyncFileUses {
public:
  explicit SyncFile(SyncFileUses uses) : SyncFileUses(uses) {}
  void file_started(std::int32_t serial_number, std::string_view path) override;
  void add_page(const BoxNode& box, Point at);
  void finish();
  std::string_view output_format = "dvi";

private:
  void open();
  void write(const std::string& text);
  void write_landmark(const std::string& text);
  std::optional<TextWriter> file;
  std::string name, unlisted_files;
  std::int64_t pages = 0;
  SyncTotals totals;
  bool is_within_page = false;
};
}

@ A previewer may be started anywhere, so it is given whole paths. A line end in one would break
the list.

@c
#include "output/sync-file.hpp"
#include "base/compression.hpp"

namespace weftex {
void SyncFile::file_started(std::int32_t serial_number, std::string_view path) {
  if (settings.synctex == 0) return;
  unlisted_files.append("Input:").append(std::to_string(serial_number)).push_back(':');
  for (const char byte : host.whole_path(path))
    unlisted_files += byte == '\n' || byte == '\r' ? '?' : byte;
  unlisted_files += '\n';
}

@ A negative flag asks for plain text. One that has the bit~2 asks for a name without \.{.gz},
whatever is inside. The offsets lead from the corner of the paper to \TeX's origin.

@c
void SyncFile::open() {
  const int flag = settings.synctex.value_or(1);
  const char* const suffix = flag > 0 && (flag & 2) == 0 ? ".synctex.gz" : ".synctex";
  OutputFile opened = host.open_output(FileName(job_files.job_name()).whole() + suffix,
                                       OutputUse::synctex);
  if (!opened.sink) throw FileFailure{opened.name, opened.problem};
  name = opened.name;
  file.emplace(flag > 0 ? gzip_into(std::move(opened.sink)) : std::move(opened.sink));
  write("SyncTeX Version:1\n" + std::exchange(unlisted_files, {}) + "Output:"
        + std::string(output_format) + "\nMagnification:"
        + std::to_string(equivalents[Integer::mag])
        + "\nUnit:1\nX Offset:4736287\nY Offset:4736287\nContent:\n");
}

@ Each main division is preceded by its distance in bytes from the one before.

@c
void SyncFile::write(const std::string& text) {
  file->write(text);
  totals.bytes += std::ssize(text);
}

void SyncFile::write_landmark(const std::string& text) {
  write('!' + std::to_string(std::exchange(totals.bytes, 0)) + '\n' + text + '\n');
  totals.records += 2;
}

@ The flag \.{-synctex=0} overrules the document.

@c
void SyncFile::add_page(const BoxNode& box, Point at) {
  ++pages;
  const bool is_wanted = equivalents[Integer::synctex] != 0 && settings.synctex != 0;
  if (!file && !is_wanted) return;
  if (!file) open();
  is_within_page = true;
  write(std::exchange(unlisted_files, {}));
  write_landmark('{' + std::to_string(pages));
  if (is_wanted) {
    const SyncTotals added =
        describe_page({fonts, stack, errors, *file, equivalents.is_extended()}, box, at);
    totals = {totals.records + added.records, totals.bytes + added.bytes};
  }
  write_landmark('}' + std::to_string(pages));
  is_within_page = false;
}

@ A file that was cut off within a page could not be read, and is not kept. The log hears nothing
of all this, so that it is the same with the flag as without.

@c
void SyncFile::finish() {
  if (!file || is_within_page) return;
  write(unlisted_files);
  write_landmark("Postamble:");
  write("Count:" + std::to_string(totals.records - 1) + '\n');
  write_landmark("Post scriptum:");
  file->close();
  if (out.destination.terminal) out.write_to_terminal("\nSyncTeX written on " + name + '.');
}
}
