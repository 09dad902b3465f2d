@* Colour stacks.
A PDF page starts in black, whatever colour the page before it ended in. Yet a red passage can be
broken across pages, and only at shipping time is it known where. So \LaTeX\ does not set colours;
it pushes and pops them, as in \.{\\pdfcolorstack0 push\{1 0 0 rg\}}. This module keeps such
stacks, and says what to write after each operation and at the top of each page. A value is any
piece of a content stream, so a stack can serve for transparency or the like as well.

@(colour-stacks.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include "pdf/contents.hpp"
#include <vector>

namespace weftex {
class ColourStacks {
public:
  static constexpr std::int32_t most = 32768;
  explicit ColourStacks(PdfErrors& errors) : complaints(errors) {}
  std::int32_t size() const { return static_cast<std::int32_t>(stacks.size()); }
  std::int32_t add(const std::string& first_value, LiteralMode mode, bool starts_pages);
  void start_page(Contents& page, Point at) const;
  void obey(const ColourStackNode& node, std::string value, Contents& sheet, Point at,
            bool is_on_page);
  void show_state(State& state);

private:
  @<One colour stack@>
};
}

@ A form may be used anywhere, so what happens within forms is kept apart from the pages. The last
value of each vector is the current one. Stack~0 is there from the start, and is black.

@<One colour stack@>=
struct Stack {
  std::vector<std::string> on_pages, in_forms;
  LiteralMode mode;
  bool starts_pages;
};
static constexpr const char* black = "0 g 0 G";
PdfErrors& complaints;
std::vector<Stack> stacks{{{black}, {black}, LiteralMode::direct, true}};

@ A page need not be told that it is black.

@c
#include "pdf/colour-stacks.hpp"

namespace weftex {
std::int32_t ColourStacks::add(const std::string& first_value, LiteralMode mode,
                               bool starts_pages) {
  stacks.push_back({{first_value}, {first_value}, mode, starts_pages});
  return size() - 1;
}

void ColourStacks::start_page(Contents& page, Point at) const {
  for (const Stack& stack : stacks)
    if (const std::string& value = stack.on_pages.back();
        stack.starts_pages && !value.empty() && value != black)
      page.literal(at, value, stack.mode);
}

@ Whatever the operation, the value that is then current is written.

@c
void ColourStacks::obey(const ColourStackNode& node, std::string value, Contents& sheet, Point at,
                        bool is_on_page) {
  const std::string number = std::to_string(node.stack);
  if (node.stack >= size())
    return complaints.warn("", "Color stack " + number + " is not initialized for use!");
  Stack& stack = stacks[node.stack];
  std::vector<std::string>& values = is_on_page ? stack.on_pages : stack.in_forms;
  if (node.operation == StackAction::push) values.push_back(std::move(value));
  else if (node.operation == StackAction::set) values.back() = std::move(value);
  else if (node.operation == StackAction::pop && values.size() > 1) values.pop_back();
  else if (node.operation == StackAction::pop)
    return complaints.warn_about(
        "", std::string("pop empty color ") + (is_on_page ? "page" : "form") + " stack " + number);
  if (!values.back().empty()) sheet.literal(at, values.back(), stack.mode);
}
}
