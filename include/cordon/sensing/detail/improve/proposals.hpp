#pragma once

// Poses from which one point of the target is seen. Seeing is symmetric, so their positions lie in
// that point's own visibility polygon.

#include <cordon/detail/budget.hpp>
#include <cordon/detail/random.hpp>
#include <cordon/sensing/detail/sight/pose_task.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <optional>
#include <vector>

namespace cordon::detail {

class Proposals {
 public:
  Proposals(const PoseTask& task, Random& random)
      : scene_{task.scene},
        random_{random},
        allowed_{task.scene, task.on_walls ? &task.mounts : nullptr},
        expansion_{task.scene.mesh} {}

  /// The poses that follow see `target` with footprints of this `scale`, but for rules that move
  /// them.
  void aim_at(const TargetPoint& target, double scale, Budget& budget) {
    target_ = target.point;
    scale_ = scale / scene_.cells[target.cell].priority;
    const double widest = std::min(scene_.longest_reach * scale_, scene_.longest_sight);
    fan_ = expansion_.fan(scene_.eye_at(target), widest);
    areas_.clear();
    for (const Segment& side : fan_) {
      const auto near = [&](Point p) { return within(p, std::min(widest, 2.0)) - target_; };
      areas_.push_back((areas_.empty() ? 0 : areas_.back()) +
                       std::abs(cross(near(side.a), near(side.b))));
    }
    budget.spend(2 * expansion_.take_work());
  }

  /// The work of one proposal.
  [[nodiscard]] std::uint64_t work() const { return 400 + 3 * fan_.size(); }

  /// Anywhere, and often at a wall, a corner or the end of the range, where good places tend to be.
  std::optional<LocalPose> anywhere(Index type) {
    if (fan_.empty()) return {};
    const std::size_t side =
        random_.chance(any_side_share)
            ? random_.below(fan_.size())
            : static_cast<std::size_t>(std::lower_bound(areas_.begin(), areas_.end() - 1,
                                                        random_.unit() * areas_.back()) -
                                       areas_.begin());
    const double along =
        random_.chance(0.25) ? std::abs(to_double(random_.below(2)) - small()) : random_.unit();
    const double out = random_.chance(far_end_share) ? 1 - small() : std::sqrt(random_.unit());
    // A narrow view needs its distance, and any other gains little beyond a few widths of the site.
    const double far =
        std::min(reach(type), 3 / std::min(1.0, scene_.footprints[type].half_angle()));
    LocalPose pose{lerp(target_, within(fan_[side].at(along), far), out), 0, type};
    const Footprint& footprint = scene_.footprints[type];
    if (footprint.is_sector()) {
      const double off_center = random_.chance(0.5)   ? random_.between(-1, 1)
                                : random_.chance(0.5) ? 1 - small()
                                                      : small() - 1;
      pose.turn_to(bearing_from(pose.point) +
                   off_center * footprint.half_angle() / radians_per_degree);
    } else if (!footprint.is_round()) {
      pose.turn_to(random_.between(0, 360));
    }
    return fitted(pose);
  }

  /// After about the least change that lets `pose` see the point.
  std::optional<LocalPose> fitted(LocalPose pose) {
    const Footprint& footprint = scene_.footprints[pose.type];
    if (!footprint.corners().empty())
      pose.point = pose.point + overshoot() * shift_into_polygon(pose);
    if (footprint.is_sector() && random_.chance(0.4))
      pose.point = pose.point + overshoot() * shift_into_sector(pose);
    if (scene_.mesh.has_walls()) pose.point = in_sight(pose.point);
    if (const double excess = distance(pose.point, target_) - reach(pose.type); excess > 0) {
      pose.point = within(pose.point, reach(pose.type) - std::min((overshoot() - 1) * excess + 1e-9,
                                                                  0.1 * reach(pose.type)));
    }
    const SegmentTree& brackets = scene_.problem.walls.brackets;
    if (footprint.is_sector() && !brackets.empty() && random_.chance(bracket_share))
      pose.point = brackets.nearest(pose.point).point;
    return aimed(pose);
  }

  /// After a shift and a turn of any size from a hair to a good part of the range.
  std::optional<LocalPose> shaken(LocalPose pose) {
    shake(pose, std::min(reach(pose.type), distance(pose.point, target_) + 0.02));
    return fitted(pose);
  }

