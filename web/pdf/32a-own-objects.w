@* The document's own objects.
A document can put any object into the file with \.{\\pdfobj}, and can make a box into a
{\it form\/} with \.{\\pdfxform}: a drawing that is stored once and shown on any number of pages.
Neither is written until a page refers to it, unless it is \.{\\immediate}. This module keeps them
till then.

@(own-objects.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include "data/showing-tokens.hpp"
#include "pdf/pdf-file.hpp"
#include <map>

namespace weftex {
@<A raw object and a form@>
@<What the document's objects use@>
class OwnObjects : OwnObjectsUses {
public:
  explicit OwnObjects(OwnObjectsUses uses) : OwnObjectsUses(uses) {}
  std::map<ObjectNumber, RawObject> raw;
  std::map<ObjectNumber, Form> forms;
  void write_raw(ObjectNumber object);
  std::string take_text(TokenList& text);
  void release_all();
  void show_state(State& state);

private:
  std::string file_named(const std::string& name);
};
}

@ An object's data is a token list, or else a file that the |host| must open.

@<What the document's objects use@>=
struct OwnObjectsUses {
  Host& host;
  Printer& out;
  PdfErrors& complaints;
  TokenStore& store;
  NodePool& nodes;
  TokenDisplay& display;
  PdfFile& file;
};

@ A raw object may have been only reserved so far. Its |data| may be the name of a file that holds
the real data. A form is called \.{/Fm} with its |name| as a number, and has no |box| once written.

@<A raw object and a form@>=
struct RawObject {
  bool is_defined = false, is_written = false, is_stream = false, is_file = false;
  TokenList attributes, data;
};

struct Form {
  std::int32_t name = 0;
  Area size;
  BoxNode* box = nullptr;
  TokenList attributes, resources;
};

@ The texts of an object are kept as tokens, and turned into bytes when it is written.

@c
#include "pdf/own-objects.hpp"

namespace weftex {
std::string OwnObjects::take_text(TokenList& text) {
  std::string spelt = display.text(store[text]);
  store.release(std::exchange(text, {}));
  return spelt;
}

@ An object is written only once. One that has been reserved and never defined is left out, and a
viewer reads it as \.{null}.

@c
void OwnObjects::write_raw(ObjectNumber object) {
  RawObject& entry = raw.at(object);
  if (!entry.is_defined || std::exchange(entry.is_written, true)) return;
  file.expect_object();
  std::string data = take_text(entry.data);
  if (entry.is_file) data = file_named(data);
  if (entry.is_stream) file.write_stream(object, take_text(entry.attributes), std::move(data));
  else file.write(object, data);
}

@ The log notes each file that goes in whole.

@c
std::string OwnObjects::file_named(const std::string& name) {
  std::string unquoted = name;
  std::erase(unquoted, '"');
  const InputFile found = host.open_input(unquoted, InputUse::raw);
  if (!found.source) {
    out << fresh_line << "! " << visible(name)
        << (found.problem.empty() ? " not found." : ": " + found.problem + '.');
    complaints.fail("ext5", "cannot open file for embedding");
  }
  out << "<<" << visible(name) << ">>";
  return read_all(*found.source);
}

@ At the end of the job we free what no page has used, so that the audit finds no leak.

@c
void OwnObjects::release_all() {
  for (const auto& [object, entry] : std::exchange(raw, {}))
    for (const TokenList text : {entry.attributes, entry.data}) store.release(text);
  for (const auto& [object, form] : std::exchange(forms, {})) {
    for (const TokenList text : {form.attributes, form.resources}) store.release(text);
    nodes.discard_list(form.box);
  }
}
}
