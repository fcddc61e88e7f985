#pragma once

// A smooth quadratic penalty for the witnesses that discs of a given radius miss.

#include <cordon/detail/budget.hpp>
#include <cordon/geometry/detail/kernel/voronoi.hpp>
#include <cordon/geometry/detail/problem/problem.hpp>
#include <cordon/search/detail/model/outline.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace cordon::detail {

/// The part of a problem that one descent sees.
struct Subproblem {
  const Problem* problem = nullptr;
  std::vector<Piece> pieces{};
  /// So many centres at the front do not move. The move limits are those of the next ones.
  std::size_t frozen = 0;
  std::vector<Disc> move_limits{};
  /// If there are any, only the witnesses in them count.
  std::vector<Disc> neighbourhoods{};

  [[nodiscard]] bool sees(Point p) const {
    for (const Disc& neighbourhood : neighbourhoods) {
      if (distance2(p, neighbourhood.center) <= square(neighbourhood.radius)) return true;
    }
    return neighbourhoods.empty();
  }
};

/// A witness's excess is the amount by which its squared need exceeds the squared radius.
struct Penalty {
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
class PenaltyModel {
 public:
  /// Leaves out the witnesses that need less than `least`.
  void build(const Subproblem& subproblem, std::span<const Point> centers, double least,
             Budget& budget) {
    const Demand& demand = subproblem.problem->demand;
    const std::size_t revision = cells_.revision();
    cells_.assign(centers, demand.box());
    corners_.clear();
    crossings_.clear();
    vertices_.clear();
    const double least2 = square(least);
    std::size_t edges = 0;
    Index cell = cells_.any_cell();
    for (const Piece& piece : subproblem.pieces) {
      cell = add_piece(subproblem, piece, cells_.cell_of(piece.points[0], cell), least2);
      edges += piece.points.size() + 1;
    }
    if (demand.has_area()) add_vertices(subproblem, least2);
    const std::size_t per_center = cells_.revision() == revision ? 45 : 110;
    budget.spend(200 + 18 * edges + 30 * crossings_.size() + 25 * vertices_.size() +
                 per_center * centers.size());
  }

  /// Adds the energy's gradient to `gradient`.
  [[gnu::flatten]] Penalty evaluate(std::span<const Point> centers, double radius,
                                    std::span<Point> gradient, Budget& budget) const {
    Penalty penalty;
    add_penalty<1>(corners_, centers, square(radius), gradient, penalty);
    add_penalty<2>(crossings_, centers, square(radius), gradient, penalty);
    add_penalty<3>(vertices_, centers, square(radius), gradient, penalty);
    budget.spend(3 * corners_.size() + 7 * crossings_.size() + 11 * vertices_.size());
    return penalty;
  }

  /// A witness as it is now. `arms` lead from it to its centres, which bear it by `shares`.
  template <std::size_t N>
  struct Term {
    std::array<Index, N> cells;
    std::array<Point, N> arms;
    std::array<double, N> shares;
    double priority2;
    double need2;
  };

  template <std::invocable<const Term<1>&> Visit>
  void for_each_term(std::span<const Point> centers, Visit&& visit) const {
    const auto visit_all = [&](const auto& ties) {
      for (const auto& tie : ties) visit(term_of(tie, centers_of(tie.cells, centers)));
    };
    visit_all(corners_);
    visit_all(crossings_);
    visit_all(vertices_);
  }

  [[nodiscard]] const Voronoi& cells() const { return cells_; }

 private:
  static constexpr double tiny = 1e-100;  // keeps 0 / 0 away when centres coincide

  struct Corner {
    Point point;
    double priority2;
    std::array<Index, 1> cells;
  };
  struct Crossing {
    Point origin;
    Point along;  // a unit vector
    double priority2;
    std::array<Index, 2> cells;
  };
  struct Vertex {
    double priority2;
    std::array<Index, 3> cells;
  };

  static double unit_clamp(double x) { return 1 - positive(1 - positive(x)); }

  template <std::size_t N>
  static std::array<Point, N> centers_of(const std::array<Index, N>& cells,
                                         std::span<const Point> centers) {
    if constexpr (N == 1) return {centers[cells[0]]};
    if constexpr (N == 2) return {centers[cells[0]], centers[cells[1]]};
    if constexpr (N == 3) return {centers[cells[0]], centers[cells[1]], centers[cells[2]]};
  }

