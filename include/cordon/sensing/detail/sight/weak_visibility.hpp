#pragma once

// Proves that no allowed place sees any point of a piece of the target. It follows the beams that
// leave the piece from triangle to triangle. A line of sight from an allowed place must cross the
// rim of those places, so it is enough that no beam meets that rim.

#include <cordon/detail/budget.hpp>
#include <cordon/sensing/detail/sight/pose_task.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace cordon::detail {

/// A sensor counts as looking all round, and a beam as a little wider than it is.
class WeakVisibility {
 public:
  explicit WeakVisibility(const PoseTask& task)
      : task_{task}, scene_{task.scene}, slack_{place_slack(task.scene)} {}

  /// False only if it is proved that no free sensor of this `scale` sees a point of `piece`, which
  /// is a convex part of `cell`.
  bool may_see(const Convex& piece, Index cell, double scale, Budget& budget) {
    const Places& places = scene_.problem.places;
    around_ = {mean_of(piece), 0};
    for (const Point p : piece)
      around_.radius = std::max(around_.radius, distance(p, around_.center));
    around_.radius += reach(cell, scale) + slack_;
    budget.spend(1000);
    if (task_.on_walls &&
        !task_.mounts.has_within(around_.center, around_.radius + farthest_from_mount(places)))
      return false;
    if (places.in_area(around_.center)) return true;
    if (!places.rim_tree().has_within(around_.center, around_.radius)) return false;
    return !scene_.mesh.has_walls() || beams_meet_rim(piece, scene_.cells[cell].triangles, budget);
  }

 private:
  /// Beams that pass so many triangles count as seen.
  static constexpr std::size_t most_steps = 5000;
  /// From nearer than this, the direction to a point is rounding.
  static constexpr double nearest = 1e-8;

  /// The lines of sight from `source` that enter `triangle` by the edge `entry` stay within
  /// `sides`.
  struct Beam {
    Index triangle;
    Index entry;
    Convex source;
    boost::container::static_vector<HalfPlane, 2> sides{};
  };

  [[nodiscard]] double reach(Index cell, double scale) const {
    double farthest = 0;
    for (Index type = 0; type < scene_.footprints.size(); ++type) {
      if (task_.stock[type] == 0) continue;
      farthest = std::max(farthest, scene_.reach(type, scale * (1 + task_.range_margin),
                                                 scene_.cells[cell].priority));
    }
    return farthest;
  }

  bool beams_meet_rim(const Convex& piece, const Indices& homes, Budget& budget) {
    beams_.clear();
    for (const Index home : homes) {
      if (scene_.is_open(home)) beams_.push_back({home, no_index, piece});
    }
    for (std::size_t steps = 0; !beams_.empty(); ++steps) {
      const Beam beam = beams_.back();
      beams_.pop_back();
      budget.spend(600);
      if (steps == most_steps || beam.source.size() + 2 > Convex::static_capacity ||
          meets_rim(beam))
        return true;
      for (Index edge = 3 * beam.triangle; edge < 3 * beam.triangle + 3; ++edge) {
        if (edge != beam.entry && !scene_.mesh.blocks(edge) &&
            std::ranges::count(homes, scene_.mesh.twin(edge) / 3) == 0)
          pass(beam, edge);
      }
    }
    return false;
  }

  static Convex within(const Beam& beam, Convex shape) {
    for (const HalfPlane& side : beam.sides) shape = clipped(shape, side);
    return shape;
  }

  [[nodiscard]] bool is_in_reach(const Segment& segment) const {
    return distance(around_.center, segment.nearest(around_.center)) <= around_.radius;
  }

  [[nodiscard]] bool meets_rim(const Beam& beam) const {
    const Convex lit = within(beam, scene_.mesh.triangle(beam.triangle));
    bool meets = false;
    for_each_rim_part_in(scene_.problem.places, lit, box_around(around_.center, around_.radius),
                         slack_, [&](const Segment& part) { meets = meets || is_in_reach(part); });
    return meets;
  }

  void pass(const Beam& beam, Index edge) {
    const double growth = 4 * scene_.rounding;
    const Segment whole = scene_.mesh.segment(edge);
    const Convex opening = within(beam, {whole.a, whole.b});
    if (opening.empty() || !is_in_reach({opening.front(), opening.back()})) return;
    const Point leftward = unit(whole.b - whole.a);
    const Convex source = clipped(beam.source, left_of_ray(whole.a, leftward).grown(growth));
    if (source.empty()) return;
    // The beam's side at an end of the opening is the line of sight that leans out most.
    const auto outermost = [&](Point end, Point outward) {
      Point best = Point{} - outward;
      for (const Point p : source) {
        const Point way = distance(p, end) < nearest ? outward : unit(end - p);
        const double turn = std::abs(angle_between(outward, way));
        if (turn < std::abs(angle_between(outward, best))) best = way;
      }
      return left_of_ray(end, best);
    };
    const Index entry = scene_.mesh.twin(edge);
    beams_.push_back({entry / 3,
                      entry,
                      source,
                      {outermost(opening.front(), Point{} - leftward).grown(growth),
                       outermost(opening.back(), leftward).opposite().grown(growth)}});
  }

  const PoseTask& task_;
  const Scene& scene_;
  double slack_;
  /// It holds every place that is within reach of the piece.
  Disc around_;
  std::vector<Beam> beams_;
};

}  // namespace cordon::detail
