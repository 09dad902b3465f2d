PDF files are read by libqpdf.

@x
@ The plain program has no reader.

@c
std::unique_ptr<weftex::PdfReader> weftex::open_pdf_reader(std::string) {
  throw BadPicture{"this program was built without libqpdf, and cannot include a PDF file"};
}
@y
@ The reader is Jay Berkenbilt's libqpdf, loaded when the first PDF file is included. We use its
\CEE/ interface, which lets no exception out, and stays the same when the library's number changes.

@c
#include "pdf/libraries.hpp"
#include <charconv>
#include <map>
#include <qpdf/qpdf-c.h>

namespace weftex {
namespace {
struct Libqpdf : SharedLibrary {
  Libqpdf() : SharedLibrary("libqpdf.so.", 29, 32) {}
  WEFTEX_IMPORT(qpdf_init); WEFTEX_IMPORT(qpdf_cleanup); WEFTEX_IMPORT(qpdf_read_memory);
  WEFTEX_IMPORT(qpdf_silence_errors); WEFTEX_IMPORT(qpdf_set_suppress_warnings);
  WEFTEX_IMPORT(qpdf_get_error); WEFTEX_IMPORT(qpdf_next_warning);
  WEFTEX_IMPORT(qpdf_get_error_code); WEFTEX_IMPORT(qpdf_get_error_message_detail);
  WEFTEX_IMPORT(qpdf_get_error_full_text);
  WEFTEX_IMPORT(qpdf_get_pdf_version); WEFTEX_IMPORT(qpdf_allow_print_low_res);
  WEFTEX_IMPORT(qpdf_get_trailer); WEFTEX_IMPORT(qpdf_get_object_by_id);
  WEFTEX_IMPORT(qpdf_oh_release); WEFTEX_IMPORT(qpdf_oh_release_all);
  WEFTEX_IMPORT(qpdf_oh_get_object_id); WEFTEX_IMPORT(qpdf_oh_get_generation);
  WEFTEX_IMPORT(qpdf_oh_get_type_code); WEFTEX_IMPORT(qpdf_oh_get_bool_value);
  WEFTEX_IMPORT(qpdf_oh_get_int_value); WEFTEX_IMPORT(qpdf_oh_get_numeric_value);
  WEFTEX_IMPORT(qpdf_oh_get_name); WEFTEX_IMPORT(qpdf_oh_get_binary_string_value);
  WEFTEX_IMPORT(qpdf_oh_get_array_n_items); WEFTEX_IMPORT(qpdf_oh_get_array_item);
  WEFTEX_IMPORT(qpdf_oh_begin_dict_key_iter); WEFTEX_IMPORT(qpdf_oh_dict_more_keys);
  WEFTEX_IMPORT(qpdf_oh_dict_next_key); WEFTEX_IMPORT(qpdf_oh_get_key);
  WEFTEX_IMPORT(qpdf_oh_get_dict); WEFTEX_IMPORT(qpdf_oh_get_stream_data);
  WEFTEX_IMPORT(qpdf_oh_new_null);
  WEFTEX_IMPORT(qpdf_oh_new_stream); WEFTEX_IMPORT(qpdf_oh_new_name);
  WEFTEX_IMPORT(qpdf_oh_new_dictionary); WEFTEX_IMPORT(qpdf_oh_new_integer);
  WEFTEX_IMPORT(qpdf_oh_replace_key); WEFTEX_IMPORT(qpdf_oh_replace_stream_data);
};

const Libqpdf& libqpdf() {
  static const Libqpdf library;
  return library;
}

@ The library knows values by handles. We turn them into values of our own at once, and let all the
handles go.

@c
class QpdfReader final : public PdfReader {
public:
  explicit QpdfReader(std::string bytes) : file(std::move(bytes)) {}
  QpdfReader(const QpdfReader&) = delete;
  QpdfReader& operator=(const QpdfReader&) = delete;
  ~QpdfReader() override { c.qpdf_cleanup(&q); }
  @<Asking libqpdf@>

private:
  @<Hearing what libqpdf has to say@>
  @<Converting the values of libqpdf@>
  const Libqpdf& c = libqpdf();
  std::string file;
  qpdf_data q = c.qpdf_init();
  bool was_repaired = false;
};
}

std::unique_ptr<PdfReader> open_pdf_reader(std::string bytes) {
  auto reader = std::make_unique<QpdfReader>(std::move(bytes));
  reader->open();
  return reader;
}
}

