#include "job/audit.hpp"
#include "job/engine.hpp"
#include "memory-host.hpp"
#include <boost/test/unit_test.hpp>

#ifdef WEFTEX_CHECKED
#include <sanitizer/asan_interface.h>

using namespace weftex;

namespace {
struct Fresh : LogOpener {
  void ensure_log_is_open() override {}
  testing::MemoryHost host;
  Settings settings;
  std::unique_ptr<Engine> engine = std::make_unique<Engine>(host, settings, true, *this);
};
}

BOOST_FIXTURE_TEST_SUITE(audits, Fresh)

BOOST_AUTO_TEST_CASE(only_what_has_no_owner_is_a_leak) {
  const std::array text{letter('a'), letter('b')};
  engine->saves.assign_box(1, engine->nodes.make<BoxNode>(), Scope::global);
  engine->saves.enter(GroupKind::simple);
  engine->saves.assign_box(1, engine->nodes.make<BoxNode>(), Scope::local);
  engine->saves.assign(slot(Toks::every_par), engine->store.make(text));
  engine->nodes.make<KernNode>(points(1));
  engine->store.make(TokenSpan(text).first(1));
  BOOST_TEST(dismantle(*engine) == "leaked: a node of kind 12\nleaked: the tokens a\n");
}

BOOST_AUTO_TEST_CASE(what_is_freed_stays_poisoned_while_more_is_made) {
  Node* const node = engine->nodes.make<KernNode>(points(1));
  const TokenList list = engine->store.make(std::array{letter('a')});
  const Token* const token = engine->store[list].data();
  BOOST_TEST((__asan_address_is_poisoned(node) + __asan_address_is_poisoned(token)) == 0);
  engine->nodes.release(node);
  engine->store.release(list);
  engine->store.sweep([](TokenSpan) { return false; });
  engine->nodes.make<KernNode>(points(2));
  engine->store.make(std::array{letter('b')});
  BOOST_TEST((__asan_address_is_poisoned(node) + __asan_address_is_poisoned(token)) == 2);
}

BOOST_AUTO_TEST_SUITE_END()
#endif
