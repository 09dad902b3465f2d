@* Showing a state.
A checkpoint (\module{checkpoints}) must hold all that the engine knows between two commands. So
each class that remembers anything from one command to the next has a function |show_state|, which
shows its members to a |State|. For a class with a number, a name and a box it would be
|state(number, name); state.nodes(box);|. The same function saves and loads, so the two cannot drift
apart. \.{make lint} fails if a member is neither shown nor listed as mere scratch.
@^checkpoints@>

What is saved is the {\it content}: the tokens of a list and the nodes of a box, never where they
lie. Two runs that have arrived at the same state by different roads therefore save the same bytes.

@(states.hpp@>=
#pragma once
#include "base/arenas.hpp"
#include "base/streams.hpp"
#include "data/nodes.hpp"
#include <cstring>
#include <optional>
#include <vector>

namespace weftex {
@<Values as bytes@>
@<A whole state@>
}

@ A |Coder| knows only plain values. When it is |saving|, to show a value is to append its bytes to
|written|; when it is |loading|, the value is overwritten from |unread|. There are two more passes,
in which a coder does nothing. |starting| is made once, to see how large the format's tables are.
|releasing| comes before |loading|, and frees the lists and nodes that are about to be replaced.

@<Values as bytes@>=
class Coder {
public:
  enum class Pass : std::uint8_t { starting, saving, releasing, loading };
  Pass pass = Pass::saving;
  std::string written;
  std::string_view unread;
  bool is_saving() const { return pass == Pass::saving; }
  bool is_loading() const { return pass == Pass::loading; }
  @<Showing bytes and numbers@>
  @<Showing containers@>
  @<Choosing how to show a value@>
};

@ A value that is |plain| is saved as it lies, so it must hold no pointer and no handle. |number| is
for what is no variable, such as the size of a table: it is given the present value, and returns the
one that holds from now on. Thus |v.resize(number(v.size()))| does nothing to |v| in saving, and
gives it the saved size in loading.

@<Showing bytes and numbers@>=
void bytes(void* place, std::size_t size) {
  if (is_saving()) written.append(static_cast<const char*>(place), size);
  else if (is_loading() && size > 0) std::memcpy(place, take(size).data(), size);
}
std::string_view take(std::size_t size) {
  if (size > unread.size()) throw FileFailure{"a checkpoint", "it is damaged"};
  unread.remove_prefix(size);
  return {unread.data() - size, size};
}
template <class Value> void plain(Value& value) {
  static_assert(std::has_unique_object_representations_v<Value> || std::is_arithmetic_v<Value>);
  bytes(&value, sizeof value);
}
std::size_t number(std::size_t present) {
  auto shown = static_cast<std::uint32_t>(present);
  plain(shown);
  return shown;
}

@ These show a container, and are told how to show an element. In
loading, the elements are new ones.

@<Showing containers@>=
template <class Sequence, class Show> void each(Sequence& sequence, Show show_element) {
  const std::size_t size = number(sequence.size());
  if (is_loading()) sequence = Sequence(size);
  for (auto& element : sequence) show_element(element);
}
template <class Element, class Show> void each(Arena<Element>& stack, Show show_element) {
  const std::size_t size = number(stack.size());
  if (is_loading()) stack.truncate(0);
  while (stack.size() < size) stack.push(Element{});
  for (Element& element : stack) show_element(element);
}

@ A map is shown as its size and then its entries. The cast is safe, since only loading changes what
is shown.

@<Showing containers@>=
template <class Map, class Show> void each_entry(Map& map, Show show_value) {
  std::size_t size = number(map.size());
  if (!is_loading())
    for (auto& [key, value] : map) {
      show(const_cast<typename Map::key_type&>(key));
      show_value(value);
    }
  else
    for (map.clear(); size > 0; --size) {
      typename Map::key_type key{};
      show(key);
      show_value(map.try_emplace(map.end(), std::move(key))->second);
    }
}

@ An optional value is preceded by whether it is there.

@<Showing containers@>=
template <class Value, class Show> void maybe(std::optional<Value>& value, Show show_value) {
  bool is_there = value.has_value();
  plain(is_there);
  if (is_loading()) value.reset();
  if (is_loading() && is_there) value.emplace();
  if (value) show_value(*value);
}

@ Calling a coder shows any number of values of the usual types. A struct is not among them, even
if it looks plain: whoever shows it must say so.

@<Choosing how to show a value@>=
template <class... Values> void operator()(Values&... values) { (show(values), ...); }
template <class Value> static constexpr bool is_simple = std::is_arithmetic_v<Value>
    || std::is_enum_v<Value> || std::is_same_v<Value, Scaled> || std::is_same_v<Value, Token>
    || std::is_same_v<Value, SourcePosition>;

void show(std::string& text) {
  const std::size_t size = number(text.size());
  if (is_loading()) text = take(size);
  else bytes(text.data(), size);
}
void show(std::string_view& text) {  // when loaded, a view of what is being read
  const std::size_t size = number(text.size());
  if (is_loading()) text = take(size);
  else if (is_saving()) written += text;
}
@<Showing a value by its parts@>

@ The compiler tells the containers apart by what they can do.

@<Showing a value by its parts@>=
template <class Value> void show(Value& value) {
  [[maybe_unused]] const auto by_parts = [this](auto& part) { this->show(part); };
  if constexpr (is_simple<Value>) plain(value);
  else if constexpr (requires { value.has_value(); }) maybe(value, by_parts);
  else if constexpr (requires { value.second; }) (*this)(value.first, value.second);
  else if constexpr (requires { typename Value::mapped_type; }) each_entry(value, by_parts);
  else if constexpr (requires { typename Value::key_type; }) {
    std::vector<typename Value::key_type> members(value.begin(), value.end());
    show(members);
    if (is_loading()) value = Value(members.begin(), members.end());
  } else if constexpr (requires { value.clear(); }) each(value, by_parts);
  else if constexpr (is_simple<typename Value::value_type>) plain(value);
  else for (auto& element : value) show(element);
}

@ A |State| also knows the things that a value can own or stand for.

@<A whole state@>=
class State : public Coder {
public:
  virtual ~State() = default;
  @<Showing lists, nodes and glue@>
  @<Showing large tables@>
  @<Showing open files@>
  @<Showing what only adds up@>
};

@ |nodes| and |tokens| are for the owner of a list of nodes, or of a reference to tokens. The list
of a variable is shown as |shared| instead. After \.{\\toks2=\\toks0} the two registers have the
very same list, which \.{\\tracingassigns} can tell from an equal one; so they must have one list
after loading too.

@<Showing lists, nodes and glue@>=
virtual void list(Node*& head) = 0;
virtual void tokens(TokenList& text) = 0;
virtual void shared(TokenList& text, bool is_macro) = 0;
virtual void glue(Glue& value) = 0;
template <class Kind> void nodes(Kind*& first) {
  Node* head = first;
  list(head);
  first = static_cast<Kind*>(head);
}
void nodes(NodeList& whole) {
  list(whole.head);
  if (is_loading()) whole.tail = last_of(whole.head);
}

@ A pointer into a list that has been shown, such as the best break on the current page, is saved as
a number of steps from the head. If its node is not in the list, it is loaded as null.

@<Showing lists, nodes and glue@>=
template <class Kind> void place(Node* head, Kind*& pointer) {
  if (!is_saving() && !is_loading()) return;
  std::size_t steps = 0;
  for (const Node* node = head; node != nullptr && node != pointer; node = node->next) ++steps;
  if (steps = number(steps); !is_loading()) return;
  for (; steps > 0; --steps) head = head->next;
  pointer = static_cast<Kind*>(head);
}

@ It would take too long to save a large table at every checkpoint. So a table is shown by rows, and
a row is looked at only if it is new, is the last, or |may_have_changed|. A row is loaded only if it
differs. Rows may own no lists or nodes, and a table never shrinks. Tables are known by the order in
which they are shown, so every pass must show them all.

@<Showing large tables@>=
using RowTest = std::function<bool(std::size_t)>;
virtual void table(std::size_t rows, const RowTest& may_have_changed,
                   const std::function<void(std::size_t)>& show_row) = 0;

@ An arena's rows are blocks of its bytes. In a small arena every block is looked at. In a large
one, whoever changes an element has to |touch| it, and only the touched blocks are.

@<Showing large tables@>=
enum class Changes : std::uint8_t { anywhere, where_touched };
template <class Element> void arena(Arena<Element>& elements, Changes changes) {
  const std::size_t size = number(elements.size()) * sizeof(Element);
  if (is_loading()) elements.extend(size / sizeof(Element) - elements.size());
  table((size + arena_block - 1) / arena_block,
        [&](std::size_t at) { return changes == Changes::anywhere || elements.is_touched(at); },
        [&](std::size_t block) {
          bytes(reinterpret_cast<char*>(elements.begin()) + block * arena_block,
                std::min(arena_block, size - block * arena_block));
        });
}

@ A file that is being read is saved as its name and a count of lines. One that is being written is
saved as a mere number: what has been written is no part of the state. |sink| returns how many of
its bytes have not yet reached the disk.

@<Showing open files@>=
virtual void reader(std::unique_ptr<LineReader>& lines) = 0;
virtual std::size_t sink(std::unique_ptr<ByteSink>& file) = 0;
void writer(std::optional<TextWriter>& file) {
  const bool is_open = number(file.has_value()) != 0;
  if (is_loading()) file.reset();
  if (is_loading() && is_open) file.emplace(nullptr);
  if (file) file->show_state(*this);
}

@ Suppose that an edit brings in the book's first italic \.z. The set of the characters that are
used now differs to the very end, although no later page depends on it. So such a set is kept out of
the state. Pages add to the |recent| one; each checkpoint empties that, and updates the |total|,
which only the end of the job may read. So the runs can rejoin, and only the writing of the fonts is
done again. Sync\TeX's count of its records is treated alike.

@<Showing what only adds up@>=
using CharacterUse = std::array<bool, 256>;
virtual void gathered(std::int32_t key, CharacterUse& recent, CharacterUse& total) = 0;
virtual void counted(std::int64_t& total) = 0;