@ The library carries on after almost any damage, and leaves a warning. Many files in daily use have
a wrong index or a wrong \.{/Length}, which it can put right. But where it has had to guess or to
leave something out, we stop. It also looks at objects that we have not asked for, so a warning that
names an object counts only when that one is wanted.

@<Hearing what libqpdf has to say@>=
void listen(int wanted = 0) {
  c.qpdf_oh_release_all(q);
  if (const qpdf_error error = c.qpdf_get_error(q)) {
    if (c.qpdf_get_error_code(q, error) == qpdf_e_password)
      throw BadPicture{"the PDF file is encrypted, and needs a password"};
    refuse(c.qpdf_get_error_message_detail(q, error));
  }
  while (const qpdf_error warning = c.qpdf_next_warning(q)) {
    const std::string detail = c.qpdf_get_error_message_detail(q, warning);
    const auto says = [&](const char* words) { return detail.find(words) != std::string::npos; };
    was_repaired = was_repaired || says("reconstruct");
    for (const char* const loss : {"treating", "ignoring", "inserting", "prematurely", "unable",
                                   "not found", "loop", "error", "supposed", "unexpected"})
      if (says(loss)) losses.try_emplace(object_blamed(warning), detail);
  }
  for (const int object : {0, wanted})
    if (losses.contains(object)) refuse(losses[object]);
}

@ Such a warning has words like \.{(object 25 0, offset 1912)}.

@<Hearing what libqpdf has to say@>=
int object_blamed(qpdf_error warning) {
  const std::string_view text = c.qpdf_get_error_full_text(q, warning);
  const std::size_t at = text.find("(object ");
  int object = 0;
  if (at != std::string_view::npos)
    std::from_chars(text.data() + at + 8, text.data() + text.size(), object);
  return object;
}
std::map<int, std::string> losses;
[[noreturn]] static void refuse(const std::string& detail) {
  throw BadPicture{"the PDF file is damaged: " + detail};
}

@ An encrypted file is read if it needs no password and allows printing. What was wrong with an
index that has been rebuilt no longer matters, unless it is that the end of the file is missing.

@<Asking libqpdf@>=
void open() {
  c.qpdf_silence_errors(q);
  c.qpdf_set_suppress_warnings(q, QPDF_TRUE);
  c.qpdf_read_memory(q, "picture", file.data(), file.size(), nullptr);
  while (const qpdf_error warning = c.qpdf_next_warning(q))
    was_repaired |= std::string_view(c.qpdf_get_error_message_detail(q, warning))
                        .find("reconstruct") != std::string::npos;
  listen();
  const std::size_t tail = file.size() - std::min<std::size_t>(file.size(), 1024);
  if (was_repaired && file.find("%%EOF", tail) == std::string::npos) refuse("it is cut short");
  if (!c.qpdf_allow_print_low_res(q))
    throw BadPicture{"the PDF file is encrypted, and does not allow printing"};
}
std::pair<int, int> version() override {
  const std::string_view text = c.qpdf_get_pdf_version(q);
  return text.size() < 3 ? std::pair{1, 0} : std::pair{text[0] - '0', text[2] - '0'};
}
std::string_view bytes() const override { return file; }

@ A reference to a missing object means null in a sound file, and a loss in a damaged one.

@<Asking libqpdf@>=
Foreign trailer() override {
  Foreign value = convert(c.qpdf_get_trailer(q), 0);
  listen();
  return value;
}
Foreign fetch_sorted(ForeignId id) override {
  Foreign value = convert(c.qpdf_get_object_by_id(q, id.first, id.second), 0);
  listen(id.first);
  if (was_repaired && value.kind == Foreign::Kind::null)
    refuse("object " + std::to_string(id.first) + " is missing");
  value.id = id;
  return value;
}
std::string stored_data(ForeignId id) override {
  return data_of(c.qpdf_get_object_by_id(q, id.first, id.second), qpdf_dl_none);
}

@ To undo a filter we make a stream that has no other, and ask for its data.

