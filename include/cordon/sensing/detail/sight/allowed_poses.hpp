#pragma once

// Moves a wanted position to one where a sensor may stand.

#include <cordon/sensing/detail/sight/mounting.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace cordon::detail {

/// With `on_walls`, a sensor stands at most this far from a wall.
inline double farthest_from_mount(const Places& places) {
  return 1.005 * places.clearance() + 5 * wall_margin;
}

/// How far from the allowed places a proof must still expect a sensor's eye.
inline double place_slack(const Scene& scene) {
  const Problem& problem = scene.problem;
  return 4 * scene.rounding + problem.places.rim_excess() +
         (problem.walls.rails.empty() ? 0 : 2 * wall_margin);
}

/// Calls `visit(part)` for the parts of the allowed rim in `window` that lie in `cell`, or at most
/// `slack` outside it.
template <std::invocable<const Segment&> Visit>
void for_each_rim_part_in(const Places& places, const Convex& cell, const Box& window, double slack,
                          Visit&& visit) {
  const Box around = box_of(corners_of(cell)).grown(slack);
  const Box both{{std::max(around.low.x, window.low.x), std::max(around.low.y, window.low.y)},
                 {std::min(around.high.x, window.high.x), std::min(around.high.y, window.high.y)}};
  places.rim_tree().for_each_in(both, [&](Index, const Segment& rim) {
    Convex part{rim.a, rim.b};
    for (std::size_t i = 0; i < cell.size() && !part.empty(); ++i) {
      const Point along = cell[(i + 1) % cell.size()] - cell[i];
      if (norm(along) > sliver) part = clipped(part, left_of_ray(cell[i], along).grown(slack));
    }
    if (!part.empty()) visit(Segment{part.front(), part.back()});
  });
}

/// One for each thread, since it remembers which triangles are allowed throughout.
class AllowedPoses {
 public:
  /// If there are `mounts`, poses lie at the clearance from one of those walls.
  explicit AllowedPoses(const Scene& scene, const SegmentTree* mounts = nullptr)
      : scene_{scene},
        walls_{scene.problem.walls.edges},
        mounts_{mounts},
        standing_(scene.mesh.triangle_count(), Standing::unknown) {}

  /// `pose` at an allowed place near its own that the caller's type can hold. `toward` is a point
  /// that it should see, which tells the sides of a wall apart.
  [[nodiscard]] std::optional<LocalPose> settle(const LocalPose& pose, Point toward) {
    const Problem& problem = scene_.problem;
    const Places& places = problem.places;
    const auto admit = [&](Point p) { return moved_to(pose, p, toward); };
    if (const auto kept = on_rail(pose, pose.point, toward)) return kept;
    Point wanted = pose.point;
    if (mounts_ != nullptr) {
      wanted =
          beside(*mounts_, wanted, toward, std::max(1.002 * places.clearance(), 2 * wall_margin));
    }
    if (const auto admitted = admit(wanted)) return admitted;
    if (places.anywhere() || places.in_area(wanted)) return admit(off_walls(wanted, toward));
    const Point rim = places.nearest(wanted);
    if (const auto admitted = admit(rim)) return admitted;
    const Point inward = rim == wanted ? toward - rim : rim - wanted;
    if (inward == Point{}) return {};
    return admit(off_walls(rim + (1e-9 + step_at(rim)) * unit(inward), toward));
  }

  /// Whether the rules allow all of a triangle but its very edges.
  [[nodiscard]] bool allows_all_of(Index triangle) {
    if (standing_[triangle] == Standing::unknown) {
      const Places& places = scene_.problem.places;
      const Convex corners = scene_.mesh.triangle(triangle);
      bool whole = places.in_area(mean_of(corners));
      places.rim_tree().for_each_in(
          whole ? box_of(corners_of(corners)).grown(wall_margin) : Box{},
          [&](Index, const Segment& rim) {
            // Walls keep a sensor off a rim that runs along them, and nothing does off any other.
            Convex part{rim.a, rim.b};
            for (Index edge = 3 * triangle; whole && edge < 3 * triangle + 3; ++edge) {
              const Segment side = scene_.mesh.segment(edge);
              part = clipped(part, left_of_ray(side.a, side.b - side.a)
                                       .grown(scene_.mesh.blocks(edge) ? -4 * sliver : 4 * sliver));
            }
            const auto on_wall = [&](Point p) { return walls_.has_within(p, wall_margin / 2); };
            whole =
                whole && (part.empty() || (distance(part.front(), part.back()) < wall_margin / 2 &&
                                           on_wall(part.front())));
          });
      standing_[triangle] = whole ? Standing::everywhere : Standing::in_part;
    }
    return standing_[triangle] == Standing::everywhere;
  }

 private:
  enum class Standing : std::uint8_t { unknown, everywhere, in_part };

  /// Between the values of the caller's type.
  [[nodiscard]] double step_at(Point p) const {
    const Problem& problem = scene_.problem;
    return problem.scaling.to_local(problem.precision.spacing(problem.scaling.to_world(p)));
  }

