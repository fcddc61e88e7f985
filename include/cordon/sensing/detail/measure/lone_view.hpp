#pragma once

// Whether one sensor by itself sees anything of the target.

#include <cordon/sensing/detail/measure/exact_coverage.hpp>

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

namespace cordon::detail {

class LoneView {
 public:
  /// The sensors stand at `poses`, or on walls near them.
  LoneView(const Problem& problem, std::span<const Pose> poses)
      : problem_{problem}, places_{places_of(problem, poses)} {}

  LoneView(const LoneView&) = delete;
  LoneView& operator=(const LoneView&) = delete;

  /// For a sensor that is not in a wall.
  bool sees_any(const LocalPose& pose, const Footprint& footprint) {
    return stands_in_area(pose, footprint) || measures_any(pose, footprint);
  }

 private:
  /// This settles most sensors without a mesh: a wedge that starts within the area sees some of it.
  [[nodiscard]] bool stands_in_area(const LocalPose& pose, const Footprint& footprint) const {
    return footprint.corners().empty() && !pose.is_on_wall() &&
           !problem_.demand.edges().has_within(pose.point, wall_margin) &&
           problem_.demand.exact_priority_at(pose.point) > 0;
  }

  bool measures_any(LocalPose pose, const Footprint& footprint) {
    constexpr double sum_rounding = 1e-13;
    ExactCoverage& coverage = empty_coverage();
    if (!scene_->mesh.contains(pose.eye().point)) return false;
    pose.own = &footprint;
    pose.triangle = scene_->mesh.triangle_at(pose.eye().point);
    const double unseen = coverage.uncovered_share();
    coverage.set(0, pose);
    // Lines and points beside an area have no share.
    const bool sees =
        std::ranges::any_of(coverage.update(unlimited_),
                            [&](Index cell) { return coverage.gaps_in(cell).empty(); }) ||
        coverage.uncovered_share() < unseen - sum_rounding;
    coverage.set(0, {});
    return sees;
  }

  ExactCoverage& empty_coverage() {
    if (!coverage_) {
      // For a sensor without a range, so that the mesh has no more vertices than the target.
      scene_ = std::make_unique<Scene>(problem_, std::vector{Sensor{}}, std::vector<Pose>{},
                                       SceneOptions{.more = places_});
      coverage_ = std::make_unique<ExactCoverage>(*scene_, 1);
    }
    coverage_->update(unlimited_);
    return *coverage_;
  }

  static std::vector<Point> places_of(const Problem& problem, std::span<const Pose> poses) {
    std::vector<Point> places;
    for (const Pose& pose : poses) {
      const Point p = problem.scaling.to_local(pose.position);
      if (box_around({}, farthest_pose).contains(p)) places.push_back(p);
    }
    return places;
  }

  const Problem& problem_;
  std::vector<Point> places_;
  std::unique_ptr<Scene> scene_;
  std::unique_ptr<ExactCoverage> coverage_;
  Budget unlimited_;
};

}  // namespace cordon::detail
