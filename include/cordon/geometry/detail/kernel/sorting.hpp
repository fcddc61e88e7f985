#pragma once

// One stable sort for all types, since each instance of `std::stable_sort` is slow to compile.

#include <cordon/geometry/detail/kernel/plane.hpp>

#include <algorithm>
#include <concepts>
#include <vector>

namespace cordon::detail {

struct SortKey {
  double first = 0;
  double second = 0;
  /// Of its item, which settles ties.
  Index index = 0;
};

inline void sort_keys(std::vector<SortKey>& keys) {
  std::sort(keys.begin(), keys.end(), [](const SortKey& a, const SortKey& b) {
    if (a.first != b.first) return a.first < b.first;
    return a.second != b.second ? a.second < b.second : a.index < b.index;
  });
}

/// Items of equal keys keep their order.
template <std::copyable Item, std::invocable<const Item&> KeyOf>
void sort_by(std::vector<Item>& items, KeyOf key_of) {
  const std::vector<Item> unsorted = items;
  std::vector<SortKey> keys(items.size());
  for (Index i = 0; i < items.size(); ++i) (keys[i] = key_of(items[i])).index = i;
  sort_keys(keys);
  for (Index i = 0; i < items.size(); ++i) items[i] = unsorted[keys[i].index];
}

}  // namespace cordon::detail
