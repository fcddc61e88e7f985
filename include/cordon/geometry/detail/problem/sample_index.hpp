#pragma once

// Finds the samples near a point quickly.

#include <cordon/geometry/detail/kernel/plane.hpp>
#include <cordon/geometry/detail/kernel/sorting.hpp>
#include <cordon/geometry/detail/problem/sample.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

namespace cordon::detail {

/// Samples sorted into horizontal strips, for many queries of about one reach. Unlike a grid it
/// takes no room for empty space, and unlike a tree it scans flat runs.
class SampleIndex {
 public:
  /// Puts `samples` in the order of the strips, so queries list them by ascending index. They must
  /// stay where they are.
  SampleIndex(std::vector<Sample>& samples, double height) : per_unit_{1 / height} {
    sort_by(samples, [&](const Sample& s) { return SortKey{strip_of(s.point.y), s.point.x}; });
    samples_ = samples.data();
    for (Index i = 0; i < samples.size(); ++i) {
      const double strip = strip_of(samples[i].point.y);
      if (i > 0 && strip == strips_.back()) continue;
      strips_.push_back(strip);
      starts_.push_back(i);
    }
    starts_.push_back(to_index(samples.size()));
  }

  /// Calls `visit(index, point)` for at least the samples in `window`. Returns how many.
  template <std::invocable<Index, Point> Visit>
  std::size_t for_each_in(const Box& window, Visit&& visit) const {
    std::size_t count = 0;
    const double last = strip_of(window.high.y);
    auto strip = static_cast<std::size_t>(
        std::lower_bound(strips_.begin(), strips_.end(), strip_of(window.low.y)) - strips_.begin());
    for (; strip < strips_.size() && strips_[strip] <= last; ++strip) {
      const Sample* const end = samples_ + starts_[strip + 1];
      const Sample* sample =
          std::partition_point(samples_ + starts_[strip], end,
                               [&](const Sample& s) { return s.point.x < window.low.x; });
      for (; sample != end && sample->point.x <= window.high.x; ++sample, ++count) {
        visit(static_cast<Index>(sample - samples_), sample->point);
      }
    }
    return count;
  }

 private:
  [[nodiscard]] double strip_of(double y) const { return std::floor(y * per_unit_); }

  double per_unit_;
  const Sample* samples_ = nullptr;
  std::vector<double> strips_;
  std::vector<Index> starts_;
};

}  // namespace cordon::detail
