@* The final audit.
Every node has exactly one owner, and every token list knows how many it has. This module puts that
to the test, in the checked build, when a job has reached its \.{\\end} and closed its files. We
make every owner give up what it holds. A node with two owners is then freed twice, which the
poison of the |Ledger| shows; and whatever is left over has leaked. Either fault aborts the program,
so that no test and no fuzzer can overlook it.

A job that is cut short by a fatal error is not audited: an exception may leave a list half built,
and the pools go with the engine anyway.

@(audit.hpp@>=
#pragma once
#include <string>

namespace weftex {
struct Engine;
std::string dismantle(Engine& engine);
void audit(Engine& engine);
}

@ At an orderly end there is no page in the making and no list but the outermost, which is empty.
Groups may still be open, and are closed without a word.

@c
#include "job/audit.hpp"
#include "job/engine.hpp"
#include <stdexcept>

namespace weftex {
namespace {
void close_groups(Engine& engine) {
  engine.out.divert({}, [&] {
    for (; engine.saves.depth() > 0; engine.saves.pop()) engine.saves.restore();
  });
}

@ Variables own glue, boxes and token lists, and a macro's name owns its text. Outside the tables,
only the marks, the saved discards and what waits to go into a PDF file are left.

@c
void empty_variables(Engine& engine) {
  for (Cell& cell : engine.equivalents.all_cells()) {
    if (cell.kind == CellKind::number || cell.value == 0) continue;
    const std::int32_t value = std::exchange(cell.value, 0);
    if (cell.kind == CellKind::list) engine.store.release({static_cast<std::uint32_t>(value)});
    else engine.nodes.discard_list(engine.nodes.at(value));
  }
  for (Token name; name != engine.names.end(); ++name.code)
    if (is_macro(engine.names[name].command())) engine.store.release(engine.names[name].list());
}

void empty_page(Engine& engine) {
  engine.pdf.own.release_all();
  engine.pdf.annotations.forget_open_links();
  engine.nodes.discard_list(engine.page.page_discards.take());
  engine.nodes.discard_list(engine.page.split_discards.take());
  engine.marks.for_each_class([&](int mark_class) {
    for (std::size_t kind = 0; kind < Marks::Texts().size(); ++kind)
      engine.marks.set(mark_class, static_cast<MarkKind>(kind), {});
  });
}
}

@ |dismantle| leaves the engine unusable, and returns a line for each leak. The zero glue at the
start of the pool belongs to nobody.

@c
std::string dismantle(Engine& engine) {
  close_groups(engine);
  empty_variables(engine);
  empty_page(engine);
  engine.store.sweep([](TokenSpan) { return false; });
  std::string leaks;
  for (void* const block : engine.nodes.accounts().outstanding())
    if (const Node* const node = static_cast<Node*>(block); node != engine.nodes.at(0))
      leaks += "leaked: a node of kind " + std::to_string(static_cast<int>(node->kind)) + '\n';
  for (const TokenList list : engine.store.outstanding())
    leaks += "leaked: the tokens " + engine.display.text(engine.store[list]) + '\n';
  return leaks;
}

void audit(Engine& engine) {
  if constexpr (is_checked)
    if (const std::string leaks = dismantle(engine); !leaks.empty())
      throw std::logic_error(leaks);
}
}
