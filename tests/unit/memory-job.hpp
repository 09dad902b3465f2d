// Whole jobs in memory, so that a test can be a row: some TeX input, and what it should say.
#pragma once
#include "job/job.hpp"
#include "memory-host.hpp"
#include <boost/test/unit_test.hpp>

namespace weftex::testing {
struct NoFormats final : FormatStore {
  OpenedFormat open(std::string_view) override { return {nullptr, true, "There are no formats."}; }
};

// INITEX at the ltx level, with the usual special characters and the macro \say.
struct MemoryJob {
  MemoryJob() {
    settings.max_print_line = 1000;
    settings.interaction = Interaction::nonstop;
    start.is_initex = true;
    start.level = Level::ltx;
    start.first_line = "job";
  }

  // The input starts on line 2 of job.tex.
  std::string run(const std::string& input) {
    host.files["job.tex"] = R"(\catcode`\{=1 \catcode`\}=2 \catcode`\#=6 \catcode`\^=7 )"
                            R"(\tracingonline=1 \def\say#1{\immediate\write16{= #1}})"
                            R"(\immediate\write16{})" "\n" + input + "\n\\end\n";
    NoFormats formats;
    history = run_job(host, formats, settings, start);
    return said();
  }

  // What \say wrote, the headlines of errors, and the lines that open with a brace (traces and
  // runaway text), with | between them.
  std::string said() const {
    LineReader reader(std::make_unique<StringSource>(host.terminal), settings.limits.line_length);
    std::string all;
    for (std::string line; reader.read_line(line);) {
      if (line.starts_with("= ")) all += '|' + line.substr(2);
      else if (line.starts_with("! ") || line.starts_with('{')) all += '|' + line;
    }
    return all.erase(0, 1);
  }

  MemoryHost host;
  Settings settings;
  JobStart start;
  History history = History::spotless;
};

struct Row {
  const char *input, *expected;
};

inline void check_rows(const std::string& prelude, std::initializer_list<Row> rows) {
  for (const Row& row : rows) {
    BOOST_TEST_INFO(row.input);
    BOOST_TEST(MemoryJob().run(prelude + row.input) == row.expected);
  }
}

inline void check_rows(std::initializer_list<Row> rows) { check_rows("", rows); }
}
