@* The PDF files that are in use.
A document may include every page of a long file, and those pages share their fonts. So the file
should be opened once, and a font that has been copied for one page should serve the next. This
module remembers both. Each picture is announced by |declare|, and later passed to |write|.

@(included-files.hpp@>=
#pragma once
#include "pdf/changed-rows.hpp"
#include "pdf/included-pages.hpp"
#include <list>

namespace weftex {
inline constexpr const char* file_has_changed = "the file has changed since its size was taken";

class IncludedFiles {
public:
  using Reopen = std::function<std::unique_ptr<PictureFile>()>;
  PageList& declare(const std::string& path, PictureFile& source);
  void write(const Inclusion& job, const Reopen& reopen);
  void show_state(State& state, Host& host);

private:
  @<What is remembered of included files@>
};
}

@ The new numbers of a file's objects are good while any of its pictures is |unwritten|. After that
pdf\TeX\ starts afresh, and copies them again if it must; documents can see the numbers, so we do
too. An open file takes memory, and only the few most |recent| ones stay open. One that a checkpoint
has brought back is left |unparsed| until its |tree| is wanted.

@<What is remembered of included files@>=
struct Use {
  int unwritten = 0;
  std::optional<std::uint64_t> sum;  // of its bytes, if it has had to be closed
  Renumbering numbers;
};
struct Opened {
  std::string path;
  FileVersion version;
  std::optional<PageList> tree;
  std::string unparsed{};
  std::string_view bytes() const { return tree ? tree->reader().bytes() : unparsed; }
};
PageList* find_open(std::string_view path);
void make_room(std::string_view path);
PageList& open(std::string_view path, PictureFile& source);
void show_recent(State& state, Host& host);

std::map<std::string, Use, std::less<>> uses;
std::list<Opened> recent;
ChangedRows row{1};

@ The file that is wanted moves to the front.

@c
#include "pdf/included-files.hpp"
#include "base/checksums.hpp"
#include "pdf/foreign-streams.hpp"
#include <algorithm>

namespace weftex {
PageList* IncludedFiles::find_open(std::string_view path) {
  const auto found = std::find_if(recent.begin(), recent.end(),
                                  [&](const Opened& file) { return file.path == path; });
  if (found == recent.end()) return nullptr;
  recent.splice(recent.begin(), recent, found);
  if (!found->tree) found->tree.emplace(open_pdf_reader(std::move(found->unparsed)));
  return &*found->tree;
}

@ Before a file is opened, we close those that have no picture waiting, and all but the seven most
recent, or fewer if they have over 16~megabytes together. If a file still has a picture waiting we
keep its checksum, since it must be the same when it is opened again.

@c
void IncludedFiles::make_room(std::string_view path) {
  std::size_t count = 0, held = 0;
  recent.remove_if([&](const Opened& file) {
    const std::string_view all = file.bytes();
    if (file.path == path) return false;
    if (!uses.contains(file.path)) return true;
    if (++count <= 7 && (held += all.size()) <= 16000000) return false;
    uses[file.path].sum = checksum(all);
    return true;
  });
}

PageList& IncludedFiles::open(std::string_view path, PictureFile& source) {
  std::string bytes = source.whole();
  make_room(path);
  const std::optional<std::uint64_t> sum = uses.find(path)->second.sum;
  if (sum && *sum != checksum(bytes)) throw BadPicture{file_has_changed};
  check_packed_objects(bytes);
  PageList tree(open_pdf_reader(std::move(bytes)));
  recent.push_front({std::string(path), source.version, std::move(tree)});
  return *recent.front().tree;
}

@ A file whose pictures have all been written may have been rewritten since. If it is still open, it
is used again only if every byte is the same. That saves time, and has no other effect.

@c
PageList& IncludedFiles::declare(const std::string& path, PictureFile& source) {
  row.touch(0);
  Use& use = uses[path];
  const bool is_in_use = use.unwritten++ > 0;
  PageList* const tree = find_open(path);
  if (tree != nullptr && is_in_use) return *tree;
  if (tree != nullptr && tree->reader().bytes().size() == source.size()) {
    Octets old{tree->reader().bytes()};
    bool is_same = true;
    source.each_block(0, source.size(),
                      [&](std::string_view block) { is_same &= old.bytes(block.size()) == block; });
    if (is_same) {
      make_room(path);
      recent.front().version = source.version;
      return *tree;
    }
  }
  if (tree != nullptr) recent.pop_front();
  return open(path, source);
}

@ When its last picture has been written a file is closed, unless it has other pages: a loop that
includes them one by one would then take time in proportion to the square of their number. Such a
file is closed when any other is opened.

@c
void IncludedFiles::write(const Inclusion& job, const Reopen& reopen) {
  row.touch(0);
  const auto use = uses.find(job.path);
  PageList* tree = find_open(job.path);
  if (tree == nullptr) tree = &open(job.path, *reopen());
  include_page(job, *tree, use->second.numbers);
  if (--use->second.unwritten > 0) return;
  uses.erase(use);
  if (tree->page_count() == 1) recent.pop_front();
}
}
