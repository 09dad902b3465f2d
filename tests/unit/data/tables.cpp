// The tables that hold names, token lists, nodes and saved values.
#include "data/names.hpp"
#include "data/node-pool.hpp"
#include "memory-job.hpp"

using namespace weftex;
using namespace weftex::testing;

namespace {
struct NameTable {
  Limits limits;
  StringPool pool{limits};
  Names names{limits, pool};
};

struct ListStore {
  TokenList make(std::size_t length, char character) {
    return store.make(std::vector<Token>(length, letter(character)));
  }
  bool holds(TokenList list, std::size_t length, char character) const {
    const TokenSpan tokens = store[list];
    return std::vector<Token>(tokens.begin(), tokens.end()) ==
           std::vector<Token>(length, letter(character));
  }
  void sweep(bool is_being_read) {
    store.sweep([&](TokenSpan) { return is_being_read; });
  }
  TokenStore store{Limits()};
};

struct NodeStore {
  // A list of nodes of several sizes, in which kern number n has the width n.
  Node* make_list(int length) {
    NodeList list;
    for (int n = 0; n < length; ++n) {
      list.append(nodes.make<KernNode>(Scaled{n}));
      for (int extra = 0; extra < n % 5; ++extra)
        list.append(nodes.make<CharNode>(FontId::null, 255));
      if (n % 3 == 0) list.append(nodes.make<BoxNode>())->list = nodes.make<GlueNode>(zero_glue);
    }
    return list.head;
  }
  static int kerns_in_order(const Node* node) {
    int count = 0;
    for (; node != nullptr; node = node->next)
      if (node->is(NodeKind::kern) && node->as<KernNode>().width.sp == count) ++count;
    return count;
  }
  Limits limits;
  TokenStore store{limits};
  SourcePosition here;
  StackGuard stack{limits.native_stack};
  NodePool nodes{limits, store, here, stack};
};

boost::test_tools::assertion_result has_slabs(boost::unit_test::test_unit_id) {
  return !is_checked;
}
}

BOOST_FIXTURE_TEST_SUITE(name_table, NameTable)

BOOST_AUTO_TEST_CASE(short_names_exist_from_the_start) {
  BOOST_TEST(names.find("").code == Token::empty_name);
  BOOST_TEST(names.find("\xFF").code == single_token(255).code);
  BOOST_TEST(names.name_of(single_token('x')) == "x");
  BOOST_TEST(names.find("xx").code == no_token.code);
}

BOOST_AUTO_TEST_CASE(names_keep_their_tokens_as_the_table_grows) {
  const auto name = [](unsigned n) { return std::string(1 + n % 23, '@') + std::to_string(n); };
  const std::uint32_t first = names.end().code, count = 100000;
  std::uint32_t wrong = 0;
  for (std::uint32_t n = 0; n < count; ++n) wrong += names.intern(name(n)).code != first + n;
  for (std::uint32_t n = 0; n < count; ++n)
    wrong += names.find(name(n)).code != first + n || names.name_of({first + n}) != name(n);
  BOOST_TEST(wrong == 0U);
  BOOST_TEST(names.intern(name(0)).code == first);
}

