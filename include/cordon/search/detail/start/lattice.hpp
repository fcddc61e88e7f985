#pragma once

// First covers of wide regions, cut from hexagonal lattices.

#include <cordon/detail/budget.hpp>
#include <cordon/detail/random.hpp>
#include <cordon/geometry/detail/problem/random_samples.hpp>
#include <cordon/search/detail/model/outline.hpp>
#include <cordon/search/detail/model/task.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail {

/// A perfect lattice has many points on common circles. They take exact arithmetic, which makes
/// each triangulation several times as slow.
inline void shake_by_a_hair(std::span<Point> centers, double radius) {
  Random random{0};
  for (Point& p : centers) p = p + 1e-9 * radius * Point{random.unit(), random.unit()};
}

/// Hexagonal lattices laid over a region: the best covers of wide areas are such lattices, bent a
/// little, and no local search finds one by itself.
class Lattices {
 public:
  Lattices(const Task& task, const Outline& outline) : task_{task}, outline_{outline} {}

  /// What a lattice is laid over: the region, or all of its box.
  struct Domain {
    double area;
    double rim;
    bool is_box;
  };

  /// Where a lattice could beat `radius`: on the region if it is wide enough for its k, or on its
  /// box if the target fills that so densely that covering all of it does as well.
  [[nodiscard]] std::optional<Domain> domain_for(double radius) const {
    const Demand& demand = task_.problem.demand;
    const Box box = demand.box();
    if (!task_.move_limits.empty() || task_.problem.places.is_finite()) return {};
    const auto holds_one = [&](const Domain& domain) {
      return domain.area > least_fill * square(box.extent()) &&
             domain.rim * radius_for(domain, 0) < widest_rim * domain.area;
    };
    if (const Domain region{demand.area(), demand.length(), false}; holds_one(region))
      return region;
    const Domain whole{box.width() * box.height(), 2 * (box.width() + box.height()), true};
    const bool dense =
        radius_for(whole, most_overhang) < 1.02 * radius / demand.greatest_priority();
    return holds_one(whole) && dense ? std::optional{whole} : std::nullopt;
  }

  /// At most k centres, from a lattice of random turn and shift or one fitted to the region's box.
  std::vector<Point> draw(const Domain& domain, Random& random, Budget& budget) {
    const double radius = radius_for(domain, random.between(least_overhang, most_overhang));
    choose_axes(domain.is_box, random);
    // Among many centres in a rectangle, nothing else comes close to a fitted lattice.
    const bool fills_box = domain.area > 0.99 * box_.width() * box_.height();
    const bool plain = fills_box && (task_.k > 200 || domain.is_box);
    if (plain || random.chance(fitted_share)) {
      fit(radius, !plain && random.chance(0.5), random, budget);
    } else {
      const double stretch =
          1 + most_stretch * random.between(-1, 1) / std::sqrt(to_double(task_.k));
      const Point pitch{std::numbers::sqrt3 / 2 * radius * stretch, 1.5 * radius / stretch};
      const Point shift{random.between(2, 4) * pitch.x, random.between(1, 2) * pitch.y};
      lay(box_.low - shift, pitch, radius, budget);
    }
    for (Sample& point : found_) point.weight += depth_noise * radius * random.unit();
    const std::size_t count = std::min(found_.size(), task_.free_count());
    sort_by_weight(found_);
    std::vector<Point> centers = task_.problem.fixed;
    for (std::size_t i = 0; i < count; ++i) centers.push_back(found_[i].point);
    if (count > most_unshaken) shake_by_a_hair(std::span{centers}.last(count), radius);
    return centers;
  }

 private:
  /// A lattice is laid over the region's whole box, and is of no use where all is rim.
  static constexpr double least_fill = 0.01;
  static constexpr double widest_rim = 1.5;
  /// The ranges that draws come from, wide enough to hold the best known covers of regular
  /// polygons.
  static constexpr double least_overhang = 0.05;
  static constexpr double most_overhang = 0.5;
  static constexpr double most_stretch = 0.6;
  static constexpr double fitted_share = 0.35;
  static constexpr double aligned_share = 0.7;
  /// In radii. It varies which of the centres near the rim are left out.
  static constexpr double depth_noise = 0.2;
  static constexpr std::size_t most_unshaken = 2000;

