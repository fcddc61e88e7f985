#pragma once

#include <cordon/detail/budget.hpp>
#include <cordon/detail/flat.hpp>
#include <cordon/geometry/detail/cells.hpp>
#include <cordon/geometry/detail/problem.hpp>
#include <cordon/search/detail/outline.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

namespace cordon::detail {

/// The part of a problem that one relaxation sees.
struct Scene {
  const Problem* problem = nullptr;
  Flat<Piece> pieces{};
  /// So many centres at the front do not move. The leashes are those of the next ones.
  std::size_t frozen = 0;
  Flat<Disc> leashes{};
  /// If there are any, only the witnesses in them count.
  Flat<Disc> windows{};

  [[nodiscard]] bool sees(Point p) const {
    for (const Disc& window : windows) {
      if (distance2(p, window.center) <= square(window.radius)) return true;
    }
    return windows.empty();
  }
};

/// A witness's excess is the amount by which its squared need exceeds the squared radius.
struct Strain {
  /// The sum of the squared excesses.
  double energy = 0;
  double excess = 0;
  double worst_excess = 0;
};

/// The witnesses of some centres, each tied to its one, two or three centres as they move.
///
/// A crossing slides along its edge's line, and a Voronoi vertex through the plane, to where its
/// farthest centre is nearest. That need is smooth and convex in the centres, and the greatest need
/// bounds the true radius from above, so a model stays of use over many steps of an optimiser.
class Stress {
 public:
  /// Leaves out the witnesses that need less than `least`.
  void build(const Scene& scene, std::span<const Point> centers, double least, Budget& budget) {
    const Demand& demand = scene.problem->demand;
    const std::size_t revision = cells_.revision();
    cells_.assign(centers, demand.box());
    corners_.clear();
    crossings_.clear();
    vertices_.clear();
    const double least2 = square(least);
    std::size_t edges = 0;
    Index cell = cells_.any_cell();
    for (const Piece& piece : scene.pieces) {
      cell = add_piece(scene, piece, cells_.cell_of(piece.points[0], cell), least2);
      edges += piece.points.size() + 1;
    }
    if (demand.has_area()) add_vertices(scene, least2);
    const std::size_t per_center = cells_.revision() == revision ? 45 : 110;
    budget.spend(200 + 18 * edges + 30 * crossings_.size() + 25 * vertices_.size() +
                 per_center * centers.size());
  }

  /// Adds the energy's gradient to `gradient`.
  [[gnu::flatten]] Strain evaluate(std::span<const Point> centers, double radius,
                                   std::span<Point> gradient, Budget& budget) const {
    Strain strain;
    for_each_term(centers, [&, radius2 = square(radius)](const auto& term) {
      const double excess = positive(term.need2 - radius2);
      strain.energy += square(excess);
      strain.excess += excess;
      strain.worst_excess = std::max(strain.worst_excess, excess);
      const double pull = 4 * excess * term.weight2;
      const auto push = [&](std::size_t i) {
        Point& sum = gradient[term.cells[i]];
        sum = sum + pull * term.shares[i] * term.arms[i];
      };
      push(0);  // spelled out, since -O2 leaves a loop rolled and the term in memory
      if (term.cells.size() > 1) push(1);
      if (term.cells.size() > 2) push(2);
    });
    budget.spend(3 * corners_.size() + 7 * crossings_.size() + 11 * vertices_.size());
    return {strain.energy, strain.excess, strain.worst_excess};
  }

  /// A witness as it is now. `arms` lead from it to its centres, which bear it by `shares`.
  template <std::size_t N>
  struct Term {
    std::array<Index, N> cells;
    std::array<Point, N> arms;
    std::array<double, N> shares;
    double weight2;
    double need2;
  };

  template <std::invocable<const Term<1>&> Visit>
  void for_each_term(std::span<const Point> centers, Visit&& visit) const {
    for (const Corner& corner : corners_) {
      const Point arm = centers[corner.cell] - corner.point;
      visit(Term<1>{{corner.cell}, {arm}, {1}, corner.weight2, corner.weight2 * norm2(arm)});
    }
    for (const Crossing& crossing : crossings_) visit(term_of(crossing, centers));
    for (const Vertex& vertex : vertices_) visit(term_of(vertex, centers));
  }

