#pragma once

// A target cut into convex cells that no wall crosses, with the sensors that are to see it.

#include <cordon/geometry/detail/measure/rounding.hpp>
#include <cordon/geometry/detail/problem/even_samples.hpp>
#include <cordon/geometry/detail/problem/problem.hpp>
#include <cordon/geometry/detail/problem/random_samples.hpp>
#include <cordon/sensing/detail/sight/expansion.hpp>
#include <cordon/sensing/detail/sight/footprint.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// In local units. No sensor stands farther from the site, since rounding would outgrow a sliver.
inline constexpr double farthest_sensor = 1e4;
/// A sensor that may stand anywhere gains nothing by going farther than this.
inline constexpr double farthest_useful_sensor = 200;

/// How far from the site sensors may stand, or do at `installed`.
inline double farthest_place(const Problem& problem, std::span<const Point> installed = {}) {
  Box box = problem.places.rim_tree().box();
  for (const Point p : installed) box.add(p);
  const double given = box.empty() ? 0 : std::max({-box.low.x, -box.low.y, box.high.x, box.high.y});
  return std::clamp(given, farthest_useful_sensor, farthest_sensor) + 4;
}

/// How far apart `count` places lie that are spread over the target. Lone points get one each at
/// most.
inline double spread_spacing(const Demand& demand, std::size_t count) {
  if (!demand.is_finite()) return spacing_for(demand, count);
  return 0.25 / std::sqrt(to_double(std::min(count, demand.chains().size())));
}

/// A pose in local coordinates.
struct LocalPose {
  Point point{};
  Index triangle = 0;
  Index type = 0;
  /// In degrees, as the caller will get it, and as a unit vector.
  double heading = 0;
  Point ahead{1, 0};
  /// On a wall: the way from its point to its eye, which `triangle` holds, and how far its point
  /// is off the wall. Its wedge is wider by as much, as if it started at the wall.
  Point lift{};
  double standoff = 0;
  /// Of an installed sensor that differs from its type. The `Setting` holds it.
  const Footprint* own = nullptr;

  void turn_to(double degrees) {
    heading = degrees - 360 * std::floor(degrees / 360);
    ahead = direction(heading * radians_per_degree);
  }

  [[nodiscard]] Eye eye() const { return {point + lift, triangle}; }
  [[nodiscard]] bool is_on_wall() const { return standoff > 0 || lift != Point{}; }
};

/// A triangle of the target's area, an edge of its lines, or one of its lone points.
struct Cell {
  std::array<Point, 3> corners{};
  std::size_t corner_count = 0;
  double priority = 1;
  /// Its part of the whole target; 0 for a line beside an area, or a point beside either.
  double share = 0;
  /// The triangles from which it can be seen.
  std::vector<Index> triangles{};

  [[nodiscard]] Convex shape() const { return {corners.begin(), corners.begin() + corner_count}; }
};

/// A point of the target.
struct TargetPoint {
  Point point;
  Index cell;
};

class Scene {
 public:
  /// `typical_scale` is about the factor by which the footprints will be scaled. The mesh reaches
  /// to every place from which they see the target at `greatest_scale`, and holds `more`. It is
  /// fine enough for `typical_reach` as well.
  Scene(const Problem& to_solve, std::vector<Footprint> types, double typical_scale,
        double greatest_scale, std::span<const Point> more = {}, double typical_reach = infinity)
      : problem{to_solve},
        footprints{std::move(types)},
        longest_sight{4 * farthest_place(to_solve, more)},
        greatest_reach{std::ranges::max(footprints, {}, &Footprint::reach).reach() * greatest_scale /
                       to_solve.demand.least_priority()},
        mesh{make_mesh(std::min(typical_reach, typical_scale * least_reach()), more)},
        rounding{sliver + 2 * world_rounding(to_solve)},
        open_(mesh.triangle_count(), 0),
        cells_in_(mesh.triangle_count()) {
    add_faces();
    add_lines_and_points();
    if (cells.empty()) throw InvalidInput{"nothing is left to cover but slivers"};
    for (const Cell& cell : cells) dimension = std::max(dimension, cell.corner_count - 1);
    for (Index i = 0; i < cells.size(); ++i) {
      if (cells[i].corner_count == dimension + 1)
        measure += cells[i].share = measure_of(cells[i].shape());
      for (const Index triangle : cells[i].triangles) cells_in_[triangle].push_back(i);
    }
    for (Cell& cell : cells)
      shares_so_far_.push_back((shares_so_far_.empty() ? 0 : shares_so_far_.back()) +
                               (cell.share /= measure));
  }

  const Problem& problem;
  const std::vector<Footprint> footprints;
  /// No range need be longer.
  const double longest_sight;
  const double greatest_reach;
  const Mesh mesh;
  /// How far a point of the target may lie off it, once it has been given to the caller.
  const double rounding;
  std::vector<Cell> cells;
  /// Shares are of area if this is 2, of length if 1, and of points if 0. `measure` is the whole.
  std::size_t dimension = 0;
  double measure = 0;

