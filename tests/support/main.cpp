// Catch2 2 has no library with a main of its own that every distribution ships.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