  [[nodiscard]] Point rounded(Point p) const {
    const Problem& problem = scene_.problem;
    return problem.scaling.to_local(problem.precision.round(problem.scaling.to_world(p)));
  }

  [[nodiscard]] bool is_at_mount(Point p) const {
    return mounts_ == nullptr || mounts_->has_within(p, farthest_from_mount(scene_.problem.places));
  }

  [[nodiscard]] std::optional<LocalPose> moved_to(const LocalPose& pose, Point wanted, Point toward) {
    const Point p = rounded(wanted);
    if (!scene_.mesh.contains(p)) return {};
    if (walls_.has_within(p, wall_margin)) return on_rail(pose, wanted, toward);
    const Index triangle = scene_.mesh.triangle_at(p);
    if (!scene_.is_open(triangle) || !is_at_mount(p)) return {};
    if (!allows_all_of(triangle) &&
        !surely_allowed(scene_.problem, scene_.problem.scaling.to_world(p)))
      return {};
    return LocalPose{p, triangle, pose.type, pose.heading, pose.ahead};
  }

  /// The point of a bracket or a rail that `wanted` counts as, if a sensor may hang there.
  [[nodiscard]] std::optional<Point> foot_on_rail(Point wanted) const {
    const Problem& problem = scene_.problem;
    if (problem.walls.rails.empty()) return {};
    const double rounding = wall_rounding(problem);
    const std::optional<Point> foot = problem.walls.foot_of(wanted);
    const bool is_allowed = foot && problem.walls.rails.has_within(*foot, rounding) &&
                            problem.places.rim_tree().has_within(*foot, rounding);
    return is_allowed && is_at_mount(*foot) ? foot : std::nullopt;
  }

  /// The eye on the side that has `toward` in view. Along the wall both do, and the site's wins.
  [[nodiscard]] std::optional<Point> eye_toward(Point foot, Point toward) const {
    std::vector<WallSide> sides = sides_at(scene_.problem, foot);
    std::erase_if(sides, [&](const WallSide& side) {
      return !scene_.mesh.contains(side.eye) || !scene_.is_open(scene_.mesh.triangle_at(side.eye));
    });
    if (sides.empty()) return {};
    const auto misses = [&](const WallSide& side) { return side.misses(toward - foot); };
    const double least = std::max(misses(std::ranges::min(sides, {}, misses)), 0.0);
    prefer(sides, [&](const WallSide& side) { return misses(side) <= least + 1e-6; });
    prefer(sides,
           [&](const WallSide& side) { return scene_.problem.site.area.contains(side.eye); });
    return sides[0].eye;
  }

  /// `pose` at `place` on a wall, as an audit would take it.
  [[nodiscard]] std::optional<LocalPose> hung_at(LocalPose pose, Point place) const {
    pose.point = rounded(place);
    std::optional<LocalPose> hung = mounted(scene_.problem, scene_.footprints[pose.type], pose);
    if (!hung || !hung->is_on_wall() || !scene_.mesh.contains(hung->eye().point)) return {};
    hung->triangle = scene_.mesh.triangle_at(hung->eye().point);
    return scene_.is_open(hung->triangle) ? hung : std::nullopt;
  }

  /// For a place on a bracket or a rail. The pose is exactly there if an audit would then know
  /// which side it watches, and else a hair to that side.
  [[nodiscard]] std::optional<LocalPose> on_rail(const LocalPose& pose, Point wanted, Point toward) const {
    const std::optional<Point> foot = foot_on_rail(wanted);
    const std::optional<Point> eye = foot ? eye_toward(*foot, toward) : std::nullopt;
    if (!eye) return {};
    const std::optional<LocalPose> exact = hung_at(pose, *foot);
    if (exact && distance(exact->eye().point, *eye) <= wall_rounding(scene_.problem)) return exact;
    return hung_at(pose, *eye + std::min(2 * step_at(*eye), wall_margin / 4) * unit(*eye - *foot));
  }

  /// At `gap` from the nearest of `walls`.
  [[nodiscard]] static Point beside(const SegmentTree& walls, Point p, Point toward, double gap) {
    const Point foot = walls.nearest(p).point;
    Point away = p - foot;
    if (norm(away) < 1e-8) away = toward - foot;
    if (away == Point{}) return p;
    const Point lifted = foot + gap * unit(away);
    const Point second = walls.nearest(lifted).point;
    return lifted == second ? lifted : second + gap * unit(lifted - second);
  }

  [[nodiscard]] Point off_walls(Point p, Point toward) const {
    return walls_.has_within(p, wall_margin) ? beside(walls_, p, toward, 2 * wall_margin) : p;
  }

  const Scene& scene_;
  const SegmentTree& walls_;
  const SegmentTree* mounts_;
  std::vector<Standing> standing_;
};

}  // namespace cordon::detail