  [[nodiscard]] std::span<const Index> cells_in(Index triangle) const {
    return cells_in_[triangle];
  }

  /// False if walls alone show that no sensor stands in it.
  [[nodiscard]] bool is_open(Index triangle) const { return open_[triangle] != 0; }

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
  [[nodiscard]] bool is_in_footprint(const TargetPoint& target, const LocalPose& pose, double scale) const {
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

  /// To look from a point of the target, which finds the places that see it.
  [[nodiscard]] Eye eye_at(const TargetPoint& target) const {
    return {target.point, cells[target.cell].triangles[0], rounding};
  }

  /// By the odds of its share.
  [[nodiscard]] Index random_cell(Random& random) const {
    const auto found =
        std::lower_bound(shares_so_far_.begin(), shares_so_far_.end() - 1, random.unit());
    return static_cast<Index>(found - shares_so_far_.begin());
  }

  /// Evenly spread at a `bias` of 1. A greater one prefers the cell's sides and corners.
  [[nodiscard]] TargetPoint random_point(Index cell, Random& random, double bias = 1) const {
    Point sum;
    double total = 0;
    for (std::size_t i = 0; i < cells[cell].corner_count; ++i) {
      const double weight = std::pow(-std::log(1 - random.unit()), bias);
      sum = sum + weight * (cells[cell].corners[i] - cells[cell].corners[0]);
      total += weight;
    }
    constexpr double off_the_rim = 1e-5;
    return {lerp(cells[cell].corners[0] + 1 / (total + 1e-300) * sum, mean_of(cells[cell].shape()),
                 off_the_rim),
            cell};
  }

 private:
  [[nodiscard]] double least_reach() const {
    return std::ranges::min(footprints, {}, &Footprint::reach).reach();
  }

  /// Triangles about as wide as a sensor reaches keep every step of a search local.
  [[nodiscard]] Mesh make_mesh(double reach, std::span<const Point> more) const {
    constexpr std::size_t most_fillers = 400'000;
    const Demand& demand = problem.demand;
    const double spacing = std::max(
        {reach, spread_spacing(demand, most_fillers), problem.walls.length() / most_fillers, 1e-5});
    std::vector<Mesh::Line> lines;
    std::vector<Sample> lone;
    for (const auto& wall : problem.walls.lines) lines.push_back({wall, Mesh::wall});
    for (const Chain& chain : demand.chains()) {
      lines.push_back({chain.points, chain.left > 0 ? Mesh::rim : Mesh::guarded});
      if (chain.points.size() == 1) lone.push_back({chain.points[0], 1, 0});
    }
    SampleSet fillers;
    if (spacing < demand.box().extent() / 2) {
      if (demand.has_area()) add_lattice_inside(fillers, demand, spacing);
      thin_out(lone, spacing);
      for (const Sample& sample : lone) fillers.add(sample.point, 1);
    }
    Box box = demand.box();
    for (const Point p : more) box.add(p);
    const Box places = problem.places.rim_tree().box();
    const bool near = problem.walls.enclose_places && !places.empty();
    return {lines, box, 0.01 + (near ? 2 : std::min(greatest_reach, farthest_place(problem))),
            spacing, fillers.points};
  }

  void add_faces() {
    mesh.for_each_face([&](std::span<const Index> face, std::optional<Point> probe) {
      const double priority = probe ? problem.demand.exact_priority_at(*probe) : 0;
      const bool open = probe && !problem.walls.solid.contains(*probe) &&
                        (!problem.walls.enclose_places || problem.site.area.contains(*probe));
      for (const Index t : face) {
        open_[t] = static_cast<char>(open);
        if (priority > 0)
          cells.push_back(
              {{mesh.at(3 * t), mesh.at(3 * t + 1), mesh.at(3 * t + 2)}, 3, priority, 0, {t}});
      }
    });
  }

  void add_lines_and_points() {
    for (Index edge = 0; edge < 3 * mesh.triangle_count(); ++edge) {
      if ((mesh.marks(edge) & Mesh::guarded) == 0 || mesh.twin(edge) < edge) continue;
      const Segment side = mesh.segment(edge);
      const double priority = problem.demand.priority_near(side.at(0.5), 4 * touch_distance(side));
      cells.push_back({{side.a, side.b},
                       2,
                       std::max(priority, problem.demand.least_priority()),
                       0,
                       {edge / 3, mesh.twin(edge) / 3}});
    }
    for (const Chain& chain : problem.demand.chains()) {
      if (chain.points.size() > 1) continue;
      const Point p = chain.points[0];
      cells.push_back({{p}, 1, chain.priority});
      mesh.triangles_near(p, mesh.triangle_at(p), rounding, cells.back().triangles);
    }
  }

  std::vector<char> open_;
  std::vector<std::vector<Index>> cells_in_;
  std::vector<double> shares_so_far_;
};

}  // namespace cordon::detail