BOOST_AUTO_TEST_CASE(a_frozen_name_cannot_be_found) {
  const Token token = names.make_frozen("tenrm", Meaning());
  BOOST_TEST(names.is_frozen(token));
  BOOST_TEST(names.find("tenrm").code == no_token.code);
  BOOST_TEST(!names.is_frozen(names.intern("tenrm")));
  names.rename(token, "roman");
  BOOST_TEST(names.name_of(token) == "roman");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(token_store, ListStore)

BOOST_AUTO_TEST_CASE(a_list_lasts_while_it_is_held_or_read) {
  const TokenList list = store.retain(make(5, 'a'));
  store.release(list);
  sweep(false);
  BOOST_TEST(make(5, 'b').index != list.index);
  store.release(list);
  sweep(true);
  BOOST_TEST(make(5, 'c').index != list.index);
  BOOST_TEST(holds(list, 5, 'a'));
  sweep(false);
  const bool is_reused = make(5, 'd').index == list.index;
  BOOST_TEST(is_reused == !is_checked);  // the checked build lets a freed block rest
}

BOOST_AUTO_TEST_CASE(a_reused_block_is_large_enough) {
  for (std::size_t length = 0; length < 600; ++length) {
    const TokenList freed = make(length, 'a'), neighbour = make(length, 'b');
    store.release(freed);
    sweep(false);
    const TokenList longer = make(length + 1, 'c');
    BOOST_TEST((holds(neighbour, length, 'b') && holds(longer, length + 1, 'c')), length);
  }
}

BOOST_AUTO_TEST_CASE(a_parameter_text_is_analysed_once) {
  const Token slot = character_token(Category::parameter_slot, '#'), x = letter('x');
  const Macro plain = store.macro(store.make_macro(std::array{slot, slot, body_start_token, x}));
  BOOST_TEST(plain.parameter_count == 2U);
  BOOST_TEST(plain.end - plain.body == 1);
  const Macro delimited = store.macro(store.make_macro(std::array{slot, x, body_start_token}));
  BOOST_TEST(delimited.parameter_count == 1U);
  BOOST_TEST(delimited.end - delimited.body == 0);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(node_pool, NodeStore, *boost::unit_test::precondition(has_slabs))

BOOST_AUTO_TEST_CASE(freed_slabs_are_used_again) {
  for (int round = 0; round < 2000; ++round) nodes.discard_list(make_list(100 + round % 50));
  BOOST_TEST(nodes.words_used() < 2000U);
}

BOOST_AUTO_TEST_CASE(a_survivor_keeps_one_slab_and_its_contents) {
  NodeList survivors;
  for (int n = 0; n < 1000; ++n) {
    Node* const before = make_list(40);
    survivors.append(nodes.make<KernNode>(Scaled{n}));
    nodes.discard_list(before);
  }
  BOOST_TEST(kerns_in_order(survivors.head) == 1000);
  BOOST_TEST(nodes.words_used() < 1000U * 64 + 1000);
}

BOOST_AUTO_TEST_SUITE_END()

// What each row expects is what pdfTeX says.
BOOST_AUTO_TEST_SUITE(save_stack)

BOOST_AUTO_TEST_CASE(groups_restore_local_values) {
  check_rows({
    {R"(\count1=1 {\count1=2 {\count1=3 }\say{\the\count1}}\say{\the\count1})", "2|1"},
    {R"({\count1=1 {\global\count1=2 \count1=3 }\say{\the\count1}}\say{\the\count1})", "2|2"},
    {R"(\def\a{x}{\def\a{y}\def\b{z}}\say{\a,\meaning\b})", "x,undefined"},
    {R"({\globaldefs=1 \count1=1 \globaldefs=-1 \global\count2=2 }\say{\the\count1,\the\count2})",
     "1,0"},
    {R"(\toks300{a}\skip300=1pt{\toks300{b}\skip300=2pt \setbox300\hbox{}}\say{\the\toks300,)"
     R"(\the\skip300,\ifvoid300 void\fi})",
     "a,1.0pt,void"},
    {R"({\setbox1\hbox{}{\setbox2\box1}\say{\ifvoid1 void\fi}})", "void"},
  });
}

BOOST_AUTO_TEST_CASE(tokens_wait_for_the_end_of_a_group) {
  check_rows({
    {R"(\def\a{\say a}\def\b{\say b}{\aftergroup\a{\aftergroup\b}\aftergroup\b\say c})", "b|c|a|b"},
  });
}

BOOST_AUTO_TEST_CASE(tracing) {
  check_rows({
    {R"(\tracingrestores=1 {\count1=1 \count1=2 \dimen2=1pt \global\dimen2=2pt \def\a{}})",
     R"({restoring \a=undefined}|{retaining \dimen2=2.0pt}|{restoring \count1=0})"},
    {R"(\tracingassigns=1 \count1=0 \count1=1 \global\count1=1)",
     R"({into \tracingassigns=1}|{reassigning \count1=0}|{changing \count1=0}|{into \count1=1}|)"
     R"({globally changing \count1=1}|{into \count1=1})"},
    {R"(\tracinggroups=1 \begingroup{}\endgroup)",
     "{entering semi simple group (level 1) at line 2}|"
     "{entering simple group (level 2) at line 2}|"
     "{leaving simple group (level 2) entered at line 2}|"
     "{leaving semi simple group (level 1) entered at line 2}"},
  });
}

BOOST_AUTO_TEST_CASE(groups_must_match) {
  check_rows({
    {R"(}\endgroup\say{\the\currentgrouplevel})", R"(! Too many }'s.|! Extra \endgroup.|0)"},
    {R"(\begingroup}\say{\the\currentgrouptype}{\endgroup\say{\the\currentgrouplevel})",
     R"(! Extra }, or forgotten \endgroup.|14|! Missing } inserted.|0)"},
  });
}

BOOST_AUTO_TEST_SUITE_END()
