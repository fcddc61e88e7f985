#pragma once

// Evens out first centres by Lloyd's algorithm (IEEE Transactions on Information Theory 28, 1982).

#include <cordon/geometry/detail/kernel/plane.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace cordon::detail {

/// Moves each centre from `first_free` on toward the mean of the samples that are nearest to it.
inline void lloyd_step(std::span<const Point> samples, std::vector<Point>& centers,
                       std::size_t first_free) {
  constexpr double over_relaxation = 1.7;  // two such steps do the work of several plain ones
  std::vector<Point> sums(centers.size());
  std::vector<double> counts(centers.size());
  for (const Point p : samples) {
    std::size_t nearest = 0;
    double least2 = infinity;
    for (std::size_t i = 0; i < centers.size(); ++i) {
      if (distance2(p, centers[i]) >= least2) continue;
      least2 = distance2(p, centers[i]);
      nearest = i;
    }
    sums[nearest] = sums[nearest] + p;
    ++counts[nearest];
  }
  for (std::size_t i = first_free; i < centers.size(); ++i) {
    if (counts[i] > 0) centers[i] = lerp(centers[i], 1 / counts[i] * sums[i], over_relaxation);
  }
}

}  // namespace cordon::detail
