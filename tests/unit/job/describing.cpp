#include "data/primitives.hpp"
#include "job/describing.hpp"
#include "job/descriptions.hpp"
#include "job/engine.hpp"
#include "memory-host.hpp"
#include <boost/test/unit_test.hpp>

using namespace weftex;

namespace {
struct NewEngine : LogOpener {
  void ensure_log_is_open() override {}
  testing::MemoryHost host;
  Settings settings;
  std::unique_ptr<Engine> engine = std::make_unique<Engine>(host, settings, true, *this);
};

std::string description_of_initex(Level level) {
  NewEngine made;
  made.engine->start_afresh(level);
  return describe(*made.engine);
}

// The description of INITEX, with more records after it.
std::string with(const std::vector<Record>& more) {
  static const std::string start = description_of_initex(Level::pdftex);
  DescriptionWriter writer;
  DescriptionReader reader(start);
  while (const std::optional<Record> record = reader.next())
    if (record->kind() == "format" || record->kind() == "font") writer.add(*record);
  for (const Record& record : more) writer.add(record);
  return writer.take();
}

std::string verdict_on(const std::string& description) {
  try {
    build_from(description, *NewEngine().engine);
    return "built";
  } catch (const BadDescription& bad) {
    return bad.reason;
  }
}

void check(const char* expected, const std::vector<Record>& records) {
  const std::string verdict = verdict_on(with(records));
  BOOST_CHECK_MESSAGE(verdict.find(expected) != verdict.npos, verdict << ", not " << expected);
}

Record macro(const Integers& tokens) { return Record("tokens").put("macro", tokens); }
Record list(int number) { return Record("list").put("number", number); }
Record box_register(int number, int content) {
  return Record("register").put("kind", "box").put("number", number).put("list", content);
}

// A font of one character, with one step and one recipe. One column may be given another value.
Record font(std::string_view odd_one = "", int value = 0) {
  Record record("font");
  record.put("name", "one").put("area", "").put("identifier", "one").put("first", 0).put("last", 0)
      .put("size", 65536).put("design size", 65536);
  for (const std::string_view name : {"exists", "tags", "remainders", "widths", "heights", "depths",
           "italics", "skips", "nexts", "operations", "ligatures", "kerns", "tops", "middles",
           "bottoms", "repeated", "parameters"}) {
    const int usual = name == "exists" || name == "tags" ? 1 : name == "skips" ? 128 : 0;
    record.put(name, Integers{name == odd_one ? value : usual});
  }
  return record;
}

// Box 0 is of the given kind, and holds these nodes.
std::vector<Record> box_of(std::string_view kind, std::vector<Record> nodes) {
  nodes.insert(nodes.begin(),
               {font(), box_register(0, 1), list(1), Record(kind).put("list", 2), list(2)});
  return nodes;
}
}

BOOST_AUTO_TEST_SUITE(describing)

// These bytes are in users' formats, and can never change.
BOOST_AUTO_TEST_CASE(the_notation) {
  DescriptionWriter writer;
  writer.add(Record("k").put("n", -65).put("t", "xy"));
  writer.add(Record("k").put("n", Integers{0, -1, 1}));
  const std::string bytes("\0\1k\2\1\1n\0\2\x81\1\2\1t\1\2xy" "\0\1\1\2\3\0\1\2", 26);
  BOOST_TEST(writer.take() == bytes);
  DescriptionReader reader(bytes);
  Record first = *reader.next();
  BOOST_CHECK_THROW(first.number("n", 0, 9), BadDescription);
  BOOST_TEST(first.number("n", -65, -65) == -65);
  BOOST_CHECK_THROW(first.finish(), BadDescription);
  BOOST_CHECK_THROW(first.numbers("t"), BadDescription);
  BOOST_TEST(first.text("t") == "xy");
  BOOST_CHECK_NO_THROW(first.finish());
  BOOST_TEST(reader.next()->row("n", 3) == (Integers{0, -1, 1}));
  BOOST_TEST(!reader.next());
}

BOOST_AUTO_TEST_CASE(numbers_keep_all_their_bits) {
  for (const std::int64_t number : {INT64_MIN, INT64_MAX}) {
    DescriptionWriter writer;
    writer.add(Record("k").put("n", number));
    const std::string bytes = writer.take();
    BOOST_TEST(DescriptionReader(bytes).next()->number("n", INT64_MIN, INT64_MAX) == number);
  }
}

BOOST_AUTO_TEST_CASE(every_parameter_that_has_a_name_comes_back) {
  NewEngine first, second;
  first.engine->start_afresh(Level::pdftex);
  Equivalents& before = first.engine->equivalents;
  for (std::uint32_t index = 0; index < slots::skips; ++index)
    if (find_primitive(variable_at(Slot{index})) != nullptr)
      before.cell(Slot{index}).value = static_cast<std::int32_t>(index) + 1000;
  for (std::uint32_t index = slots::codes; index < slots::registers; ++index)
    before.cell(Slot{index}).value = static_cast<std::int32_t>(index % 13 + 1);
  build_from(describe(*first.engine), *second.engine);
  for (std::uint32_t index = 0; index < slots::registers; ++index)
    BOOST_TEST(second.engine->equivalents.number(Slot{index}) == before.number(Slot{index}));
}