  /// As `shaken`, with no regard for the point.
  std::optional<LocalPose> shaken_freely(LocalPose pose, double scale) {
    const Point before = pose.eye().point;
    shake(pose, std::min(scene_.footprints[pose.type].reach() * scale, 1.0) *
                    std::pow(1e-2, random_.unit()));
    return settled(pose, before);
  }

  /// Moves `pose` to where it may stand.
  std::optional<LocalPose> settled(const LocalPose& pose, Point toward) {
    return allowed_.settle(pose, toward);
  }

  /// For when random proposals fail: one in each piece of the view that holds an allowed place.
  std::vector<LocalPose> wherever_allowed(Index type, Budget& budget) {
    constexpr int slices = 4;
    std::vector<LocalPose> found;
    const Places& places = scene_.problem.places;
    const auto offer = [&](Point p) {
      LocalPose pose{p, 0, type};
      const Footprint& footprint = scene_.footprints[type];
      if (!footprint.is_round())
        pose.turn_to(footprint.is_sector() ? bearing_from(p) : random_.between(0, 360));
      if (const auto place = aimed(pose)) found.push_back(*place);
      budget.spend(1000);
    };
    offer(places.nearest(target_));
    for (const Segment& side : fan_) {
      for (int i = 0; i < slices && !budget.overdue(); ++i) {
        const Convex slice{target_, side.at(1.0 * i / slices), side.at((i + 1.0) / slices)};
        for_each_rim_part_in(places, slice, box_around(target_, reach(type)), 4 * scene_.rounding,
                             [&](const Segment& part) {
                               const auto [enters, leaves] = chord_of(part, {target_, reach(type)});
                               if (enters < leaves || distance(part.a, target_) <= reach(type))
                                 offer(part.at(random_.between(enters, leaves)));
                             });
        offer(lerp(target_, within(mean_of(slice), reach(type)), 0.99));
      }
    }
    return found;
  }

 private:
  /// How often a narrow side of the view is as likely as a wide one, since it may lead through a
  /// door; and how often a place lies at the view's far end.
  static constexpr double any_side_share = 0.25;
  static constexpr double far_end_share = 0.3;
  /// How often a wedge goes to a bracket, or to where a rail ends or turns. Only from the very
  /// corner does it see both walls whole.
  static constexpr double bracket_share = 0.25;
  static constexpr double flush_share = 0.3;
  /// A shake is between the widest and this share of it, evenly on a logarithmic scale.
  static constexpr double widest_shake = 0.5;
  static constexpr double finest_shake = 0.01;

  [[nodiscard]] double reach(Index type) const { return scene_.reach(type, scale_, 1); }

  /// Between a hair and a tenth.
  double small() { return 0.1 * std::pow(1e-3, random_.unit()); }

  /// A fit with no margin would leave what lies just beyond the point unseen, so it goes up to
  /// twice as far as it must.
  double overshoot() { return 1 + 10 * small(); }

  [[nodiscard]] Point within(Point p, double limit) const {
    const double length = distance(p, target_);
    return length > limit ? lerp(target_, p, limit / length) : p;
  }

  [[nodiscard]] double bearing_from(Point p) const {
    return angle_between({1, 0}, target_ - p) / radians_per_degree;
  }

  /// For a wedge on a wall: turned so that an edge lies along the wall, if it then holds the point.
  /// No random heading fits a corner that is exactly as wide as the wedge.
  std::optional<LocalPose> flush(LocalPose pose) {
    const Footprint& footprint = scene_.footprints[pose.type];
    const Point foot = scene_.problem.walls.foot_of(pose.point).value_or(pose.point);
    for (const WallSide& side : sides_at(scene_.problem, foot)) {
      if (side.misses(pose.eye().point - foot) > 0) continue;
      const double from_wall =
          random_.chance(0.5) ? footprint.half_angle() : side.wedge.width - footprint.half_angle();
      pose.turn_to((side.wedge.from + from_wall) / radians_per_degree);
      if (footprint.holds(1 / scale_ * (target_ - pose.point), pose.ahead,
                          scene_.wedge_growth(pose) / scale_))
        return settled(pose, pose.eye().point);
    }
    return {};
  }

