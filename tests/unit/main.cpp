// The main function of the one program that holds the suites of every layer.
#define BOOST_TEST_MODULE weftex
#include <boost/test/unit_test.hpp>
