@* The nodes of version 1.
This module describes the boxes and the glue of a format of version~1, in the records that
\module{described-nodes} reads.

@(old-nodes.hpp@>=
#pragma once
#include "job/old-tables.hpp"

namespace weftex::version_one {
@<What describing old nodes uses@>
class OldNodes : OldNodesUses {
public:
  explicit OldNodes(OldNodesUses uses)
      : OldNodesUses(std::move(uses)), is_seen(tables.nodes.size()) {}
  std::int64_t list_at(uint32_t index);
  void put_glue_at(Record& record, uint32_t index) const;
  void describe_lists();

private:
  std::int64_t list(int32_t link, std::size_t offset);
  Record node_record();
  Record box_record(std::string_view kind);
  Record glue_record();
  Record insertion_record();
  Record whatsit_record();
  template <class Kind> Kind node() const { return tables.nodes.read<Kind>(current); }

  std::vector<uint32_t> waiting;
  std::vector<bool> is_seen;
  uint32_t current = 0;
  std::size_t letters_of_file_names = 0;
};
}

@ The converter lends two functions: one describes a token list and returns its number, and the
other names the parameter in a slot.

@<What describing old nodes uses@>=
struct OldNodesUses {
  DescriptionWriter& writer;
  const Tables& tables;
  std::function<int32_t(uint32_t)> token_list;
  std::function<std::string_view(uint32_t)> parameter_name;
};

@ A node took whole words of eight bytes. It began with a link to the next and with its kind. A link
was the distance in bytes from itself to its target, or zero for none.

@c
#include "job/old-nodes.hpp"
#include <cstddef>

namespace weftex::version_one {
namespace {
struct Position { int32_t file, line; };
struct Size { int32_t width, height, depth; Position position; };
struct Glue { int32_t width, stretch, shrink; uint8_t orders[2]; uint32_t identity; };

struct alignas(8) Head { int32_t next; uint8_t kind, small; uint16_t medium; };
struct Ligature { Head head; int32_t original; uint8_t left_boundary, right_boundary; };
struct Rule { Head head; Size size; };
struct Box { Head head; Size size; int32_t list, shift; uint8_t codes[3]; std::int64_t ratio; };
struct Unset { Head head; Size size; int32_t list, flexes[2]; uint8_t orders[2]; uint16_t extra; };
struct Space { Head head; Glue glue; int32_t leader; Position position; };
struct Kern { Head head; int32_t width; Position position; };  // also a math node
struct Pair { Head head; int32_t first, second; };
struct Insertion { Head head; int32_t penalty, size, max_depth; Glue top_skip; int32_t list; };
struct alignas(8) SpaceHead { int32_t next; uint8_t kind, role, parameter; };
struct alignas(8) Whatsit {
  int32_t next;
  uint8_t kind, action, stream, language, left_minimum, right_minimum;
  uint32_t text;
};
static_assert(sizeof(Box) == 48 && sizeof(Space) == 40 && sizeof(Whatsit) == 16);
@<Old fields that several kinds have@>
}

@ The identities of glue can stay as they were: 0 was the zero glue, and 1 anonymous.

@<Old fields that several kinds have@>=
std::string_view order_word(uint8_t order) {
  return word_at(order, "normal", "fil", "fill", "filll");
}

Record& put_position(Record& record, Position position) {
  return record.put("file", position.file).put("line", position.line);
}

Record sized(std::string_view kind, const Size& size) {
  Record record(kind);
  record.put("width", size.width).put("height", size.height).put("depth", size.depth);
  return put_position(record, size.position);
}

Record& put_glue(Record& record, const Glue& glue) {
  return record.put("width", glue.width).put("stretch", glue.stretch).put("shrink", glue.shrink)
      .put("stretch order", order_word(glue.orders[0]))
      .put("shrink order", order_word(glue.orders[1])).put("identity", glue.identity);
}

@ |follow| turns a link, which lies |offset| bytes into the node at |index|, into the index of its
target.

@<Old fields that several kinds have@>=
uint32_t follow(uint32_t index, std::size_t offset, int32_t link) {
  if (link == 0) return 0;
  const std::int64_t place = std::int64_t{index} * 8 + static_cast<std::int64_t>(offset) + link;
  insist(place > 0 && place % 8 == 0 && place / 8 <= UINT32_MAX, "a link to nowhere");
  return static_cast<uint32_t>(place / 8);
}

@ No node may be met twice, so however a file is forged the walk comes to an end.

@c
std::int64_t OldNodes::list_at(uint32_t index) {
  if (index == 0) return 0;
  waiting.push_back(index);
  return static_cast<std::int64_t>(waiting.size());
}

std::int64_t OldNodes::list(int32_t link, std::size_t offset) {
  return list_at(follow(current, offset, link));
}

void OldNodes::describe_lists() {
  for (std::size_t done = 0; done < waiting.size(); ++done) {
    writer.add(Record("list").put("number", static_cast<std::int64_t>(done + 1)));
    for (current = waiting[done]; current != 0; current = follow(current, 0, node<Head>().next)) {
      insist(current < is_seen.size() && !is_seen[current], "a node that is not its owner's");
      is_seen[current] = true;
      writer.add(node_record());
    }
  }
}

void OldNodes::put_glue_at(Record& record, uint32_t index) const {
  put_glue(record, tables.nodes.read<Space>(index).glue);
}

@ The kinds were numbered as \.{\\lastnodetype} numbers them. Most had a field or two in the three
bytes after the kind.

@c
Record OldNodes::node_record() {
  const auto head = node<Head>();
  Record record(word_at(head.kind, "character", "hbox", "vbox", "rule", "insertion", "mark",
      "adjustment", "ligature", "discretionary", "whatsit", "math", "glue", "kern", "penalty",
      "unset"));
  const std::string_view kind = record.kind();
  if (kind == "character") return record.put("font", head.medium).put("code", head.small);
  if (kind == "hbox" || kind == "vbox" || kind == "unset") return box_record(kind);
  if (kind == "rule") return sized(kind, node<Rule>().size);
  if (kind == "glue") return glue_record();
  if (kind == "insertion") return insertion_record();
  if (kind == "whatsit") return whatsit_record();
  @<Describe an old ligature, kern or math node@>
  const auto [ignored, first, second] = node<Pair>();
  if (kind == "penalty") return record.put("penalty", first);
  if (kind == "mark")
    return record.put("class", head.medium).put("text", token_list(static_cast<uint32_t>(first)));
  const std::int64_t first_list = list(first, offsetof(Pair, first));
  if (kind == "adjustment") return record.put("before line", head.small).put("list", first_list);
  return record.put("replace count", head.medium).put("pre break", first_list)
      .put("post break", list(second, offsetof(Pair, second)));
}

@ The codes 4, 5, 8 and 9 stood for no bracket, and an empty word refuses them.

@<Describe an old ligature...@>=
if (kind == "ligature") {
  const auto ligature = node<Ligature>();
  return record.put("font", head.medium).put("code", head.small)
      .put("left boundary", ligature.left_boundary).put("right boundary", ligature.right_boundary)
      .put("original", list(ligature.original, offsetof(Ligature, original)));
}
if (kind == "kern")
  record.put("origin", word_at(head.small, "implicit", "explicit", "accent", "mu"));
if (kind == "math")
  record.put("bracket", word_at(head.small, "mathon", "mathoff", "beginM", "endM", "", "", "beginL",
                                "endL", "", "", "beginR", "endR"));
if (kind == "kern" || kind == "math")
  return put_position(record.put("width", node<Kern>().width), node<Kern>().position);

@ Boxes and unset nodes were alike as far as their lists.

@c
Record OldNodes::box_record(std::string_view kind) {
  const auto box = node<Box>();
  Record record = sized(kind, box.size);
  record.put("list", list(box.list, offsetof(Box, list)));
  if (kind != "unset")
    return record.put("shift", box.shift).put("glue ratio", box.ratio)
        .put("glue sign", word_at(box.codes[0], "rigid", "stretching", "shrinking"))
        .put("glue order", order_word(box.codes[1]))
        .put("order", word_at(box.codes[2], "as written", "display"));
  const auto unset = node<Unset>();
  return record.put("stretch", unset.flexes[0]).put("shrink", unset.flexes[1])
      .put("stretch order", order_word(unset.orders[0]))
      .put("shrink order", order_word(unset.orders[1])).put("extra columns", unset.extra);
}

@ There were 18 parameters of glue, and the number after them meant none.

@c
Record OldNodes::glue_record() {
  const auto space = node<Space>();
  const auto [next, kind, role, parameter] = node<SpaceHead>();
  Record record("glue");
  record.put("role", word_at(role, "plain", "nonscript", "mu", "leaders", "cleaders", "xleaders"));
  record.put("parameter", parameter == 18 ? "none" : parameter_name(slots::skips + parameter));
  if (role >= 3) record.put("leader", list(space.leader, offsetof(Space, leader)));
  return put_position(put_glue(record, space.glue), space.position);
}

Record OldNodes::insertion_record() {
  const auto insertion = node<Insertion>();
  Record record("insertion");
  return put_glue(record, insertion.top_skip).put("box", insertion.head.small)
      .put("floating penalty", insertion.penalty).put("size", insertion.size)
      .put("split max depth", insertion.max_depth)
      .put("list", list(insertion.list, offsetof(Insertion, list)));
}

@ All whatsits had the same fields. The name of a file was a list of character tokens, which the
copies of a box shared. Each copy now spells it out, and only a forgery makes a gigabyte of that.

@c
Record OldNodes::whatsit_record() {
  const auto whatsit = node<Whatsit>();
  Record record(word_at(whatsit.action, "openout", "write", "closeout", "special", "language",
                        "save position"));
  const std::string_view kind = record.kind();
  if (kind == "openout" || kind == "write" || kind == "closeout")
    record.put("stream", whatsit.stream);
  if (kind == "write" || kind == "special") record.put("text", token_list(whatsit.text));
  if (kind == "language")
    record.put("language", whatsit.language).put("left minimum", whatsit.left_minimum)
        .put("right minimum", whatsit.right_minimum);
  if (kind != "openout") return record;
  const uint64_t start = whatsit.text;
  std::string name;
  for (uint32_t count = tables.token_lists[start + 1]; name.size() < count;)
    name += static_cast<char>(tables.token_lists[start + list_header + name.size()]);
  insist((letters_of_file_names += name.size()) < 1U << 30, "endless names of files");
  return record.put("name", name);
}
}
