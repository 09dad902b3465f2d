@* The album.
This module declares what a job remembers about its pictures. It is private to \module{pictures},
which does the work, and to \module{state-of-pictures}, which shows it to checkpoints.

@(album.hpp@>=
#pragma once
#include "pdf/included-files.hpp"
#include "pdf/jbig2.hpp"
#include "pdf/picture-sizes.hpp"
#include "pdf/pictures.hpp"

namespace weftex {
@<The record of a picture@>
class Pictures::Album : PicturesUses {
public:
  explicit Album(PicturesUses given) : PicturesUses(given) {}
  const PictureFacts& read(ObjectNumber object, PictureRequest request);
  void place(PdfText& text, Picture& picture, Scaled width, Scaled height, Scaled x, Scaled y,
             int decimals);
  void write(ObjectNumber object, Picture& picture);
  Picture& add(ObjectNumber object, Picture picture);
  void show_state(State& state);
  std::map<ObjectNumber, Picture> pictures;
  std::map<std::string, Jbig2File> jbig2_files;
  ObjectNumber page_group = 0;

private:
  @<The steps of reading and writing@>
};
}

@ A picture's |source| stays open until it is written, so that a document may delete the file
meanwhile. But thousands of pictures can be waiting at once, and all but a few must open theirs
again.

@<The record of a picture@>=
enum class PictureKind : std::uint8_t { png, jpeg, jbig2, pdf };

struct Picture {
  PictureRequest request;
  PictureFacts facts;
  PictureKind kind = PictureKind::png;
  std::string path;
  std::unique_ptr<PictureFile> source;
  std::size_t older = 0;  // how many came before it
  PictureShape shape;
  ObjectNumber group = 0;
  bool has_own_group = false, is_written = false, is_from_format = false;
};
constexpr int most_open_pictures = 32;

@ |minding| does some work, and turns a |BadPicture| into an error that names the file. All PNG
pictures that are partly transparent share the one |png_group|.

@<The steps of reading and writing@>=
PageBox choose_box(PageBox wanted);
void examine(Picture& picture);
void examine_if_from_format(Picture& picture);
std::unique_ptr<PictureFile> open(const std::string& name, std::string& path);
std::unique_ptr<PictureFile> reopen(const Picture& picture);
void read_image(Picture& picture, PictureFile& source);
void read_page(Picture& picture, PictureFile& source);
void check_version(const Picture& picture, std::pair<int, int> version);
void write_image(ObjectNumber object, const Picture& picture, PictureFile& source);
void write_page(ObjectNumber object, Picture& picture);
template <class Work> void minding(const std::string& path, Work work) try {
  work();
} catch (const BadPicture& trouble) {
  complaints.fail_on(path, trouble.cause);
}

PictureSizer sizer{complaints};
IncludedFiles included;
int open_count = 0;
ObjectNumber png_group = 0;
bool has_written_png_group = false, has_warned_of_forcing = false;
std::vector<ObjectNumber> oldest_first;
ChangedRows rows{8}, jbig2_row{1};