  [[nodiscard]] const Cells& cells() const { return cells_; }

 private:
  static constexpr double tiny = 1e-100;  // keeps 0 / 0 away when centres coincide

  struct Corner {
    Point point;
    double weight2;
    Index cell;
  };
  struct Crossing {
    Point origin;
    Point along;  // a unit vector
    double weight2;
    std::array<Index, 2> cells;
  };
  struct Vertex {
    double weight2;
    std::array<Index, 3> cells;
  };

  static double unit_clamp(double x) { return 1 - positive(1 - positive(x)); }

  static Term<2> term_of(const Crossing& crossing, std::span<const Point> centers) {
    const Point a = centers[crossing.cells[0]] - crossing.origin;
    const Point b = centers[crossing.cells[1]] - crossing.origin;
    const double apart = dot(b - a, crossing.along);
    const double heights = square(cross(crossing.along, b)) - square(cross(crossing.along, a));
    const double share = unit_clamp(0.5 + heights / (2 * square(apart) + tiny));
    const Point meeting = (dot(a, crossing.along) + share * apart) * crossing.along;
    const std::array arms{a - meeting, b - meeting};
    const double need2 = (1 - share) * norm2(arms[0]) + share * norm2(arms[1]);
    return {crossing.cells, arms, {1 - share, share}, crossing.weight2, crossing.weight2 * need2};
  }

  /// The three centres' enclosing disc. Clamping an obtuse angle to a right one yields the middle
  /// of the longest side.
  static Term<3> term_of(const Vertex& vertex, std::span<const Point> centers) {
    const Point u = centers[vertex.cells[1]] - centers[vertex.cells[0]];
    const Point v = centers[vertex.cells[2]] - centers[vertex.cells[0]];
    const double uv = dot(u, v);
    const double a = positive(uv) + tiny;
    const double b = positive(norm2(u) - uv) + tiny;
    const double c = positive(norm2(v) - uv) + tiny;
    const double scale = 0.5 / (a * b + b * c + c * a);
    const double share_u = b * (a + c) * scale;
    const double share_v = c * (a + b) * scale;
    const Point middle = share_u * u + share_v * v;
    const double need2 = share_u * norm2(u) + share_v * norm2(v) - norm2(middle);
    return {vertex.cells,
            {Point{} - middle, u - middle, v - middle},
            {1 - share_u - share_v, share_u, share_v},
            vertex.weight2,
            vertex.weight2 * need2};
  }

  Index add_piece(const Scene& scene, const Piece& piece, Index cell, double least2) {
    const double weight2 = square(piece.weight);
    const auto counts = [&](Point p, Index owner) {
      return weight2 * distance2(p, cells_.center(owner)) >= least2 && scene.sees(p);
    };
    const std::span<const Point> points = piece.points;
    const bool is_ring = points.size() > 1 && points.front() == points.back();
    if (!is_ring && counts(points[0], cell)) corners_.push_back({points[0], weight2, cell});
    for (std::size_t i = 1; i < points.size(); ++i) {
      const Segment edge{points[i - 1], points[i]};
      cell = cells_.follow(edge, cell, [&](double t, Index from, Index to) {
        const Point p = edge.at(t);
        if (!counts(p, from)) return;
        crossings_.push_back({p, 1 / edge.length() * (edge.b - edge.a), weight2, {from, to}});
      });
      if (counts(edge.b, cell)) corners_.push_back({edge.b, weight2, cell});
    }
    return cell;
  }

  void add_vertices(const Scene& scene, double least2) {
    const Demand& demand = scene.problem->demand;
    const double least_plain2 = least2 / square(demand.greatest_weight());
    cells_.for_each_triple([&](Index a, Index b, Index c) {
      const Point p = voronoi_vertex(cells_.center(a), cells_.center(b), cells_.center(c));
      const double plain2 = distance2(p, cells_.center(a));
      if (!(plain2 >= least_plain2) || !scene.sees(p)) return;
      const double weight2 = square(demand.weight_at(p));
      if (weight2 > 0 && weight2 * plain2 >= least2) vertices_.push_back({weight2, {a, b, c}});
    });
  }

  Cells cells_;
  Flat<Corner> corners_;
  Flat<Crossing> crossings_;
  Flat<Vertex> vertices_;
};

}  // namespace cordon::detail
