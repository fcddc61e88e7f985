#pragma once

// Checks that no piece of a rim has been lost. The rim of an area is closed, so as much of it
// arrives at each point as leaves it, whether it is then guarded or skipped.

#include <cordon/geometry/detail/kernel/noding.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

namespace cordon::detail {

class RimBalance {
 public:
  /// `step` is how much more the area counts on the piece's left than on its right. Curves that
  /// overlap give the same single edge several times, and it counts once.
  void add(std::span<const Point> piece, double step) {
    if (step == 0) return;
    const Point from = piece.front();
    const Point to = piece.back();
    const auto [low, high] = std::minmax(from, to, reads_before);
    if (piece.size() == 2 && !edges_.emplace(low.x, low.y, high.x, high.y).second) return;
    surplus_[{from.x, from.y}] -= step;
    surplus_[{to.x, to.y}] += step;
    knot_ = std::max(knot_, knot_in_touches * touch_distance({from, to}));
  }

  /// A rim with a gap would be a false cover, so it is better to have no answer.
  void check() const {
    std::vector<Point> loose_ends;
    std::vector<double> amounts;
    for (const auto& [place, amount] : surplus_) {
      if (std::abs(amount) < negligible) continue;
      loose_ends.push_back({place.first, place.second});
      amounts.push_back(amount);
    }
    const SegmentTree tree{loose_ends};
    for (const Point end : loose_ends) {
      double sum = 0;
      tree.for_each_in(box_around(end, knot_), [&](Index i, const Segment&) { sum += amounts[i]; });
      if (std::abs(sum) >= negligible)
        throw std::logic_error{"the pieces of the site's rim do not add up to the whole"};
    }
  }

 private:
  /// Within so many touch distances, pieces are too short for their sides to be told.
  static constexpr double knot_in_touches = 256;
  /// A tenth of the least priority, and far above the rounding of the greatest.
  static constexpr double negligible = 1e-7;

  std::set<std::tuple<double, double, double, double>> edges_;
  std::map<std::pair<double, double>, double> surplus_;
  double knot_ = 0;
};

}  // namespace cordon::detail
