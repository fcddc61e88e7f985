#pragma once

// Finds the edges that polygons of different features have in common.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/shape/measures.hpp>
#include <cordon/io/detail/shape/shapes.hpp>

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// The polygons of one feature.
using Parts = std::vector<Polygon>;

/// Some edges of features, and whose each is. Each has its feature on its left.
struct FeatureEdges {
  std::vector<cordon::detail::Segment> edges{};
  std::vector<std::size_t> owners{};
};

template <std::predicate<Point, Point> Wanted>
FeatureEdges feature_edges(std::span<const Parts> features, Wanted wanted) {
  FeatureEdges found;
  for (std::size_t owner = 0; owner < features.size(); ++owner) {
    for (const Polygon& polygon : features[owner]) {
      for_each_ring(polygon, [&](const Path& ring) {
        const bool is_reversed = (signed_area(ring) > 0) != (&ring == &polygon.outer);
        for (std::size_t i = 0; i < ring.size(); ++i) {
          const Point next = ring[(i + 1) % ring.size()];
          if (ring[i] == next || !wanted(ring[i], next)) continue;
          found.edges.push_back({is_reversed ? next : ring[i], is_reversed ? ring[i] : next});
          found.owners.push_back(owner);
        }
      });
    }
  }
  return found;
}

/// Whether two features lie on the two sides of an edge, within `slack` and for longer than a
/// corner would.
inline bool share_an_edge(std::span<const Parts> features, double slack) {
  using cordon::detail::distance;
  using cordon::detail::Segment;
  const FeatureEdges all = feature_edges(features, [](Point, Point) { return true; });
  const cordon::detail::SegmentTree tree{all.edges};
  const auto run_together = [&](const Segment& edge, const Segment& other) {
    const Point from = edge.nearest(other.a);
    const Point to = edge.nearest(other.b);
    return cordon::detail::dot(edge.b - edge.a, other.b - other.a) < 0 &&
           distance(from, to) > 4 * slack && distance(from, other.nearest(from)) <= slack &&
           distance(to, other.nearest(to)) <= slack;
  };
  bool found = false;
  for (std::size_t i = 0; i < all.edges.size() && !found; ++i) {
    // Of two such edges, one has an end on the other.
    for (const Point end : {all.edges[i].a, all.edges[i].b}) {
      tree.for_each_in(cordon::detail::box_around(end, slack), [&](auto j, const Segment& other) {
        found = found || (all.owners[i] != all.owners[j] && run_together(all.edges[i], other));
      });
    }
  }
  return found;
}

/// Makes one feature of those in degrees that face each other across the antimeridian, where
/// GeoJSON demands a cut.
inline std::vector<Parts> mend_antimeridian(std::vector<Parts> features) {
  constexpr double slack = 1.5e-7;  // some write 179.9999999
  FeatureEdges cuts = feature_edges(features, [](Point a, Point b) {
    return std::abs(std::abs(a.x) - 180) < slack && std::abs(a.x - b.x) < slack;
  });
  if (cuts.edges.empty()) return features;
  for (auto& [a, b] : cuts.edges) {
    if (a.y > b.y) std::swap(a, b);
  }
  std::vector<std::size_t> order(cuts.edges.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return cuts.edges[i].a.y; });
  boost::disjoint_sets_with_storage<> wholes{features.size()};
  std::size_t highest = order[0];
  for (const std::size_t i : order) {
    if (cuts.edges[i].a.y < cuts.edges[highest].b.y - slack)
      wholes.union_set(cuts.owners[i], cuts.owners[highest]);
    if (cuts.edges[i].b.y > cuts.edges[highest].b.y) highest = i;
  }
  std::vector<Parts> mended(features.size());
  for (std::size_t i = 0; i < features.size(); ++i)
    append(mended[wholes.find_set(i)], std::move(features[i]));
  std::erase_if(mended, [](const Parts& parts) { return parts.empty(); });
  return mended;
}

}  // namespace cordon::io::detail
