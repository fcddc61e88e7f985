#pragma once

// Moves a wanted position to one where a sensor may stand.

#include <cordon/sensing/detail/sight/rails.hpp>
#include <cordon/sensing/detail/sight/rim_parts.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace cordon::detail {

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
    if (const auto kept = hung(pose, pose.point, toward)) return kept;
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
    return admit(off_walls(rim + (1e-9 + step_at(problem, rim)) * unit(inward), toward));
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

  [[nodiscard]] bool is_at_mount(Point p) const {
    return mounts_ == nullptr || mounts_->has_within(p, farthest_from_mount(scene_.problem.places));
  }

  [[nodiscard]] std::optional<LocalPose> moved_to(const LocalPose& pose, Point wanted,
                                                  Point toward) {
    const Point p = rounded_locally(scene_.problem, wanted);
    if (!scene_.mesh.contains(p) || scene_.is_at_added_obstacle(p)) return {};
    if (walls_.has_within(p, wall_margin)) return hung(pose, wanted, toward);
    const Index triangle = scene_.mesh.triangle_at(p);
    if (!scene_.is_open(triangle) || !is_at_mount(p)) return {};
    if (!allows_all_of(triangle) &&
        !surely_allowed(scene_.problem, scene_.problem.scaling.to_world(p)))
      return {};
    return LocalPose{p, triangle, pose.type, pose.heading, pose.ahead};
  }

  [[nodiscard]] std::optional<LocalPose> hung(const LocalPose& pose, Point wanted,
                                              Point toward) const {
    const std::optional<Point> foot = foot_on_rail(scene_, wanted);
    return foot && is_at_mount(*foot) && !scene_.is_at_added_obstacle(*foot)
               ? on_rail(scene_, pose, *foot, toward)
               : std::nullopt;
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