BOOST_AUTO_TEST_CASE(tokens_that_no_document_can_make) {
  const int body = 14 * 256, slot = 13 * 256 + '#', first_argument = 5 * 256 + 1;
  check("built", {macro({slot, body, first_argument})});
  Integers ten(10, slot);
  ten.push_back(body);
  for (const Integers& tokens : {Integers{}, {body, body}, {body, first_argument}, {body, slot},
                                 {slot, first_argument, body}, ten})
    check("a list of tokens that no document can make", {macro(tokens)});
  check("no document", {Record("tokens").put("text", Integers{body})});
  for (const int token : {-1, 0, 9 * 256, 4096}) check("does not exist", {macro({body, token})});
  const Record name = Record("name").put("text", "a");
  Record meaning = Record("meaning").put("name", 4096);
  check("a macro is taken for a text", {name, Record("tokens").put("text", Integers{}),
                                        Record(meaning).put("macro", 1)});
  check("primitive `future'", {name, Record(meaning).put("primitive", "future")});
  check("a piece of a macro", {name, Record(meaning).put("character", body)});
  check("a box register", {name, Record(meaning).put("register", "box").put("number", 0)});
  check("field `font'", {name, Record(meaning).put("font", 1)});
  check("redefined", {Record("name").put("frozen", "fi"), Record(meaning).put("char", 0)});
}

BOOST_AUTO_TEST_CASE(variables_that_no_document_can_set) {
  const auto parameter = [](const char* name) { return Record("parameter").put("name", name); };
  check("built", {parameter("catcode").put("values", Integers(256, 15))});
  check("field `values'", {parameter("catcode").put("values", Integers(256, 16))});
  check("field `values'", {parameter("catcode").put("values", Integers(255, 0))});
  check("field `values'", {parameter("font").put("values", Integers{1})});
  check("half a line", {parameter("parshape").put("values", Integers{1})});
  check("parameter `hbox'", {parameter("hbox")});
  const Record skip = parameter("parskip").put("identity", 1);
  check("two values", {skip, skip});
}

BOOST_AUTO_TEST_CASE(lists_that_no_document_can_build) {
  const Record letter = Record("character").put("font", 1), kern("kern");
  check("built", box_of("hbox", {Record("discretionary").put("replace count", 1), letter}));
  check("ends too soon", box_of("hbox", {Record("discretionary").put("replace count", 2), letter}));
  check("ends too soon", box_of("hbox", {}));
  check("none of its kind", box_of("vbox", {letter}));
  check("none of its kind",
        box_of("hbox", {Record("ligature").put("font", 1).put("original", 3), list(3), kern}));
  check("null font", box_of("hbox", {Record("character")}));
  check("none of its kind", {box_register(0, 1), list(1), kern});
  check("none of its kind", {kern});
  check("field `font'", box_of("hbox", {Record("character").put("font", 2)}));
  check("field `leader'",
        box_of("hbox", {Record("glue").put("identity", 1).put("role", "leaders")}));
  check("no number", box_of("hbox", {Record("hbox").put("glue ratio", -1)}));
  for (const std::string_view kind : {"pdfrefobj", "pdfrefxform", "pdfrefximage", "pdfannot"})
    check("does not exist", box_of("hbox", {Record(kind).put("object", 1)}));
  check("two owners", {box_register(0, 1), box_register(1, 1)});
  check("no owner", box_of("hbox", {kern, list(2)}));
  check("is missing", {box_register(0, 1)});
}

BOOST_AUTO_TEST_CASE(fonts_that_no_file_can_give) {
  check("built", {font()});
  for (const auto& [name, value] : {std::pair{"remainders", 1}, {"tags", 2}, {"skips", 0},
           {"operations", 5 + 4}, {"ligatures", 1}, {"tops", 1}, {"exists", 0}})
    check("no metric file", {font(name, value)});
}

BOOST_AUTO_TEST_CASE(hyphenation_that_no_document_can_give) {
  const auto patterns = [](std::string_view text) {
    return Record("patterns").put("language", 0).put("text", text);
  };
  using namespace std::string_view_literals;
  check("built", {patterns("\0\2ab\1\1\3" "\2\1c\0"sv)});
  for (const auto text : {"\1\1a\0"sv, "\0\0\0"sv, "\0\2a"sv, "\0\1a\1\2\1"sv, "\0\1a\1\1\12"sv})
    check("hyphenation pattern", {patterns(text)});
  check("field `hyphens'",
        {Record("exception").put("language", 0).put("word", "ab").put("hyphens", Integers{3})});
}

BOOST_AUTO_TEST_SUITE_END()
