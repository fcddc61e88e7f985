#pragma once

// A target with the kinds of sensor that are to see it, and those that are installed.

#include <cordon/geometry/detail/kernel/mesh_editor.hpp>
#include <cordon/sensing/detail/sight/mounting.hpp>
#include <cordon/sensing/detail/sight/scene_mesh.hpp>
#include <cordon/sensing/detail/sight/target_cells.hpp>

#include <algorithm>
#include <deque>
#include <numbers>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace cordon::detail {

/// The sensors of `Rules::fixed`, and then those `given` as poses.
inline std::vector<Pose> installed_poses(const Problem& problem, std::span<const Sensor> catalogue,
                                         std::span<const Pose> given) {
  if (!problem.fixed.empty() && !catalogue.empty() && !catalogue[0].is_round()) {
    throw InvalidInput{
        "a fixed sensor that is not round needs a heading: give it as a pose, and not in the "
        "rules"};
  }
  std::vector<Pose> poses;
  for (const Point p : problem.world_fixed) poses.push_back({p});
  poses.insert(poses.end(), given.begin(), given.end());
  return poses;
}

inline std::vector<Point> positions_of(std::span<const Pose> poses) {
  std::vector<Point> positions(poses.size());
  std::ranges::transform(poses, positions.begin(), &Pose::position);
  return positions;
}

inline std::vector<Point> local_positions(const Problem& problem, std::span<const Pose> poses,
                                          const std::string& what) {
  return problem.scaling.admit(positions_of(poses), what, farthest_pose);
}

struct SceneOptions {
  /// About the factor by which the footprints will be scaled, and the most that it may be.
  double typical_scale = 1;
  double greatest_scale = 1;
  /// A range of a sensor's own stays as it is. If not, a scale is only the margin of a proof, which
  /// all sensors need.
  bool keeps_own_ranges = false;
  /// The mesh is fine enough for this reach too, and holds these points.
  double typical_reach = infinity;
  std::vector<Point> more{};
};

class Scene : public TargetCells {
 public:
  Scene(const Problem& to_solve, std::span<const Sensor> catalogue, std::vector<Pose> given,
        const SceneOptions& options = {})
      : Scene{to_solve, footprints_of(catalogue, to_solve.scaling),
              local_positions(to_solve, given, "the installed sensors"), options} {
    installed = std::move(given);
    for (const Pose& pose : installed) {
      Footprint footprint = footprint_at(pose, catalogue, problem.scaling);
      fixed.push_back(installed_pose(problem, mesh, footprint, pose));
      if (!pose.has_own_optics()) continue;
      if (pose.range && options.keeps_own_ranges) footprint.keep_unscaled();
      fixed.back().own = &own_footprints_.emplace_back(std::move(footprint));
    }
  }
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;

  const std::vector<Footprint> footprints;
  /// Of any footprint as it is given.
  const double longest_reach = std::ranges::max(footprints, {}, &Footprint::reach).reach();
  /// No range need be longer.
  const double longest_sight;
  /// Of any footprint at its greatest scale and the least priority.
  const double longest_scaled_reach;
  /// As the caller gave them, and in local coordinates.
  std::vector<Pose> installed;
  std::vector<LocalPose> fixed;

  /// In place of those that were added before. If it throws, the scene is of no more use.
  void set_obstacles(const Walls& obstacles) {
    if (!plain_mesh_) plain_mesh_ = mesh;
    std::optional<Mesh> edited =
        MeshEditor::with_walls(*plain_mesh_, obstacles.lines, sliver + 3 * world_rounding(problem));
    replace_mesh(edited ? std::move(*edited) : scene_mesh(problem, layout_, obstacles), obstacles);
    for (std::size_t i = 0; i < fixed.size(); ++i) {
      LocalPose hung = installed_pose(problem, mesh, footprint_of(fixed[i]), installed[i], added);
      hung.own = fixed[i].own;
      fixed[i] = hung;
    }
  }

  [[nodiscard]] bool is_at_added_obstacle(Point p) const {
    return added.edges.has_within(p, std::max(problem.places.clearance(), wall_margin));
  }

  /// How far a sensor of this type and scale sees a point of this priority.
  [[nodiscard]] double reach(Index type, double scale, double priority) const {
    return std::min(footprints[type].reach() * scale / priority, longest_sight);
  }

  [[nodiscard]] const Footprint& footprint_of(const LocalPose& pose) const {
    return pose.own != nullptr ? *pose.own : footprints[pose.type];
  }

  [[nodiscard]] double reach(const LocalPose& pose, double scale, double priority) const {
    return std::min(footprint_of(pose).reach_at(scale) / priority, longest_sight);
  }

  /// How far beside its wedge a sensor still sees. A wall along the wedge is known no better.
  [[nodiscard]] double wedge_growth(const LocalPose& pose) const {
    return pose.standoff + rounding - 0.99 * sliver;
  }

  /// For a point within the sensor's reach.
  [[nodiscard]] bool is_in_footprint(const TargetPoint& target, const LocalPose& pose,
                                     double scale) const {
    const Footprint& footprint = footprint_of(pose);
    const double shrink = cells[target.cell].priority / footprint.scale_at(scale);
    return footprint.holds(shrink * (target.point - pose.point), pose.ahead,
                           shrink * wedge_growth(pose));
  }

  [[nodiscard]] const std::vector<ViewCone>& windows_of(const LocalPose& pose, double scale,
                                                        Expansion& expansion) const {
    const Footprint& footprint = footprint_of(pose);
    const bool looks_ahead = footprint.half_angle() < std::numbers::pi / 2 && !pose.is_on_wall();
    const double beyond = pose.is_on_wall() ? 2 * wall_margin : sliver;
    return expansion.windows(pose.eye(),
                             reach(pose, scale, problem.demand.least_priority()) + beyond,
                             looks_ahead ? pose.ahead : Point{});
  }

 private:
  Scene(const Problem& to_solve, const std::vector<Footprint>& types,
        const std::vector<Point>& places, const SceneOptions& options)
      : Scene{to_solve, types, layout_for(to_solve, types, places, options)} {}

  Scene(const Problem& to_solve, std::vector<Footprint> types, MeshLayout layout)
      : TargetCells{to_solve, scene_mesh(to_solve, layout, {})},
        footprints{std::move(types)},
        longest_sight{4 * farthest_place(to_solve, layout.more)},
        longest_scaled_reach{layout.greatest_reach},
        layout_{std::move(layout)} {}

  static MeshLayout layout_for(const Problem& to_solve, const std::vector<Footprint>& types,
                               std::vector<Point> places, const SceneOptions& options) {
    const auto [least, most] = std::ranges::minmax(types, {}, &Footprint::reach);
    places.insert(places.end(), options.more.begin(), options.more.end());
    return {std::min(options.typical_reach, options.typical_scale * least.reach()),
            most.reach() * options.greatest_scale / to_solve.demand.least_priority(),
            std::move(places)};
  }

  MeshLayout layout_;
  std::optional<Mesh> plain_mesh_;
  std::deque<Footprint> own_footprints_;
};

}  // namespace cordon::detail