  /// Most witnesses are covered and pull on nothing. So a first pass finds only the needs, and a
  /// second adds the pulls of the few that are missed. Near convergence that is no slower than one
  /// pass over all.
  template <std::size_t N, std::copyable Tie>
  static void add_penalty(const std::vector<Tie>& ties, std::span<const Point> centers,
                          double radius2, std::span<Point> gradient, Penalty& penalty) {
    constexpr std::size_t batch = 128;
    std::array<double, batch> needs2;
    std::array<Index, batch> missed;
    for (std::size_t first = 0; first < ties.size(); first += batch) {
      const Tie* const some = ties.data() + first;
      const std::size_t count = std::min(batch, ties.size() - first);
      for (std::size_t i = 0; i < count; ++i)
        needs2[i] = term_of(some[i], centers_of(some[i].cells, centers)).need2;
      std::size_t missed_count = 0;
      for (Index i = 0; i < count; ++i) {
        missed[missed_count] = i;
        missed_count += static_cast<std::size_t>(needs2[i] > radius2);
      }
      for (const Index i : std::span{missed}.first(missed_count)) {
        const Term<N> term = term_of(some[i], centers_of(some[i].cells, centers));
        const double excess = needs2[i] - radius2;
        penalty.energy += square(excess);
        penalty.excess += excess;
        penalty.worst_excess = std::max(penalty.worst_excess, excess);
        const auto push = [&, pull = 4 * excess * term.priority2](std::size_t j) {
          Point& sum = gradient[term.cells[j]];
          sum = sum + pull * term.shares[j] * term.arms[j];
        };
        push(0);  // spelled out, since -O2 leaves a loop rolled and the term in memory
        if constexpr (N > 1) push(1);
        if constexpr (N > 2) push(2);
      }
    }
  }

  static Term<1> term_of(const Corner& corner, const std::array<Point, 1>& centers) {
    const Point arm = centers[0] - corner.point;
    return {corner.cells, {arm}, {1}, corner.priority2, corner.priority2 * norm2(arm)};
  }

  static Term<2> term_of(const Crossing& crossing, const std::array<Point, 2>& centers) {
    const Point a = centers[0] - crossing.origin;
    const Point b = centers[1] - crossing.origin;
    const double apart = dot(b - a, crossing.along);
    const double heights = square(cross(crossing.along, b)) - square(cross(crossing.along, a));
    const double share = unit_clamp(0.5 + heights / (2 * square(apart) + tiny));
    const Point meeting = (dot(a, crossing.along) + share * apart) * crossing.along;
    const std::array arms{a - meeting, b - meeting};
    const double need2 = (1 - share) * norm2(arms[0]) + share * norm2(arms[1]);
    return {
        crossing.cells, arms, {1 - share, share}, crossing.priority2, crossing.priority2 * need2};
  }

  /// The three centres' enclosing disc. Clamping an obtuse angle to a right one yields the middle
  /// of the longest side.
  static Term<3> term_of(const Vertex& vertex, const std::array<Point, 3>& centers) {
    const Point u = centers[1] - centers[0];
    const Point v = centers[2] - centers[0];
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
            vertex.priority2,
            vertex.priority2 * need2};
  }

  Index add_piece(const Subproblem& subproblem, const Piece& piece, Index cell, double least2) {
    const double priority2 = square(piece.priority);
    const auto counts = [&](Point p, Index owner) {
      return priority2 * distance2(p, cells_.center(owner)) >= least2 && subproblem.sees(p);
    };
    const std::span<const Point> points = piece.points;
    const bool is_ring = points.size() > 1 && points.front() == points.back();
    if (!is_ring && counts(points[0], cell)) corners_.push_back({points[0], priority2, {cell}});
    for (std::size_t i = 1; i < points.size(); ++i) {
      const Segment edge{points[i - 1], points[i]};
      cell = cells_.follow(edge, cell, [&](double t, Index from, Index to) {
        const Point p = edge.at(t);
        if (!counts(p, from)) return;
        crossings_.push_back({p, 1 / edge.length() * (edge.b - edge.a), priority2, {from, to}});
      });
      if (counts(edge.b, cell)) corners_.push_back({edge.b, priority2, {cell}});
    }
    return cell;
  }

  void add_vertices(const Subproblem& subproblem, double least2) {
    const Demand& demand = subproblem.problem->demand;
    const double least_plain2 = least2 / square(demand.greatest_priority());
    cells_.for_each_triple([&](Index a, Index b, Index c) {
      const Point p = circumcenter(cells_.center(a), cells_.center(b), cells_.center(c));
      const double plain2 = distance2(p, cells_.center(a));
      if (!(plain2 >= least_plain2) || !subproblem.sees(p)) return;
      const double priority2 = square(demand.priority_at(p));
      if (priority2 > 0 && priority2 * plain2 >= least2)
        vertices_.push_back({priority2, {a, b, c}});
    });
  }

  Voronoi cells_;
  std::vector<Corner> corners_;
  std::vector<Crossing> crossings_;
  std::vector<Vertex> vertices_;
};

}  // namespace cordon::detail
