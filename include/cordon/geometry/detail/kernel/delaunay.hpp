#pragma once

// An incremental Delaunay triangulation, by Lawson's edge flips (1977).

#include <cordon/detail/random.hpp>
#include <cordon/geometry/detail/kernel/plane.hpp>
#include <cordon/geometry/detail/kernel/predicates.hpp>
#include <cordon/geometry/detail/kernel/segment_tree.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace cordon::detail {

/// The Delaunay triangulation of some sites and three far corners, which are never the nearest to
/// a point of the scope. After small moves it is mended by flips rather than built anew.
class Delaunay {
 public:
  void assign(std::span<const Point> sites, const Box& scope) {
    const bool same_count = sites.size() + 3 == points_.size();
    points_.resize(sites.size() + 3);
    Box box = scope;
    for (std::size_t i = 0; i < sites.size(); ++i) {
      points_[i] = {flushed(sites[i].x), flushed(sites[i].y)};
      box.add(sites[i]);
    }
    const bool in_bounds = bounds_.contains(box.low) && bounds_.contains(box.high);
    if (same_count && in_bounds && mend()) return;
    // In an order that was made for other sites, each walk would cross the whole plane.
    if (!same_count || (site_count() > few_sites && tour_length() > 2 * chosen_tour_))
      choose_order();
    build(box);
  }

  [[nodiscard]] Index site_count() const { return to_index(points_.size() - 3); }
  [[nodiscard]] const std::vector<Point>& points() const { return points_; }
  /// Three anticlockwise corners for each triangle. Of equal sites only one is there.
  [[nodiscard]] const std::vector<Index>& corners() const { return from_; }
  [[nodiscard]] Index first_site() const { return order_.front(); }
  /// Changes whenever the triangles do.
  [[nodiscard]] std::size_t revision() const { return revision_; }

  static Index next(Index edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }

  static Index previous(Index edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }

  [[nodiscard]] Point at(Index edge) const { return points_[from_[edge]]; }

 protected:
  [[nodiscard]] bool illegal(Index edge) const {
    const Index twin = twin_[edge];
    return twin != no_index &&
           in_circle(at(twin), at(edge), at(previous(twin)), at(previous(edge)));
  }

  /// The new diagonal takes the places of the edges before `edge` and its twin.
  void flip(Index edge) {
    const Index twin = twin_[edge];
    const Index before = previous(edge);
    const Index twin_before = previous(twin);
    from_[edge] = from_[twin_before];
    from_[twin] = from_[before];
    link(edge, twin_[twin_before]);
    link(twin, twin_[before]);
    link(before, twin_before);
  }

  void link(Index edge, Index twin) {
    twin_[edge] = twin;
    if (twin != no_index) twin_[twin] = edge;
  }

  std::vector<Point> points_;
  std::vector<Index> from_;
  std::vector<Index> twin_;

 private:
  /// Among so few, no walk is long.
  static constexpr Index few_sites = 1000;

  [[nodiscard]] double tour_length() const {
    double length = 0;
    for (std::size_t i = 1; i < order_.size(); ++i)
      length += distance(points_[order_[i - 1]], points_[order_[i]]);
    return length;
  }

  /// Keeps the exact predicates from underflowing.
  static double flushed(double x) { return std::abs(x) < 1e-40 ? 0 : x; }

  /// Random rounds that grow fourfold bound the flips; spatial order in each keeps walks short.
  void choose_order() {
    const auto spatial = SegmentTree{std::span{points_}.first(site_count())}.spatial_order();
    Random random{1};
    std::vector<int> rounds;
    for (std::size_t i = 0; i < spatial.size(); ++i) {
      rounds.push_back(std::countr_zero(random.bits() | (1U << 16U)) / 2);
    }
    order_.clear();
    for (int round = 8; round >= 0; --round) {
      for (std::size_t i = 0; i < spatial.size(); ++i) {
        if (rounds[i] == round) order_.push_back(spatial[i]);
      }
    }
    if (site_count() > few_sites) chosen_tour_ = tour_length();
  }

  void build(const Box& box) {
    const Point middle = box.center();
    const double size = std::max({box.extent(), 1e-9 * norm(middle), 1e-20});
    bounds_ = box_around(middle, 0.625 * size);
    const Index far = site_count();
    points_[far] = middle + size * Point{-3, -1.5};
    points_[far + 1] = middle + size * Point{3, -1.5};
    points_[far + 2] = middle + size * Point{0, 3};
    from_ = {far, far + 1, far + 2};
    twin_.assign(3, no_index);
    for (const Index site : order_) insert(site);
    ++revision_;
  }

  bool mend() {
    if (from_.size() != 3 * (2 * std::size_t{site_count()} + 1)) return false;  // equal sites
    for (Index edge = 0; edge < from_.size(); edge += 3) {
      if (!turns_left(at(edge), at(edge + 1), at(edge + 2))) return false;
    }
    for (Index edge = 0; edge < from_.size(); ++edge) {
      if (twin_[edge] > edge || !illegal(edge)) continue;
      suspects_.assign(1, edge);
      while (!suspects_.empty()) {
        const Index suspect = suspects_.back();
        suspects_.pop_back();
        if (!illegal(suspect)) continue;
        const Index twin = twin_[suspect];
        flip(suspect);
        for (const Index side : {suspect, next(suspect), twin, next(twin)})
          suspects_.push_back(side);
      }
      ++revision_;
    }
    return true;
  }

  /// The first edge of a triangle that holds `p`.
  [[nodiscard]] Index locate(Point p) const {
    Index first = to_index(from_.size() - 3);
    Index entered = no_index;
    for (Index side = 0; side < 3;) {
      const Index edge = first + side;
      if (edge != entered && turns_left(at(next(edge)), at(edge), p)) {
        entered = twin_[edge];
        first = entered - entered % 3;
        side = 0;
      } else {
        ++side;
      }
    }
    return first;
  }

  void insert(Index site) {
    const Index t = locate(points_[site]);
    if (at(t) == points_[site] || at(t + 1) == points_[site] || at(t + 2) == points_[site]) return;
    const Index u = to_index(from_.size());
    const Index v = u + 3;
    for (const Index corner : {from_[t + 1], from_[t + 2], site, from_[t + 2], from_[t], site}) {
      from_.push_back(corner);
      twin_.push_back(no_index);
    }
    from_[t + 2] = site;
    link(u, twin_[t + 1]);
    link(v, twin_[t + 2]);
    link(t + 1, u + 2);
    link(u + 1, v + 2);
    link(v + 1, t + 2);
    // Each suspect is the edge opposite the new site. One that the site lies on always flips.
    suspects_ = {t, u, v};
    while (!suspects_.empty()) {
      const Index edge = suspects_.back();
      suspects_.pop_back();
      if (!illegal(edge)) continue;
      suspects_.push_back(next(twin_[edge]));
      suspects_.push_back(edge);
      flip(edge);
    }
  }

  std::vector<Index> order_;
  double chosen_tour_ = 0;
  std::vector<Index> suspects_;
  Box bounds_;
  std::size_t revision_ = 0;
};

}  // namespace cordon::detail
