@* Dumping and loading.
This module says what a format holds: the tables of names, meanings, variables, fonts and
hyphenation, and the arenas that they point into. It does not hold what a job is in the middle of,
such as the page, the marks or the open files.

A format that is only a cache, and will be made again for the next program, needs no description.

@(dumping.hpp@>=
#pragma once
#include "job/formats.hpp"

namespace weftex {
struct Engine;
void dump_format(Engine& engine, bool is_cache);
void load_format(Engine& engine, Format& format);
void transfer_tables(Engine& engine, Archive& archive);
}

@ The same list serves in both directions. Whatever joins it must also be described
(\module{describing}).

@c
#include "job/dumping.hpp"
#include "job/describing.hpp"
#include "job/descriptions.hpp"
#include "job/engine.hpp"

namespace weftex {
namespace {
@<Reporting what is dumped@>
}

void transfer_tables(Engine& engine, Archive& archive) {
  Interaction interaction = engine.errors.interaction();
  archive.value("interaction", interaction);
  engine.errors.set_interaction(interaction);
  archive.value("identity", engine.format_identity);
  archive.value("characters", engine.characters);
  engine.strings.transfer(archive);
  engine.store.transfer(archive);
  engine.nodes.transfer(archive);
  engine.names.transfer(archive);
  engine.equivalents.transfer(archive);
  engine.fonts.transfer(archive);
  engine.glyph_meanings.transfer(archive);
  engine.hyphenation_tables.transfer(archive);
}

@ The engine that loads a format must be a new one.

@c
void load_format(Engine& engine, Format& format) {
  try {
    if (const std::optional<std::string> description = format.description_to_use(engine.limits))
      build_from(*description, engine);
    else transfer_tables(engine, format);
  } catch (const BadDescription& bad) {
    format.refuse(bad.reason);
  }
}

@ Values saved by an open group would be lost, so there must be none. A job that loads the format
starts with left-to-right typesetting. The report of the dump takes the place of the closing
statistics.

@c
void dump_format(Engine& engine, bool is_cache) {
  Printer& out = engine.out;
  Equivalents& equivalents = engine.equivalents;
  if (engine.saves.depth() > 0) {
    engine.errors.headline() << "You can't dump inside a group";
    engine.errors.conclude_and_abort("End every group before \\dump. No format has been written.");
  }
  const std::string identity = out.capture([&] {
    out << " (preloaded format=" << engine.job_files.job_name() << ' ' << equivalents[Integer::year]
        << '.' << equivalents[Integer::month] << '.' << equivalents[Integer::day] << ')';
  });
  engine.format_identity = engine.strings.store(identity);
  const OutputFile file = engine.job_files.open_for_job(".fmt", OutputUse::format);
  out << fresh_line << "Beginning to dump on file " << visible(file.name) << fresh_line
      << visible(identity);
  report(engine);
  equivalents.overwrite(Integer::texxet_state, 0);
  FormatWriter writer;
  transfer_tables(engine, writer);
  writer.has_all_in_tables = engine.pdf_file.count() == 0;
  if (!is_cache || !writer.has_all_in_tables) writer.add_description(describe(engine));
  writer.write_to(*file.sink);
  file.sink->close();
  equivalents.overwrite(Integer::tracing_stats, 0);
}
}

@ The report has the shape of \TeX's, with our own figures. We have no table of words for PDF
objects.

@<Reporting what is dumped@>=
void report(Engine& engine) {
  Printer& out = engine.out;
  const Fonts& fonts = engine.fonts;
  const std::size_t nodes = engine.nodes.words_used(), tokens = engine.store.words_used();
  out << new_line << engine.names.size() << " strings of total length " << engine.strings.size()
      << new_line << nodes + tokens << " memory locations dumped; current usage is " << nodes << '&'
      << tokens << new_line << engine.names.size() << " multiletter control sequences";
  for (std::size_t index = 0; index < fonts.size(); ++index) {
    const auto font = static_cast<FontId>(index);
    out << fresh_line << "\\font";
    engine.display.font_identifier(font);
    print_file_name(out << '=', std::string(fonts.area(font)) + std::string(fonts.name(font)));
    if (fonts[font].size != fonts[font].design_size) out << " at " << fonts[font].size << "pt";
  }
  out << new_line << fonts.words_used() << " words of font info for " << fonts.size() - 1
      << (fonts.size() == 2 ? " preloaded font" : " preloaded fonts");
  engine.hyphenation_tables.print_statistics(out);
  if (engine.equivalents.level() == Level::pdftex)
    out << new_line << "0 words of pdfTeX memory" << new_line << engine.pdf_file.count()
        << " indirect objects";
}
