"""The check that a checkpoint holds all the engine's state."""

from scratch_project import ProjectTest, module

# The standard headers would take most of the time, and the check knows their types by name alone.
LIBRARY = """namespace std {
template <class T> struct vector { T* first; };
template <class T> struct unique_ptr { T* held; T* operator->(); };
template <class T> struct span { T* first; };
}
namespace weftex {
struct State { template <class... T> void operator()(T&...) {} };
}"""
PARTS = """#include "base/library.hpp"
namespace weftex {
struct Spot { int across, down; /*Spot*/ };
struct Entry { int size; Spot spot; /*Entry*/ };
struct Stateless { State& other; const int fixed = 1; /*Stateless*/ };
class Table {
public:
  void show_state(State& state);
  void use();
  int size; /*Table*/
private:
  struct Hidden;
  std::vector<Entry> entries;
  std::unique_ptr<Hidden> hidden;
  int scratch;
};
struct Engine { Table table; Stateless stateless; /*Engine*/ };
struct Transcript {};
struct Diagnoser {};
}"""
NODES = """namespace weftex {
template <class> struct type_identity {};
struct Node { int kind; /*Node*/ };
struct KernNode : Node { int width; };
using Kern = type_identity<KernNode>;
}"""
SHOWING = """#include "data/parts.hpp"
#include "data/node-types.hpp"
namespace weftex {
struct Table::Hidden { int count; /*Hidden*/ };
void Table::show_state(State& state) {
  const auto show = [&](auto& entry) { state(entry.size, entry.spot); };
  show(*entries.first);
  state(size, hidden->count); /*shown*/
}
void show_engine(Engine& engine, State& state) { engine.table.show_state(state); /*elsewhere*/ }
void show_node(KernNode& node, State& state) { state(node.kind, node.width); }
}"""
EXCUSES = '[Spot]\n"*" = "shown as bytes"\n[Table]\nscratch = "scratch"\n'


class State(ProjectTest):
    def check(self, excuses="", fails=True, **added):
        """Add code at the comments with the given names, and return the complaints."""
        for path, code in (("base/01-library", LIBRARY), ("data/10-parts", PARTS),
                           ("data/11-node-types", NODES), ("job/50-showing", SHOWING)):
            for mark, more in added.items():
                code = code.replace(f"/*{mark}*/", more)
            name = path.partition("-")[2]
            self.write(f"web/{path}.w", module(name, source=code) if name == "showing"
                       else module(name, header=code))
        self.write("web/tools/unshown-state.toml", EXCUSES + excuses)
        self.helper("tangle", "out")
        return self.helper("check_state", "out", "--compiler", "clang++", "-std=c++20", "-Iout",
                           fails=fails)

    def test_members_that_are_shown_listed_or_cannot_change_pass(self):
        self.check(fails=False, Spot="int depth;", Table="int more; std::span<Spot> view;",
                   shown="state(more, view);")

    def test_a_new_member_fails_wherever_it_is(self):
        said = self.check(**dict.fromkeys(("Entry", "Stateless", "Table", "Engine", "Node",
                                           "Hidden"), "int fresh;"))
        self.assertIn("web/data/10-parts.w:7: a checkpoint does not hold Entry::fresh", said)
        for owner in ("Stateless", "Table", "Engine", "Node", "Table::Hidden"):
            self.assertIn(f"hold {owner}::fresh;", said)
        self.assertIn("hold Engine::stateless;", said)

    def test_only_showing_that_very_member_counts(self):
        said = self.check(Entry="int count;", Table="int used, seen; void f() { ++used; }",
                          elsewhere="state(engine.table.seen);", Spot="int* pointer;")
        for name in ("Entry::count", "Table::used", "Table::seen", "Spot::pointer"):
            self.assertIn(f"hold {name};", said)

    def test_a_listed_member_is_not_looked_into(self):
        self.check('cache = "a cache"', fails=False,
                   Table="struct Cache { int hits; }; std::vector<Cache> cache;")

    def test_entries_must_be_needed_and_have_reasons(self):
        said = self.check('gone = "old"\nsize = "shown"\nmore = ""\n[Lost]\n"*" = "old"',
                          Table="int more;")
        for name in ("Table::gone", "Table::size", "Lost::*"):
            self.assertIn(f"{name} is gone, or needs no entry", said)
        self.assertIn("Table::more has no reason", said)
