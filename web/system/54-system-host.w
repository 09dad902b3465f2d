@* The ordinary host.
This module is the |Host| of the \.{weftex} command. It behaves as \TeX~Live's engines do, since
editors and build tools rely on the details; and it is the same on every system, being made only of
the other modules of this part. After the job, |finish| writes the list of files that \.{-recorder}
asks for and starts the editor, if one was called for.

@(system-host.hpp@>=
#pragma once
#include "system/console.hpp"
#include "system/dates.hpp"
#include "system/dealings.hpp"
#include "system/derivations.hpp"
#include "system/finding.hpp"
#include "system/permissions.hpp"
#include <ctime>
#include <functional>

namespace weftex {
@<The host's instructions@>
class SystemHost final : public Host {
public:
  SystemHost(HostOptions wanted, Finder& files, std::atomic<Request>& requests);
  @<What the engine asks of the ordinary host@>

  void record(std::string_view action, std::string_view path);
  void prepare_for_command();
  void finish();
  @<What a host does for checkpoints@>

private:
  @<The host's state@>
};
}

@ These are the functions of every |Host|. A few are so short that they stand here.

@<What the engine asks of the ordinary host@>=
InputFile open_input(std::string_view name, InputUse use) override;
std::optional<std::int64_t> size_of(std::string_view name) override;
InputFile peek(std::string_view name, InputUse use) override;
InputFile open_bitmap_font(const BitmapFontWanted& font) override;
OutputFile open_output(std::string_view name, OutputUse use) override;
std::string whole_path(std::string_view name) override {
  return is_absolute(name) ? std::string(name) : in_folder(working_folder, name);
}
std::string derive_from(std::string_view name,
                        const std::function<std::string()>& task) override {
  return recall_or_derive(options.cache, whole_path(name), task);
}
std::unique_ptr<ByteSink> open_terminal() override;
std::optional<std::string> read_terminal_line() override;
void edit_afterwards(std::string_view file, int line) override;
ShellMode shell_mode() override { return options.shell_mode; }
ShellOutcome run_shell(std::string_view command) override;
std::string program_name() override { return options.program_name; }
JobTime start_time() override { return started; }
std::int64_t microseconds() override;
std::atomic<Request>& request() override { return pending; }

@ Files are written to the output folder, if there is one. The spare folder is \.{TEXMFOUTPUT},
where they go when they cannot be written anywhere else. Trouble with another program is no error of
the job's, and is told to |warn|.

@<The host's instructions@>=
struct HostOptions {
  std::string output_folder, spare_folder;
  Caution reading = Caution::any, writing = Caution::paranoid;
  ShellMode shell_mode = ShellMode::disabled;
  Words allowed_commands;
  std::string editor, program_name = "weftex";
  bool is_recording = false, tames_terminal = false;
  Calendar calendar;
  Cache cache{""};
  std::function<void(std::string_view)> warn = complain;
  Limit line_length = Limits().line_length;
  Dealings* dealings = nullptr;  // to be told of every file, if this is a pass of a build
};

@ A job with checkpoints (\module{keeping}) needs the two halves of |open_input| apart: to |seek| a
file leaves no trace. |describe| spells out the instructions that the host's answers do not show.

@<What a host does for checkpoints@>=
InputFile seek(std::string_view name, InputUse use, bool opens);
void record_input(std::string_view name, InputUse use, const std::string& path);
std::unique_ptr<ByteSource> open_again(const std::string& path) override;
std::string would_write(std::string_view name, OutputUse use) const;
FileVersion version_of(const FoundFile& found) const;
std::string describe() const;

@ The recorder's list is gathered in |recording| and written at the end, since it is named after the
log, which is opened late.

@<The host's state@>=
FoundFile locate(const std::string& name, InputUse use);
bool permits(std::string_view name, Caution caution) const;
bool may_read(InputFile& input) const;
static std::string as_shown(std::string_view name, InputUse use, const std::string& path);
Words piped_command(std::string_view command, std::string& problem);
bool is_pipe(std::string_view name) const {
  return name.starts_with('|') && options.shell_mode != ShellMode::disabled;
}

HostOptions options;
Finder& finder;
std::atomic<Request>& pending;
JobTime started;
LineReader keyboard;
std::string working_folder = current_folder(), recording, recording_name;
Words editor;
bool has_sought_metrics = false;
FoundFile last_measured;
std::int64_t start_in_seconds = std::time(nullptr);

@ The recorder's list starts with the current folder and the configuration files.

@c
#include "system/system-host.hpp"
#include "base/safe-text.hpp"
#include "base/encodings.hpp"
#include <array>
#include <chrono>
#include <utility>

namespace weftex {
SystemHost::SystemHost(HostOptions wanted, Finder& files, std::atomic<Request>& requests)
    : options(std::move(wanted)), finder(files), pending(requests), started(options.calendar.now()),
      keyboard(open_keyboard(), options.line_length) {
  if (!options.is_recording) return;
  record("PWD", working_folder);
  for (const std::string& file : finder.configuration_files()) record("INPUT", file);
}

@ While we wait for an answer at the terminal, the user may well be creating the file that was
missing.

@c
std::unique_ptr<ByteSink> SystemHost::open_terminal() {
  std::unique_ptr<ByteSink> screen = open_screen(pending);
  return options.tames_terminal ? taming(std::move(screen)) : std::move(screen);
}

std::optional<std::string> SystemHost::read_terminal_line() {
  finder.expect_changes();
  std::string line;
  if (!keyboard.read_line(line)) return std::nullopt;
  return line;
}

std::int64_t SystemHost::microseconds() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration_cast<std::chrono::microseconds>(now).count();
}

@ A job must be able to read back what it wrote, so the output folder is tried first, but only
with the name exactly as it was given; pdf\TeX\ does not look there for Type~1 fonts. \.{\\openin}
is often a mere test for a file, and most fonts are not virtual, so those searches do not insist.

@c
FoundFile SystemHost::locate(const std::string& name, InputUse use) {
  if (!options.output_folder.empty() && !is_absolute(name) && use != InputUse::type1) {
    const std::string path = in_folder(options.output_folder, name);
    if (const FileStatus status = finder.status_now(path); status.kind == FileKind::file)
      return {path, status};
  }
  const bool insists =
      use != InputUse::stream && use != InputUse::virtual_font && use != InputUse::type1;
  return finder.find(name, sought_for(use), insists);
}

@ The same rule binds every file that a document can name, be it a chapter, a picture or a font. The
searcher would expand \.{\$HOME} and \.{\~} after we had passed the name, so a cautious host refuses
them. Whatever lies below the output folder or the spare one is as good as below the current one.

@c
bool SystemHost::permits(std::string_view name, Caution caution) const {
  return is_permitted(name, caution, options.spare_folder)
         || is_permitted(name, caution, options.output_folder);
}

bool SystemHost::may_read(InputFile& input) const {
  const std::string& name = input.name;
  if (name.find('\0') != name.npos) return false;
  const bool expands = name.starts_with('~') || name.find('$') != name.npos;
  if (!permits(name, options.reading) || (expands && options.reading != Caution::any))
    input.problem = "the setting openin_any forbids reading it";
  return input.problem.empty();
}

@ A file counts as read once it has been opened.

@c
InputFile SystemHost::open_input(std::string_view name, InputUse use) {
  if (is_pipe(name) && (use == InputUse::document || use == InputUse::stream)) {
    @<Read from a command@>
  }
  InputFile input = seek(name, use, true);
  record_input(name, use, input.source ? input.version.path : "");
  if (input.size == 0 && input.source && !is_ordinary_file(input.version.path)) input.version = {};
  return input;
}

@ The searcher passes over folders and unreadable files in silence. Where a failure is an error, we
look for the cause.

@c
InputFile SystemHost::seek(std::string_view name, InputUse use, bool opens) {
  InputFile input;
  input.name = name;
  if (!may_read(input)) return input;
  finder.is_hasty = !opens;
  const FoundFile found = locate(input.name, use);
  finder.is_hasty = false;
  if (options.dealings)
    options.dealings->sought(input.name, sought_for(use), found, finder.options);
  if (found.path.empty()) {
    if (use == InputUse::document || use == InputUse::picture || use == InputUse::raw)
      @<Say what stands in the file's place@>
    return input;
  }
  input.version = version_of(found);
  if (!opens) return input;
  std::unique_ptr<File> file = File::open(found.path, File::Access::read);
  if (!file) input.problem = last_failure();
  else if (use == InputUse::document && found.status.size > 0) @<See whether the file is text@>
  if (!input.problem.empty()) return input;
  input.source = std::move(file);
  input.size = found.status.size;
  if (use == InputUse::enquiry) input.date = options.calendar.date_of_file(found.status.modified);
  if (use == InputUse::document || use == InputUse::stream) input.name = found.path;
  else if (use != InputUse::raw) input.name = as_shown(name, use, found.path);
  return input;
}

@ \LaTeX\ asks a dozen times for the size of a package before it reads it. Each time the file is
sought anew. But it is opened only to see that it can be, and for that once is enough, as long as it
is the same file in the same condition.

@c
std::optional<std::int64_t> SystemHost::size_of(std::string_view name) {
  InputFile input;
  input.name = name;
  if (!may_read(input)) return std::nullopt;
  const FoundFile found = locate(input.name, InputUse::enquiry);
  if (options.dealings)
    options.dealings->sought(input.name, sought_for(InputUse::enquiry), found, finder.options);
  if (found.path.empty()) return std::nullopt;
  if (!found.status.has_sure_identity || !found.status.is_readable || found.status.size == 0
      || found.status.identity != last_measured.status.identity
      || found.path != last_measured.path) {
    if (!File::open(found.path, File::Access::read)) return std::nullopt;
    last_measured = found;
  }
  record_input(name, InputUse::enquiry, found.path);
  return found.status.size;
}

@ A search finds \.{a.png} in the current folder as \.{./a.png}. Whether the \.{./} shows, in the
log and in the recorder's list, depends on the kind of file, for no better reason than that it does
in pdf\TeX: its log has \.{\{a.map\}} but \.{<./a.pfb>}. A raw file is shown as it was asked for.

@c
std::string SystemHost::as_shown(std::string_view name, InputUse use, const std::string& path) {
  const bool dot_is_ours = path.starts_with("./") && !name.starts_with("./");
  const bool keeps_dot =
      use == InputUse::picture || use == InputUse::type1 || use == InputUse::enquiry;
  return path.substr(dot_is_ours && !keeps_dot ? 2 : 0);
}

@ The files that give fonts other names count as read with the first font.

@c
void SystemHost::record_input(std::string_view name, InputUse use, const std::string& path) {
  if (use == InputUse::metrics && options.is_recording && !std::exchange(has_sought_metrics, true))
    for (const std::string& file : finder.alias_files()) record("INPUT", file);
  if (!path.empty()) record("INPUT", as_shown(name, use, path));
}

InputFile SystemHost::open_bitmap_font(const BitmapFontWanted& font) {
  InputFile input;
  input.name = font.name;
  const FoundFile found = may_read(input) ? finder.find_bitmap(font) : FoundFile();
  if (found.path.empty()) return input;
  input = {File::open(found.path, File::Access::read), found.path, {}, found.status.size, {}};
  if (input.source) record("INPUT", found.path);
  else input.problem = last_failure();
  return input;
}

@ A file with a size is on a disk, so we can look at its start and go back.

@<See whether the file is text@>= {
  std::array<char, 1024> start{};
  input.problem = why_not_text({start.data(), file->read_at(0, start)});
  file->read_at(0, std::span(start).first(0));
}

@ ``I can't find file'' is a puzzle when the file is in plain sight. So we look whether the name is
that of a folder, or of a file that may not be read.

@<Say what stands in the file's place@>=
for (const std::string& path : {input.name, input.name + ".tex"}) {
  const FileKind kind = status_of(path).kind;
  if (kind == FileKind::folder) input.problem = "it is a folder";
  if (kind == FileKind::file && !File::open(path, File::Access::read))
    input.problem = last_failure();
}

@ A name that starts with a vertical bar is a command, under the same rules as \.{\\write18}. The
recorder lists it as if it were a file.

@<Read from a command@>=
InputFile input;
input.name = name;
record("INPUT", name.substr(1));
const Words words = piped_command(name.substr(1), input.problem);
if (!words.empty()) input.source = read_from_program(words);
if (!words.empty() && !input.source) input.problem = last_failure();
return input;

@ A command may make or remove files, and may look for the variables that \TeX~Live's engines
export. One that fails is the document's business, and the job goes on.

@c
void SystemHost::prepare_for_command() {
  if (options.dealings) options.dealings->will_run_command();
  finder.export_variables();
  finder.expect_changes();
}

Words SystemHost::piped_command(std::string_view command, std::string& problem) {
  CheckedCommand checked = check_command(command, options.shell_mode, options.allowed_commands);
  if (checked.outcome == ShellOutcome::bad_quoting) problem = "the command's quotes are wrong";
  if (checked.outcome == ShellOutcome::refused)
    problem = "the command is not among the shell_escape_commands";
  prepare_for_command();
  return std::move(checked.words);
}

ShellOutcome SystemHost::run_shell(std::string_view command) {
  const CheckedCommand checked =
      check_command(command, options.shell_mode, options.allowed_commands);
  if (checked.words.empty()) return checked.outcome;
  prepare_for_command();
  const std::optional<int> status = run_program(checked.words);
  if (!status) options.warn("cannot start " + checked.words[0] + ": " + last_failure());
  else if (*status != 0) options.warn("a command ended with status " + std::to_string(*status));
  return checked.outcome;
}

@ Only \.{\\openout} lets a document choose a name freely. The other files are named after the job,
and may go wherever the user's \.{-jobname} puts them. The recorder's list goes beside the log.

@c
OutputFile SystemHost::open_output(std::string_view name, OutputUse use) {
  OutputFile output;
  output.name = name;
  if (use == OutputUse::stream && is_pipe(name)) {
    @<Write to a command@>
  }
  if (name.find('\0') != name.npos) output.problem = "its name has a null character";
  else if (use == OutputUse::stream && !permits(name, options.writing))
    output.problem = "the setting openout_any forbids writing it";
  if (!output.problem.empty()) return output;
  finder.expect_changes();
  const auto create = [&](const std::string& folder) {
    const std::string path = folder.empty() ? output.name : in_folder(folder, name);
    if (options.dealings) options.dealings->will_write(path, use);
    if (use == OutputUse::format || use == OutputUse::synctex) output.sink = open_aside(path);
    else if (use == OutputUse::pdf) output.sink = open_successor(path);
    else output.sink = File::open(path, File::Access::write);
    if (output.sink) output.name = path;
    else if (output.problem.empty()) output.problem = last_failure();
    return output.sink != nullptr;
  };
  const bool has_spare = !is_absolute(name) && !options.spare_folder.empty();
  if (!create(is_absolute(name) ? "" : options.output_folder)
      && !(has_spare && create(options.spare_folder)))
    return output;
  output.problem.clear();
  record("OUTPUT", output.name);
  if (use == OutputUse::synctex) @<Remove the other form of the Sync\TeX\ file@>
  if (use == OutputUse::log)
    recording_name = output.name.substr(0, output.name.rfind('.')) + ".fls";
  return output;
}

@ A previewer that found both the compressed form and the plain one might read the stale one.

@<Remove the other form of the Sync\TeX\ file@>= {
  const std::string& path = output.name;
  std::remove((path.ends_with(".gz") ? path.substr(0, path.size() - 3) : path + ".gz").c_str());
}

@ A command of one word, such as \.{sort}, reaches us as \.{sort.tex}, since \TeX\ has taken it for
a file without a suffix. We take that off again.

@<Write to a command@>=
std::string_view command = name.substr(1);
if (command.ends_with(".tex") && command.find_first_of(" >") == command.npos)
  command.remove_suffix(4);
record("OUTPUT", name.substr(1));
const Words words = piped_command(command, output.problem);
if (!words.empty()) output.sink = write_to_program(words);
if (!words.empty() && !output.sink) output.problem = last_failure();
return output;

@ A build tool reads the recorder's list to learn on which files the job depends. The editor is
started last, when all that the job wrote is on the disk.

@c
void SystemHost::record(std::string_view action, std::string_view path) {
  if (options.dealings) options.dealings->recorded(action, path);
  if (options.is_recording) recording.append(action).append(" ").append(path).push_back('\n');
}

void SystemHost::edit_afterwards(std::string_view file, int line) {
  editor = editor_command(options.editor, file, line);
}

void SystemHost::finish() {
  if (options.is_recording && !recording_name.empty()) {
    const auto file = File::open(recording_name, File::Access::write);
    if (!file) throw FileFailure{recording_name, last_failure()};
    file->write(recording);
    file->close();
  }
  if (editor.empty()) return;
  prepare_for_command();
  if (run_program(editor) != 0)
    options.warn("the editor failed; TEXEDIT says how to start it, and is now: " + options.editor);
}
}
