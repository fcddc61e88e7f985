#pragma once

// A target cut into convex cells that no wall crosses. When obstacles change, most triangles and
// cells keep their numbers, and the others are stamped, so that a search can catch up.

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
#include <utility>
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
  /// Since when it has had its number.
  std::size_t revision = 0;

  [[nodiscard]] Convex shape() const { return {corners.begin(), corners.begin() + corner_count}; }
};

/// A point of the target.
struct TargetPoint {
  Point point;
  Index cell;
};

class TargetCells {
 public:
  TargetCells(const Problem& to_solve, Mesh triangles)
      : problem{to_solve},
        mesh{std::move(triangles)},
        rounding{sliver + 2 * world_rounding(to_solve)} {
    cut_anew(std::vector<char>(mesh.triangle_count(), 0));
  }

  const Problem& problem;
  /// Obstacles that came after the problem was made. Its places and its demand do not know them.
  Walls added;
  Mesh mesh;
  /// How far a point of the target may lie off it, once it has been given to the caller.
  const double rounding;
  std::vector<Cell> cells;
  /// Shares are of area if this is 2, of length if 1, and of points if 0. `measure` is the whole.
  std::size_t dimension = 0;
  double measure = 0;
  /// How often the obstacles have changed.
  std::size_t revision = 0;

  /// Whether it is not as it was at that revision, or is gone.
  [[nodiscard]] bool has_triangle_changed(Index triangle, std::size_t since) const {
    return triangle_revisions_[triangle] > since;
  }
  [[nodiscard]] bool has_cell_changed(Index cell, std::size_t since) const {
    return cell >= cells.size() || cells[cell].revision > since;
  }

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

 protected:
  /// `triangles` holds the `obstacles`. The more it shares with the old mesh, the faster this is.
  void replace_mesh(Mesh triangles, Walls obstacles) {
    const Mesh old = std::exchange(mesh, std::move(triangles));
    const Walls old_added = std::exchange(added, std::move(obstacles));
    Box near = added.edges.box();
    near.merge(old_added.edges.box());
    near = near.grown(4 * rounding);
    std::vector<char> is_kept(std::max<std::size_t>(mesh.triangle_count(), open_.size()), 0);
    for (Index t = 0; t < std::min(old.triangle_count(), mesh.triangle_count()); ++t) {
      is_kept[t] =
          static_cast<char>(mesh.has_same_triangle(old, t) &&
                            (!near.contains(mesh.at(3 * t)) ||
                             added.solid.contains(mean_of(mesh.triangle(t))) == (buried_[t] != 0)));
    }
    ++revision;
    cut_anew(is_kept);
  }

 private:
  /// Replaces the cells of the triangles that are not kept.
  void cut_anew(const std::vector<char>& is_kept) {
    open_.resize(is_kept.size());
    buried_.resize(is_kept.size());
    cells_in_.resize(is_kept.size());
    triangle_revisions_.resize(is_kept.size());
    for (Index t = 0; t < is_kept.size(); ++t) {
      if (is_kept[t] != 0) continue;
      open_[t] = buried_[t] = 0;
      triangle_revisions_[t] = revision;
      while (!cells_in_[t].empty()) remove_cell(cells_in_[t].back());
    }
    add_faces(is_kept);
    add_lines(is_kept);
    add_points(is_kept);
    if (cells.empty()) throw InvalidInput{"nothing is left to cover but slivers"};
    share_out();
  }

  /// The last cell takes its number.
  void remove_cell(Index number) {
    for (const Index t : cells[number].triangles)
      cells_in_[t].erase(std::ranges::find(cells_in_[t], number));
    const Index last = to_index(cells.size() - 1);
    if (number != last) {
      for (const Index t : cells[last].triangles) *std::ranges::find(cells_in_[t], last) = number;
      cells[number] = std::move(cells[last]);
      cells[number].revision = revision;
    }
    cells.pop_back();
  }

  void add_cell(Cell cell) {
    if (std::ranges::any_of(cell.triangles, [&](Index t) { return buried_[t] != 0; })) return;
    for (const Index t : cell.triangles) {
      cells_in_[t].push_back(to_index(cells.size()));
      triangle_revisions_[t] = revision;
    }
    cells.emplace_back(std::move(cell)).revision = revision;
  }

  void add_faces(const std::vector<char>& is_kept) {
    const auto add = [&](std::span<const Index> face, std::optional<Point> probe) {
      if (!probe) return;
      if (added.solid.contains(*probe)) {
        for (const Index t : face) buried_[t] = 1;
        return;
      }
      const double priority = problem.demand.exact_priority_at(*probe);
      const bool open = !problem.walls.solid.contains(*probe) &&
                        (!problem.walls.enclose_places || problem.site.area.contains(*probe));
      for (const Index t : face) {
        open_[t] = static_cast<char>(open);
        if (priority > 0)
          add_cell({{mesh.at(3 * t), mesh.at(3 * t + 1), mesh.at(3 * t + 2)}, 3, priority, 0, {t}});
      }
    };
    mesh.for_each_face(add, is_kept);
  }

  void add_lines(const std::vector<char>& is_kept) {
    for (Index edge = 0; edge < 3 * mesh.triangle_count(); ++edge) {
      if ((mesh.marks(edge) & Mesh::guarded) == 0 || mesh.twin(edge) < edge) continue;
      const Indices sides{edge / 3, mesh.twin(edge) / 3};
      if (is_kept[sides[0]] != 0 && is_kept[sides[1]] != 0) continue;
      const Segment side = mesh.segment(edge);
      const double priority = problem.demand.priority_near(side.at(0.5), 4 * touch_distance(side));
      add_cell(
          {{side.a, side.b}, 2, std::max(priority, problem.demand.least_priority()), 0, sides});
    }
  }

  void add_points(const std::vector<char>& is_kept) {
    std::vector<Index> near;
    for (const Chain& chain : problem.demand.chains()) {
      if (chain.points.size() > 1) continue;
      const Point p = chain.points[0];
      mesh.triangles_near(p, mesh.triangle_at(p), rounding, near);
      if (std::ranges::any_of(near, [&](Index t) { return is_kept[t] == 0; }))
        add_cell({{p}, 1, chain.priority, 0, {near.begin(), near.end()}});
    }
  }

  void share_out() {
    const std::size_t corners =
        std::ranges::max_element(cells, {}, &Cell::corner_count)->corner_count;
    const bool is_new_dimension = std::exchange(dimension, corners - 1) != corners - 1;
    measure = 0;
    for (Cell& cell : cells) {
      if (is_new_dimension) cell.revision = revision;
      measure += cell.share = cell.corner_count == corners ? measure_of(cell.shape()) : 0;
    }
    shares_so_far_.clear();
    for (Cell& cell : cells)
      shares_so_far_.push_back((shares_so_far_.empty() ? 0 : shares_so_far_.back()) +
                               (cell.share /= measure));
  }

  // For each triangle that the mesh has, or once had.
  std::vector<char> open_;
  std::vector<char> buried_;  // in an added obstacle
  std::vector<Indices> cells_in_;
  std::vector<std::size_t> triangle_revisions_;
  std::vector<double> shares_so_far_;
};

}  // namespace cordon::detail
