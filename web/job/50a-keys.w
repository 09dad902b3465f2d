@* What makes two runs one job.
Two runs may share checkpoints only if they start in the same state, and mean the same by every
command. This module spells out all that decides this, as the {\it key\/} of the job: the program,
the format, the first line and every setting. A run with another flag is simply another job.

@(keys.hpp@>=
#pragma once
#include "job/job.hpp"

namespace weftex {
std::string key_of_job(const Settings& settings, const JobStart& start, std::string first_line,
                       std::uint64_t format_sum);
}

@ The two structs are taken apart into all their members, so the compiler objects if one is added
and is not thought of here. The time allowed is left out: it can only end a job, and an ended job
takes no checkpoints.

@c
#include "job/keys.hpp"
#include "base/checksums.hpp"
#include "data/states.hpp"
#include "job/keepers.hpp"
#include "job/signature.hpp"

namespace weftex {
namespace {
void show_settings(Coder& key, Settings& settings) {
  auto& [limits, error_line, half_line, print_line, dvi_buffer, logs_openout, file_line, halts,
         parses, profiles, is_draft, short_cuts, pdf, seconds, interaction, name, comment,
         synctex] = settings;
  for (Limit* const limit : limits.all()) key(limit->value);
  key(error_line, half_line, print_line, dvi_buffer, logs_openout, file_line, halts, parses,
      profiles, is_draft, pdf, interaction, name, comment, synctex);
}

@ Of the functions and the converter it matters only whether they are there.

@c
void show_start(Coder& key, JobStart& start) {
  auto& [is_initex, dumps, level, line, format, characters, translation, converter, deliver,
         replaces, keeper] = start;
  key(is_initex, dumps, level, line, format, translation, replaces, keeper->setting, keeper->share);
  key.maybe(characters, [&](CharacterSet& set) { key.plain(set); });
  key.number(converter != nullptr);
  key.number(deliver != nullptr);
}
}

std::string key_of_job(const Settings& settings, const JobStart& start, std::string first_line,
                       std::uint64_t format_sum) {
  Coder key{Coder::Pass::saving, program_signature(), {}};
  key(first_line, format_sum);
  std::pair copies(settings, start);  // a coder takes nothing that is constant
  show_settings(key, copies.first);
  show_start(key, copies.second);
  return key.written;
}
}
