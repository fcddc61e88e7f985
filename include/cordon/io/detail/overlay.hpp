#pragma once

// Set operations on polygons of any validity, by Boost.Polygon's booleans on integers.

#include <cordon/geometry/shape.hpp>
#include <cordon/io/detail/shapes.hpp>

#include <boost/polygon/polygon.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// Vertices are snapped to a grid of about 2^-28 of the box. Those that survive an operation get
/// their own coordinates back, so only crossings carry that error.
class Overlay {
 public:
  using Area = boost::polygon::polygon_set_data<int>;

  explicit Overlay(const Box& box) {
    constexpr int grid_bits = 28;  // leaves Boost.Polygon's products room in 64 bits
    constexpr double smallest = 1e-290;
    step_ = std::ldexp(1.0, std::ilogb(std::max(box.extent(), smallest)) + 1 - grid_bits);
    const auto on_grid = [&](double v) { return v - std::remainder(v, step_); };
    origin_ = {on_grid(box.center().x), on_grid(box.center().y)};
  }

  /// By the even-odd rule over all rings.
  Area area_of(const Polygon& polygon) {
    std::multimap<std::size_t, Area> by_size;
    for (const auto& loop : simple_loops(untangled_edges(polygon))) {
      by_size.emplace(loop.size(), Area{})->second.insert(outline_of(loop));
    }
    // The two smallest first, so that a long outer ring is not swept once for each hole.
    while (by_size.size() > 1) {
      const auto a = by_size.extract(by_size.begin());
      const auto b = by_size.extract(by_size.begin());
      using boost::polygon::operators::operator^;
      by_size.emplace(a.key() + b.key(), Area{a.mapped() ^ b.mapped()});
    }
    return by_size.empty() ? Area{} : std::move(by_size.begin()->second);
  }

  /// Far quicker than `area_of`, for a polygon that is known to be valid.
  void add_valid(Area& area, const Polygon& polygon) {
    for_each_ring(polygon, [&](const Path& ring) {
      std::vector<Node> nodes;
      for (const Point p : ring) nodes.push_back(snap(p));
      area.insert(outline_of(nodes), &ring != &polygon.outer);
    });
  }

  static Area common(const Area& a, const Area& b) {
    using boost::polygon::operators::operator&;
    return Area{a & b};
  }

  [[nodiscard]] std::vector<Polygon> polygons_of(const Area& area) const {
    std::vector<boost::polygon::polygon_with_holes_data<int>> pieces;
    area.get(pieces);
    const auto path_of = [&](auto first, auto last) {
      Path path;
      for (; first != last; ++first) path.push_back(restore(*first));
      if (path.size() > 1 && path.front() == path.back()) path.pop_back();
      return path;
    };
    std::vector<Polygon> polygons;
    for (const auto& piece : pieces) {
      Polygon polygon{path_of(piece.begin(), piece.end())};
      for (auto hole = piece.begin_holes(); hole != piece.end_holes(); ++hole) {
        polygon.holes.push_back(path_of(hole->begin(), hole->end()));
      }
      if (polygon.outer.size() >= 3) polygons.push_back(std::move(polygon));
    }
    return polygons;
  }

 private:
  using Node = boost::polygon::point_data<int>;
  using Link = boost::polygon::segment_data<int>;
  using Graph = std::multimap<Node, Node>;

  static boost::polygon::polygon_data<int> outline_of(const std::vector<Node>& nodes) {
    return {nodes.begin(), nodes.end()};
  }

  Node snap(Point p) {
    const Node node{static_cast<int>(std::lround((p.x - origin_.x) / step_)),
                    static_cast<int>(std::lround((p.y - origin_.y) / step_))};
    originals_.try_emplace(node, p);
    return node;
  }

  [[nodiscard]] Point restore(Node node) const {
    if (const auto found = originals_.find(node); found != originals_.end()) return found->second;
    return origin_ + Point{step_ * node.x(), step_ * node.y()};
  }

  /// The edges, cut wherever they meet, in both directions.
  Graph untangled_edges(const Polygon& polygon) {
    std::vector<Link> links;
    for_each_ring(polygon, [&](const Path& ring) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Link link{snap(ring[i]), snap(ring[(i + 1) % ring.size()])};
        if (link.low() != link.high()) links.push_back(link);
      }
    });
    std::vector<Link> pieces;
    if (!links.empty()) boost::polygon::intersect_segments(pieces, links.begin(), links.end());
    Graph graph;
    for (const Link& piece : pieces) {
      graph.emplace(piece.low(), piece.high());
      graph.emplace(piece.high(), piece.low());
    }
    return graph;
  }

  /// Every node has an even degree, so the edges fall into loops that visit no node twice.
  static std::vector<std::vector<Node>> simple_loops(Graph graph) {
    std::vector<std::vector<Node>> loops;
    while (!graph.empty()) {
      std::vector<Node> walk{graph.begin()->first};
      std::map<Node, std::size_t> visited{{walk.back(), 0}};
      for (auto edge = graph.begin(); edge != graph.end(); edge = graph.find(walk.back())) {
        const auto [from, to] = *edge;
        graph.erase(edge);
        auto back = graph.lower_bound(to);
        while (back->second != from) ++back;
        graph.erase(back);
        const auto [earlier, is_new] = visited.try_emplace(to, walk.size());
        if (is_new) {
          walk.push_back(to);
          continue;
        }
        std::vector<Node> loop(walk.data() + earlier->second, walk.data() + walk.size());
        for (; walk.back() != to; walk.pop_back()) visited.erase(walk.back());
        if (loop.size() >= 3) loops.push_back(std::move(loop));
      }
    }
    return loops;
  }

  Point origin_;
  double step_;
  std::map<Node, Point> originals_;
};

}  // namespace cordon::io::detail