@<Asking libqpdf@>=
std::string unfilter(std::string_view data, const std::string& filter,
                     const Foreign& parameters) override {
  if (scratch == 0) scratch = c.qpdf_oh_get_object_id(q, c.qpdf_oh_new_stream(q));
  const qpdf_oh stream = c.qpdf_get_object_by_id(q, scratch, 0);
  const qpdf_oh settings =
      parameters.keys.empty() ? c.qpdf_oh_new_null(q) : c.qpdf_oh_new_dictionary(q);
  for (const std::string& key : parameters.keys)
    c.qpdf_oh_replace_key(q, settings, ('/' + key).c_str(),
                          c.qpdf_oh_new_integer(q, static_cast<int>(parameters[key].number)));
  c.qpdf_oh_replace_stream_data(q, stream, reinterpret_cast<const unsigned char*>(data.data()),
                                data.size(), c.qpdf_oh_new_name(q, ('/' + filter).c_str()),
                                settings);
  return data_of(stream, qpdf_dl_specialized);
}

@ The data comes in a block that is ours to free.

@<Converting the values of libqpdf@>=
std::string data_of(qpdf_oh stream, qpdf_stream_decode_level_e level) {
  const int object = c.qpdf_oh_get_object_id(q, stream);
  unsigned char* block = nullptr;
  std::size_t length = 0;
  QPDF_BOOL is_decoded = QPDF_FALSE;
  c.qpdf_oh_get_stream_data(q, stream, level, &is_decoded, &block, &length);
  const std::unique_ptr<void, void (*)(void*)> owner(block, std::free);
  listen(object);
  if (level != qpdf_dl_none && !is_decoded) refuse("a stream cannot be decoded");
  return length == 0 ? "" : std::string(reinterpret_cast<const char*>(block), length);
}
int scratch = 0;

@ A reference inside a value is not followed.

@<Converting the values of libqpdf@>=
Foreign convert(qpdf_oh handle, int depth) {
  using Kind = Foreign::Kind;
  check_limit(depth, deepest_nesting, "levels of nesting in a PDF file");
  Foreign value;
  std::size_t length = 0;
  if (const int number = depth > 0 ? c.qpdf_oh_get_object_id(q, handle) : 0) {
    value.kind = Kind::reference;
    value.id = {number, c.qpdf_oh_get_generation(q, handle)};
  } else switch (c.qpdf_oh_get_type_code(q, handle)) {
    @<Cases that convert a simple value@>
    case ot_array:
      value.kind = Kind::array;
      for (int i = 0, count = c.qpdf_oh_get_array_n_items(q, handle); i < count; ++i)
        value.items.push_back(convert(c.qpdf_oh_get_array_item(q, handle, i), depth + 1));
      break;
    case ot_dictionary: convert_entries(handle, depth, Kind::dictionary, value); break;
    case ot_stream:
      convert_entries(c.qpdf_oh_get_dict(q, handle), depth, Kind::stream, value);
      break;
    default: break;
  }
  c.qpdf_oh_release(q, handle);
  return value;
}

@ An integer keeps 32 bits, as it does in pdf\TeX.

@<Cases that convert a simple value@>=
case ot_boolean:
  value.kind = Kind::boolean;
  value.text = c.qpdf_oh_get_bool_value(q, handle) ? "true" : "false";
  break;
case ot_integer:
  value.kind = Kind::integer;
  value.number = static_cast<std::int32_t>(c.qpdf_oh_get_int_value(q, handle));
  break;
case ot_real:
  value.kind = Kind::real;
  value.number = c.qpdf_oh_get_numeric_value(q, handle);
  break;
case ot_name:
  value.kind = Kind::name;
  value.text = c.qpdf_oh_get_name(q, handle) + 1;
  break;
case ot_string: {
  value.kind = Kind::string;
  const char* const text = c.qpdf_oh_get_binary_string_value(q, handle, &length);
  value.text.assign(text, length);
} break;

@ The library goes through one dictionary at a time, so all the keys are taken first.

@<Converting the values of libqpdf@>=
void convert_entries(qpdf_oh handle, int depth, Foreign::Kind kind, Foreign& value) {
  value.kind = kind;
  for (c.qpdf_oh_begin_dict_key_iter(q, handle); c.qpdf_oh_dict_more_keys(q);)
    value.keys.emplace_back(c.qpdf_oh_dict_next_key(q) + 1);
  for (const std::string& key : value.keys)
    value.items.push_back(convert(c.qpdf_oh_get_key(q, handle, ('/' + key).c_str()), depth + 1));
}
@z
