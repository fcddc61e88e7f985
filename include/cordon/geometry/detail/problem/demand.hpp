#pragma once

// What must be covered.

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/sorting.hpp>
#include <cordon/geometry/detail/problem/chain.hpp>
#include <cordon/geometry/detail/problem/priority_raster.hpp>
#include <cordon/geometry/detail/problem/target_chains.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace cordon::detail {

/// What must be covered, in local coordinates: weighted chains, and the weighted area that they
/// bound. Skipped parts are gone and priorities are numbers on the chains, so no algorithm knows
/// those rules.
class Demand {
 public:
  /// `site` and `rules` are in local coordinates.
  Demand(const Shape& site, Area site_area, Part part, const Rules& rules)
      : site_{std::move(site_area)}, zones_{rules}, chains_{target_chains(site, part, rules)} {
    if (chains_.empty()) throw InvalidInput{"nothing is left to cover: all of the site is skipped"};
    std::vector<Segment> edges;
    std::vector<Level> levels;
    for (const Chain& chain : chains_) {
      append_segments(edges, chain.points);
      edge_priorities_.resize(edges.size(), chain.priority);
      measure(chain, levels);
    }
    sort_by(levels, [](const Level& level) { return SortKey{-level.priority}; });
    for (std::size_t i = 0; i < levels.size() && levels[i].priority > 0; ++i) {
      area_ += levels[i].area;
      if (i + 1 < levels.size() && levels[i + 1].priority == levels[i].priority) continue;
      needed_area_ = std::max(needed_area_, square(levels[i].priority) * area_);
    }
    edges_ = SegmentTree{edges};
    if (has_area_) raster_ = PriorityRaster{chains_, box(), edges.size()};
  }

  /// Rims and lines first, then lone points.
  [[nodiscard]] const std::vector<Chain>& chains() const { return chains_; }
  /// The chains' edges, numbered in order.
  [[nodiscard]] const SegmentTree& edges() const { return edges_; }
  [[nodiscard]] Box box() const { return edges_.box(); }
  [[nodiscard]] bool has_area() const { return has_area_; }
  [[nodiscard]] bool is_finite() const { return length_ == 0; }
  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] double area() const { return area_; }
  /// The area counted by the square of its priority: a measure of how many sensors it takes.
  [[nodiscard]] double weighted_area() const { return weighted_area_; }
  /// What discs of the plain radius must add up to: the greatest w^2 times the area of priority w
  /// or more. The weighted area is too much, as a sensor sees past a zone into the lighter area
  /// around.
  [[nodiscard]] double needed_area() const { return needed_area_; }
  [[nodiscard]] double least_priority() const { return least_priority_; }
  [[nodiscard]] double greatest_priority() const { return greatest_priority_; }
  [[nodiscard]] bool has_priorities() const {
    return least_priority_ != 1 || greatest_priority_ != 1;
  }

  /// The priority of the area at `p`, or 0 if `p` is not in it. On a rim it may be either side's.
  [[nodiscard]] double priority_at(Point p) const {
    const double priority = raster_.at(p);
    return priority == PriorityRaster::mixed ? exact_priority_at(p) : priority;
  }

  /// As `priority_at`, but from the caller's own rings, for what is promised.
  [[nodiscard]] double exact_priority_at(Point p) const {
    return has_area_ && site_.contains(p) ? zones_.at(p) : 0;
  }

  /// The greatest priority of the target within `slack` of `p`; 0 if it is not there.
  [[nodiscard]] double priority_near(Point p, double slack) const {
    double priority = exact_priority_at(p);
    edges_.for_each_in(box_around(p, slack), [&](Index i, const Segment& edge) {
      if (distance(p, edge.nearest(p)) <= slack) priority = std::max(priority, edge_priorities_[i]);
    });
    return priority;
  }

 private:
  /// A chain's part of the area that has one priority.
  struct Level {
    double priority;
    double area;
  };

  void measure(const Chain& chain, std::vector<Level>& levels) {
    const double swept = chain.swept_area();
    length_ += chain.length();
    has_area_ = has_area_ || chain.left > 0;
    if (chain.left > 0) levels.push_back({chain.left, swept});
    if (chain.right > 0) levels.push_back({chain.right, -swept});
    weighted_area_ += (square(chain.left) - square(chain.right)) * swept;
    least_priority_ = std::min(least_priority_, chain.right > 0 ? chain.right : chain.priority);
    greatest_priority_ = std::max(greatest_priority_, chain.priority);
  }

  Area site_;
  Zones zones_;
  std::vector<Chain> chains_;
  SegmentTree edges_;
  std::vector<double> edge_priorities_;
  PriorityRaster raster_;
  bool has_area_ = false;
  double length_ = 0;
  double area_ = 0;
  double weighted_area_ = 0;
  double needed_area_ = 0;
  double least_priority_ = infinity;
  double greatest_priority_ = 0;
};

}  // namespace cordon::detail