  /// The radius of k hexagons that fill the region and a margin of `overhang` radii around it.
  [[nodiscard]] double radius_for(const Domain& domain, double overhang) const {
    const double cells =
        1.5 * std::numbers::sqrt3 * to_double(task_.k) - std::numbers::pi * square(overhang);
    const double rim = overhang * domain.rim / 2;
    return (rim + std::sqrt(square(rim) + cells * domain.area)) / cells;
  }

  /// Rows mostly follow a long edge, or stand square to one.
  void choose_axes(bool for_box, Random& random) {
    across_ = direction(random.between(0, std::numbers::pi));
    const bool aligned = !for_box && random.chance(aligned_share);
    if (for_box) across_ = {1, 0};
    double seen = 0;
    for (const Chain& chain : outline_.chains()) {
      for (std::size_t i = 1; aligned && i < chain.points.size(); ++i) {
        const Point edge = chain.points[i] - chain.points[i - 1];
        seen += norm2(edge);
        if (random.unit() * seen < norm2(edge)) across_ = 1 / norm(edge) * edge;
      }
    }
    if (random.chance(0.3)) across_ = left_of(across_);
    box_ = {};
    for (const Chain& chain : outline_.chains()) {
      for (const Point p : chain.points) box_.add({dot(p, across_), cross(across_, p)});
    }
  }

  /// Whole rows and columns span the box. The columns are as many as k allows, or one more if
  /// `crowded`: some centres are then left out.
  void fit(double radius, bool crowded, Random& random, Budget& budget) {
    const double wobble = random.between(-1, 1) * (0.5 + box_.height() / radius / 100);
    const double rows =
        std::max(1.0, std::round(box_.height() / (1.5 * radius) + 1.0 / 3 + wobble));
    const bool shifted = random.chance(0.5);
    const double room = to_double(task_.free_count()) + (crowded ? rows / 2 : 0);
    double columns = std::max(1.0, std::round(box_.width() / (std::numbers::sqrt3 / 2 * radius)));
    for (int tries = 0; tries < 4; ++tries) {
      const double half = box_.width() / columns;
      double height = 1.5 * radius;
      double reach = radius;
      for (int i = 0; i < 4; ++i) {  // the end rows' discs must meet on the box's sides
        height = (box_.height() + 2 * reach) / (rows + 1);
        reach = std::min((square(height) + square(half)) / (2 * height), height);
      }
      lay(box_.low + Point{shifted ? -half : 0, height - reach}, {half, height}, 0.4 * radius,
          budget);
      const double fitting =
          std::floor((columns + 1) * room / std::max(to_double(found_.size()), 1.0)) - 1;
      if (fitting == columns || fitting < 1) return;
      columns = std::min(fitting, 2 * columns);
    }
  }

  /// Lists the lattice's points within `reach` of the region.
  /// Every other point of a row is there, so `pitch.x` is half their spacing.
  void lay(Point origin, Point pitch, double reach, Budget& budget) {
    const SegmentTree fixed{task_.problem.fixed};
    const Box box = box_.grown(reach);
    found_.clear();
    for (int row = 0; origin.y + row * pitch.y < box.high.y; ++row) {
      for (int column = row % 2; origin.x + column * pitch.x < box.high.x; column += 2) {
        const Point at = origin + Point{column * pitch.x, row * pitch.y};
        const Point p = at.x * across_ + at.y * left_of(across_);
        const auto rim = outline_.edges().nearest(p, reach);
        const bool inside = task_.problem.demand.priority_at(p) > 0;
        if ((inside || rim.index != no_index) && !fixed.has_within(p, pitch.x)) {
          found_.push_back({p, 1, (inside ? 1 : -1) * std::sqrt(rim.distance2)});
        }
        budget.spend(80);
      }
    }
  }

  const Task& task_;
  const Outline& outline_;
  Point across_;
  Box box_;
  std::vector<Sample> found_;  // with the depth inside the region as the weight
};

}  // namespace cordon::detail
