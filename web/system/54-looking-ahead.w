@* Looking ahead.
These functions of the ordinary host (\module{system-host}) serve a job that wants to know whether
it may skip some work. A file that is changed twice within one tick of the clock may keep its
identity, and some disks tick only every two seconds. So a file has {\it settled}, and its identity
can be trusted, only if it last changed two seconds before the job began.

@c
#include "system/system-host.hpp"

namespace weftex {
FileVersion SystemHost::version_of(const FoundFile& found) const {
  const FileStatus& status = found.status;
  return {found.path, status.identity, 0,
          status.has_sure_identity && status.touched <= start_in_seconds - 2};
}

std::unique_ptr<ByteSource> SystemHost::open_again(const std::string& path) {
  return is_ordinary_file(path) ? File::open(path, File::Access::read) : nullptr;
}

@ Only Type~1 fonts can be peeked at, since the search for one runs no script. A name with a
variable in it could draw a warning from the searcher, and a file without a size could be a pipe.

@c
InputFile SystemHost::peek(std::string_view name, InputUse use) {
  InputFile input;
  input.name = name;
  if (use != InputUse::type1 || name.find_first_of("$~") != name.npos || !may_read(input))
    return input;
  const FoundFile found = locate(input.name, use);
  input.size = found.status.size;
  if (input.size > 0) input.source = File::open(found.path, File::Access::read);
  return input;
}

@ The surest way to learn whether a file can be written is to try, in ways that change nothing: by
opening it to append, and by making a draft beside it that is never closed.

@c
std::string SystemHost::would_write(std::string_view name, OutputUse use) const {
  if (use == OutputUse::stream && !permits(name, options.writing)) return "";
  const bool stays_here = is_absolute(name) || options.output_folder.empty();
  std::string path = stays_here ? std::string(name) : in_folder(options.output_folder, name);
  const bool is_there = status_of(path).kind != FileKind::missing;
  if (is_there && !(is_ordinary_file(path) && File::open(path, File::Access::append))) return "";
  const bool needs_folder = !is_there || use == OutputUse::pdf || use == OutputUse::synctex;
  return !needs_folder || open_aside(behind_links(path)) ? path : "";
}

@ This is the machine's part of a job's key (\module{keys}). The time zone is in it because it shows
in the date of a PDF file.

@c
std::string SystemHost::describe() const {
  const Calendar& calendar = options.calendar;
  std::string text;
  for (const std::string& item :
       {working_folder, options.output_folder, options.program_name,
        std::to_string(static_cast<int>(options.shell_mode)),
        calendar.source_date ? std::to_string(*calendar.source_date) : "",
        std::to_string(static_cast<int>(calendar.is_forced)),
        environment_variable("TZ").value_or("")})
    text.append(item).push_back('\0');
  return text;
}
}
