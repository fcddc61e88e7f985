#pragma once

// Checks a range of k, and shares a time limit among its searches.

#include <cordon/geometry/detail/result/conclude.hpp>
#include <cordon/search/options.hpp>

#include <cstddef>
#include <string>

namespace cordon::detail {

inline void check_range(const Problem& problem, std::size_t first, std::size_t last,
                        const SearchOptions& options) {
  constexpr std::size_t longest_range = 1000;
  check_count(problem, first);
  check_count(problem, last);
  if (last < first || last - first >= longest_range) {
    throw InvalidInput{"a range of k must ascend and hold at most 1000 values, not " +
                       std::to_string(first) + ".." + std::to_string(last)};
  }
  if (options.max_move) throw InvalidInput{"max_move needs one given k, not a range"};
}

/// Of the time that is left for all from `k` to `last`. Each gets time in proportion to its k.
inline double share_in_range(std::size_t k, std::size_t last) {
  return 2 * to_double(k) / to_double((k + last) * (last - k + 1));
}

}  // namespace cordon::detail