  /// Settles `pose`, and then turns it about as little as brings the point into its footprint.
  std::optional<LocalPose> aimed(const LocalPose& pose) {
    std::optional<LocalPose> placed = settled(pose, target_);
    const Footprint& footprint = scene_.footprints[pose.type];
    if (!placed || footprint.is_round()) return placed;
    if (footprint.is_sector() && placed->is_on_wall() && random_.chance(flush_share)) {
      if (const auto along = flush(*placed)) return along;
    }
    const Point offset = 1 / scale_ * (target_ - placed->point);
    if (footprint.holds(offset, pose.ahead)) return placed;
    const double off = angle_between(pose.ahead, offset);
    double turn = infinity;
    double room = 0;
    for (const auto [from, width] : footprint.arcs_at(norm(offset))) {
      const double from_middle = std::remainder(off - from - width / 2, 2 * std::numbers::pi);
      const double excess = std::max(std::abs(from_middle) - width / 2, 0.0);
      if (excess >= std::abs(turn)) continue;
      turn = std::copysign(excess, from_middle);
      room = width;
    }
    if (turn == infinity) return placed;
    // A corner is seen within a narrow arc, and any of that may be needed for the other corners.
    const double most = footprint.corners().empty() ? 0.1 * room : random_.unit() * room;
    turn += std::copysign(std::min((overshoot() - 1) * std::abs(turn) + 2e-9, most), turn);
    placed->turn_to(pose.heading + turn / radians_per_degree);
    // On a wall, the heading has a say in which side it watches.
    return placed->is_on_wall() ? settled(*placed, target_) : placed;
  }

  void shake(LocalPose& pose, double length) {
    const auto some = [&] { return widest_shake * std::pow(finest_shake, random_.unit()); };
    const bool turns = !scene_.footprints[pose.type].is_round() && random_.chance(0.7);
    if (turns) pose.turn_to(pose.heading + 90 * some() * random_.between(-1, 1));
    if (!turns || random_.chance(0.6))
      pose.point =
          pose.point + length * some() * direction(random_.between(0, 2 * std::numbers::pi));
  }

  /// `p` if it has the point in sight, or else a place just inside the nearest edge of the view.
  Point in_sight(Point p) {
    Point nearest = target_;
    const Segment* owner = nullptr;
    for (const Segment& side : fan_) {
      const Point offset = p - target_;
      if (cross(side.a - target_, offset) >= 0 && cross(offset, side.b - target_) >= 0 &&
          cross(side.b - side.a, p - side.a) > 0)
        return p;
    }
    for (const Segment& side : fan_) {
      for (const Segment& edge : {side, Segment{target_, side.a}, Segment{target_, side.b}}) {
        if (const Point q = edge.nearest(p); distance2(q, p) < distance2(nearest, p)) {
          nearest = q;
          owner = &side;
        }
      }
    }
    if (owner == nullptr) return p;
    const Point inner = lerp(target_, within(owner->at(0.5), distance(nearest, target_)), 0.9);
    return lerp(
        nearest, inner,
        std::min(0.5,
                 10 * small() * distance(nearest, p) / (distance(nearest, inner) + sliver) + 1e-6));
  }

  /// The least shifts that bring the point into the footprint.
  [[nodiscard]] Point shift_into_polygon(const LocalPose& pose) const {
    const Footprint& footprint = scene_.footprints[pose.type];
    if (footprint.holds(1 / scale_ * (target_ - pose.point), pose.ahead)) return {};
    Point least{infinity, infinity};
    const auto placed = [&](Point p) {
      return pose.point + scale_ * (p.x * pose.ahead + p.y * left_of(pose.ahead));
    };
    Point before = placed(footprint.corners().back());
    for (const Point corner : footprint.corners()) {
      const Segment side{before, placed(corner)};
      if (const Point shift = target_ - side.nearest(target_); norm2(shift) < norm2(least))
        least = shift;
      before = side.b;
    }
    return least;
  }

  [[nodiscard]] Point shift_into_sector(const LocalPose& pose) const {
    const double half = scene_.footprints[pose.type].half_angle();
    const Point offset = target_ - pose.point;
    const double off = angle_between(pose.ahead, offset);
    if (std::abs(off) <= half) return {};
    const Point edge = direction(pose.heading * radians_per_degree + std::copysign(half, off));
    return offset - std::max(dot(offset, edge), wall_margin) * edge;
  }

  const Scene& scene_;
  Random& random_;
  AllowedPoses allowed_;
  Expansion expansion_;
  Point target_;
  double scale_ = 1;
  std::vector<Segment> fan_;
  std::vector<double> areas_;  // the running sum over the fan
};

}  // namespace cordon::detail
