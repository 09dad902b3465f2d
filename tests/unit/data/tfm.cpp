// Font metric files, built here word by word.
#include "data/tfm.hpp"
#include <boost/test/unit_test.hpp>
#include <functional>

using namespace weftex;

namespace {
using Words = std::vector<std::uint32_t>;
constexpr std::uint32_t one = 1U << 20;

// A 10pt font of A, B, C and D. A has a program, B a larger variant, and C a recipe; D is absent.
struct Sample {
  std::uint32_t first = 'A', last = 'D';
  Words header{0xCAFEF00D, 10 * one};
  Words characters{0x01110501, 0x02000243, 0x01000300, 0x00100000};
  Words widths{0, one / 2, one}, heights{0, one / 4}, depths{0, 0U - one / 8}, italics{0, 1};
  Words steps{0xFF5A0000, 0x00428000, 0x80410243, 0x805A0042, 0xFF000003};
  Words kerns{0U - one / 2}, recipes{0x41000042}, parameters{one / 4, one};

  std::string bytes() const {
    const auto pair = [](std::size_t high, std::size_t low) {
      return static_cast<std::uint32_t>(high << 16 | low);
    };
    Words all{0, pair(first, last), pair(widths.size(), heights.size()),
              pair(depths.size(), italics.size()), pair(steps.size(), kerns.size()),
              pair(recipes.size(), parameters.size())};
    for (const Words* part : {&header, &characters, &widths, &heights, &depths, &italics, &steps,
                              &kerns, &recipes, &parameters})
      all.insert(all.end(), part->begin(), part->end());
    all[0] = pair(all.size(), header.size());
    std::string text;
    for (const std::uint32_t word : all)
      for (const int shift : {24, 16, 8, 0}) text += static_cast<char>(word >> shift);
    return text;
  }
};

FontMetrics load(const Sample& sample, FontSize size = {}) {
  return parse_tfm(sample.bytes(), size).value();
}
}

BOOST_AUTO_TEST_SUITE(tfm)

BOOST_AUTO_TEST_CASE(every_table_is_read) {
  const FontMetrics metrics = load({});
  const Font& font = metrics.font;
  BOOST_TEST(font.checksum == 0xCAFEF00D);
  BOOST_TEST(font.size.sp == points(10).sp);
  BOOST_TEST(font.glyphs['A'].width.sp == 327680);
  BOOST_TEST(font.glyphs['A'].height.sp == 163840);
  BOOST_TEST(font.glyphs['A'].depth.sp == -81920);
  BOOST_TEST(!font.has('D'));
  BOOST_TEST(font.glyphs['D'].height.sp == 0);
  BOOST_TEST((font.links['B'].tag == GlyphTag::larger));
  BOOST_TEST(metrics.recipes.at(0).repeated == 'B');
  BOOST_TEST(metrics.steps.at(1).kern.sp == -327680);
  BOOST_TEST(metrics.steps.at(2).keeps_left());
  BOOST_TEST(metrics.parameters.at(0).sp == unity / 4);
  BOOST_TEST(metrics.parameters.at(1).sp == points(10).sp);
}

BOOST_AUTO_TEST_CASE(boundaries) {
  Sample sample;
  BOOST_TEST(load(sample).font.boundary == 'Z');
  BOOST_TEST(load(sample).font.false_boundary == 'Z');
  BOOST_TEST(load(sample).font.edge_program == 3);
  sample.steps[0] = 0xFF420000;
  sample.steps[3] = 0x80420042;
  BOOST_TEST(load(sample).font.boundary == 'B');
  BOOST_TEST(load(sample).font.false_boundary == no_boundary);
}

BOOST_AUTO_TEST_CASE(scaling_rounds_down_and_keeps_23_bits_of_the_size) {
  Sample sample;
  sample.depths[1] = 0U - 1;
  BOOST_TEST(load(sample).font.glyphs['A'].italic.sp == 0);
  BOOST_TEST(load(sample).font.glyphs['A'].depth.sp == -1);
  BOOST_TEST(load(sample, {.magnification = 1095}).font.size.sp == 717619);
  BOOST_TEST(load(sample, {.at = {0x7FFFFF}}).font.glyphs['B'].width.sp == 0x7FFFFF);
  BOOST_TEST(load(sample, {.at = {0x800001}}).font.glyphs['B'].width.sp == 0x800000);
  BOOST_TEST(load(sample, {.at = {0x7FFFFFF}}).font.glyphs['B'].width.sp == 0x7FFFFF0);
}

