#pragma once

#include <cordon/geometry/detail/heavy_disc.hpp>
#include <cordon/geometry/detail/plane.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Samples sorted into horizontal strips, for many queries of about one reach. Unlike a grid it
/// takes no room for empty space, and unlike a tree it scans flat runs.
class Strips {
 public:
  Strips(std::span<const Load> samples, double height) : per_unit_{1 / height} {
    entries_.reserve(samples.size());
    for (const Load& sample : samples) {
      entries_.push_back({strip_of(sample.point.y), sample.point, to_index(entries_.size())});
    }
    std::sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) {
      return a.strip < b.strip || (a.strip == b.strip && a.point.x < b.point.x);
    });
    for (Index i = 0; i < entries_.size(); ++i) {
      if (i == 0 || entries_[i].strip != strips_.back()) {
        strips_.push_back(entries_[i].strip);
        starts_.push_back(i);
      }
    }
    starts_.push_back(to_index(entries_.size()));
  }

  /// Puts `samples` in the order of the strips, so that queries list them by ascending index.
  static void arrange(std::vector<Load>& samples, double height) {
    std::vector<Load> arranged;
    arranged.reserve(samples.size());
    const Strips strips{samples, height};
    for (const Entry& entry : strips.entries_) arranged.push_back(samples[entry.index]);
    samples = std::move(arranged);
  }

  /// Calls `visit(index, point)` for at least the samples in `window`. Returns how many.
  template <std::invocable<Index, Point> Visit>
  std::size_t for_each_in(const Box& window, Visit&& visit) const {
    std::size_t count = 0;
    const double last = strip_of(window.high.y);
    auto strip = static_cast<std::size_t>(
        std::lower_bound(strips_.begin(), strips_.end(), strip_of(window.low.y)) - strips_.begin());
    for (; strip < strips_.size() && strips_[strip] <= last; ++strip) {
      const Entry* const end = entries_.data() + starts_[strip + 1];
      const Entry* entry = std::partition_point(entries_.data() + starts_[strip], end,
                                                [&](const Entry& e) { return e.point.x < window.low.x; });
      for (; entry != end && entry->point.x <= window.high.x; ++entry, ++count) {
        visit(entry->index, entry->point);
      }
    }
    return count;
  }

 private:
  struct Entry {
    double strip;
    Point point;
    Index index;
  };

  [[nodiscard]] double strip_of(double y) const { return std::floor(y * per_unit_); }

  double per_unit_;
  std::vector<Entry> entries_;
  std::vector<double> strips_;
  std::vector<Index> starts_;
};

}  // namespace cordon::detail
