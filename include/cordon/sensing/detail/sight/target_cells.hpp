#pragma once

// A target cut into convex cells that no wall crosses.

#include <cordon/detail/random.hpp>
#include <cordon/geometry/detail/measure/rounding.hpp>
#include <cordon/sensing/detail/sight/expansion.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail {

using Indices = boost::container::small_vector<Index, 2>;

/// A triangle of the target's area, an edge of its lines, or one of its lone points.
struct Cell {
  std::array<Point, 3> corners{};
  std::size_t corner_count = 0;
  double priority = 1;
  /// Its part of the whole target; 0 for a line beside an area, or a point beside either.
  double share = 0;
  /// The triangles from which it can be seen.
  Indices triangles{};

  [[nodiscard]] Convex shape() const { return {corners.begin(), corners.begin() + corner_count}; }
};

/// A point of the target.
struct TargetPoint {
  Point point;
  Index cell;
};

class TargetCells {
 public:
  TargetCells(const Problem& to_solve, Walls more_walls, Mesh triangles)
      : problem{to_solve},
        added{std::move(more_walls)},
        mesh{std::move(triangles)},
        rounding{sliver + 2 * world_rounding(to_solve)},
        open_(mesh.triangle_count(), 0),
        cells_in_(mesh.triangle_count()) {
    add_lines_and_points(add_faces());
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
  /// Obstacles that came after the problem was made. Its places and its demand do not know them.
  const Walls added;
  const Mesh mesh;
  /// How far a point of the target may lie off it, once it has been given to the caller.
  const double rounding;
  std::vector<Cell> cells;
  /// Shares are of area if this is 2, of length if 1, and of points if 0. `measure` is the whole.
  std::size_t dimension = 0;
  double measure = 0;

  [[nodiscard]] const Indices& cells_in(Index triangle) const { return cells_in_[triangle]; }

  /// False if walls alone show that no sensor stands in it.
  [[nodiscard]] bool is_open(Index triangle) const { return open_[triangle] != 0; }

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
  /// Returns for each triangle whether it lies in an added obstacle.
  std::vector<char> add_faces() {
    std::vector<char> buried(mesh.triangle_count(), 0);
    mesh.for_each_face([&](std::span<const Index> face, std::optional<Point> probe) {
      if (probe && added.solid.contains(*probe)) {
        for (const Index t : face) buried[t] = 1;
        return;
      }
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
    return buried;
  }

  void add_lines_and_points(const std::vector<char>& buried) {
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
    std::vector<Index> near;
    for (const Chain& chain : problem.demand.chains()) {
      if (chain.points.size() > 1) continue;
      const Point p = chain.points[0];
      mesh.triangles_near(p, mesh.triangle_at(p), rounding, near);
      cells.push_back({{p}, 1, chain.priority, 0, {near.begin(), near.end()}});
    }
    std::erase_if(cells, [&](const Cell& cell) {
      return std::ranges::any_of(cell.triangles, [&](Index t) { return buried[t] != 0; });
    });
  }

  std::vector<char> open_;
  std::vector<Indices> cells_in_;
  std::vector<double> shares_so_far_;
};

}  // namespace cordon::detail