BOOST_AUTO_TEST_CASE(a_size_stays_below_2048pt) {
  Sample sample;
  sample.header[1] = 1024 * one;
  BOOST_TEST(parse_tfm(sample.bytes(), {.magnification = 1999}).has_value());
  BOOST_TEST(!parse_tfm(sample.bytes(), {.magnification = 2000}));
  BOOST_TEST(!parse_tfm(sample.bytes(), {.magnification = 32768}));
}

BOOST_AUTO_TEST_CASE(a_font_may_have_no_characters) {
  const Sample sample{.first = 256, .last = 255, .characters = {}, .steps = {}, .recipes = {}};
  BOOST_TEST(load(sample).font.first_char == 1);
  BOOST_TEST(load(sample).font.last_char == 0);
}

BOOST_AUTO_TEST_CASE(a_file_may_be_padded_but_not_cut) {
  const std::string whole = Sample{}.bytes();
  BOOST_TEST(parse_tfm(whole + "pad", {}).has_value());
  for (std::size_t length = 0; length < whole.size(); ++length)
    BOOST_TEST(!parse_tfm(whole.substr(0, length), {}), "length " << length);
}

BOOST_AUTO_TEST_CASE(each_flaw_is_refused) {
  const std::vector<std::pair<const char*, std::function<void(Sample&)>>> flaws{
      {"short header", [](Sample& s) { s.header.pop_back(); }},
      {"design size below 1pt", [](Sample& s) { s.header[1] = one - 1; }},
      {"negative design size", [](Sample& s) { s.header[1] = 0x80000000; }},
      {"range backwards", [](Sample& s) { s.first = 'F'; }},
      {"range beyond 255", [](Sample& s) { s.first = 253, s.last = 256; }},
      {"lengths that do not add up", [](Sample& s) { s.characters.push_back(0); }},
      {"no italics", [](Sample& s) { s.italics.clear(); }},
      {"first width not zero", [](Sample& s) { s.widths[0] = one; }},
      {"dimension of 16", [](Sample& s) { s.heights.push_back(16 * one); }},
      {"unused kern of 16", [](Sample& s) { s.kerns.push_back(16 * one); }},
      {"parameter of 16", [](Sample& s) { s.parameters[1] = 16 * one; }},
      {"width index", [](Sample& s) { s.characters[3] = 0x03000000; }},
      {"height index", [](Sample& s) { s.characters[3] = 0x00200000; }},
      {"depth index", [](Sample& s) { s.characters[3] = 0x00020000; }},
      {"italic index", [](Sample& s) { s.characters[3] = 0x00000800; }},
      {"program index", [](Sample& s) { s.characters[3] = 0x00000105; }},
      {"recipe index", [](Sample& s) { s.characters[3] = 0x00000301; }},
      {"variant out of range", [](Sample& s) { s.characters[3] = 0x00000245; }},
      {"cycle of variants", [](Sample& s) { s.characters[2] = 0x01000242; }},
      {"signpost too far", [](Sample& s) { s.steps[4] = 0xFF000005; }},
      {"skip too far", [](Sample& s) { s.steps[1] = 0x03428000; }},
      {"absent right character", [](Sample& s) { s.steps[1] = 0x00448000; }},
      {"kern index", [](Sample& s) { s.steps[1] = 0x00428001; }},
      {"absent ligature", [](Sample& s) { s.steps[2] = 0x80410044; }},
      {"absent top piece", [](Sample& s) { s.recipes[0] = 0x44000042; }},
      {"no repeated piece", [](Sample& s) { s.recipes[0] = 0x41000000; }}};
  for (const auto& [name, spoil] : flaws) {
    Sample sample;
    spoil(sample);
    BOOST_TEST(!parse_tfm(sample.bytes(), {}), name);
  }
}

BOOST_AUTO_TEST_SUITE_END()
