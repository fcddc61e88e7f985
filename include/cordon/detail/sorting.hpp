#pragma once

// Each instantiation of std::sort adds to every caller's compile time, so all that is not in an
// inner loop goes through this one.

#include <cordon/detail/flat.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>

namespace cordon::detail {

/// Compared first by its first number.
using SortKey = std::array<double, 2>;

struct Ranked {
  SortKey key;
  std::size_t index;
};

[[gnu::noinline]] inline void sort_ranked(Flat<Ranked>& ranked) {
  std::sort(ranked.data(), ranked.data() + ranked.size(), [](const Ranked& a, const Ranked& b) {
    if (a.key[0] != b.key[0]) return a.key[0] < b.key[0];
    return a.key[1] != b.key[1] ? a.key[1] < b.key[1] : a.index < b.index;
  });
}

/// Stable, so the order is the same with every standard library.
template <std::copyable Items, std::invocable<const typename Items::value_type&> KeyOf>
void sort_by(Items& items, KeyOf key_of) {
  Flat<Ranked> ranked(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) ranked[i] = {key_of(items[i]), i};
  sort_ranked(ranked);
  const Items unsorted = items;
  for (std::size_t i = 0; i < items.size(); ++i) items[i] = unsorted[ranked[i].index];
}

}  // namespace cordon::detail
