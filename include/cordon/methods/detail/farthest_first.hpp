#pragma once

// Farthest-first traversal (Gonzalez, Theoretical Computer Science 38, 1985).

#include <cordon/geometry/detail/kernel/plane.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cordon::detail {

/// The indices of `points` along a Z-order curve, which keeps neighbours together.
inline std::vector<Index> z_order(std::span<const Point> points) {
  const auto spread = [](double coordinate) {
    auto bits = static_cast<std::uint64_t>(coordinate);
    bits = (bits | bits << 8U) & 0x00ff00ffU;
    bits = (bits | bits << 4U) & 0x0f0f0f0fU;
    bits = (bits | bits << 2U) & 0x33333333U;
    return (bits | bits << 1U) & 0x55555555U;
  };
  const Box box = box_of(points);
  const double extent = box.extent() > 0 ? box.extent() : 1;
  std::vector<std::uint64_t> keys(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point p = points[i] - box.low;
    keys[i] = (spread(p.x / extent * 65535) | spread(p.y / extent * 65535) << 1U) << 32U | i;
  }
  std::vector<std::uint64_t> sorted(keys.size());
  for (unsigned shift = 32; shift < 64; shift += 8) {
    std::array<std::size_t, 257> starts{};
    for (const std::uint64_t key : keys) ++starts[(key >> shift & 255U) + 1];
    for (std::size_t digit = 1; digit < starts.size(); ++digit) starts[digit] += starts[digit - 1];
    for (const std::uint64_t key : keys) sorted[starts[key >> shift & 255U]++] = key;
    keys.swap(sorted);
  }
  std::vector<Index> order(keys.size());
  std::transform(keys.begin(), keys.end(), order.begin(), to_index);
  return order;
}

/// Each sample's distance to the nearest centre, under a tree of boxes that know their greatest. A
/// new centre visits only the boxes that it could improve, so k centres cost about n log k.
class NearestCenter {
 public:
  /// `samples` may not be empty.
  explicit NearestCenter(std::span<const Point> samples)
      : leaves_{std::bit_ceil((samples.size() + leaf_size - 1) / leaf_size)},
        distances2_(samples.size(), infinity),
        nodes_(2 * leaves_) {
    samples_.reserve(samples.size());
    for (const Index i : z_order(samples)) {
      Node& leaf = nodes_[leaves_ + samples_.size() / leaf_size];
      leaf.box.add(samples[i]);
      leaf.worst2 = infinity;
      samples_.push_back(samples[i]);
    }
    for (std::size_t at = leaves_ - 1; at > 0; --at) {
      nodes_[at] = nodes_[2 * at];
      nodes_[at].box.merge(nodes_[2 * at + 1].box);
    }
  }

  void add_center(Point center) { improve(1, center); }

  [[nodiscard]] double worst_distance() const { return std::sqrt(nodes_[1].worst2); }

  [[nodiscard]] Point worst_sample() const {
    const double worst2 = nodes_[1].worst2;
    std::size_t at = 1;
    while (at < leaves_) at = nodes_[2 * at].worst2 == worst2 ? 2 * at : 2 * at + 1;
    std::size_t i = (at - leaves_) * leaf_size;
    while (distances2_[i] != worst2) ++i;
    return samples_[i];
  }

 private:
  static constexpr std::size_t leaf_size = 32;

  struct Node {
    Box box;
    double worst2 = 0;
  };

  void improve(std::size_t at, Point center) {
    Node& node = nodes_[at];
    if (node.box.distance2_to(center) >= node.worst2) return;
    if (at < leaves_) {
      improve(2 * at, center);
      improve(2 * at + 1, center);
      node.worst2 = std::max(nodes_[2 * at].worst2, nodes_[2 * at + 1].worst2);
      return;
    }
    const std::size_t begin = (at - leaves_) * leaf_size;
    const std::size_t end = std::min(begin + leaf_size, samples_.size());
    double worst2 = 0;
    for (std::size_t i = begin; i < end; ++i) {
      distances2_[i] = std::min(distances2_[i], distance2(samples_[i], center));
      worst2 = std::max(worst2, distances2_[i]);
    }
    node.worst2 = worst2;
  }

  std::size_t leaves_;
  std::vector<Point> samples_;
  std::vector<double> distances2_;
  std::vector<Node> nodes_;  // the children of `at` are at 2 at and 2 at + 1
};

struct Clustering {
  /// The new centres, all of them samples, and at least `radius` from each other and the old.
  std::vector<Point> centers{};
  /// The distance from the sample `farthest` to its nearest centre, new or old.
  double radius = 0;
  Point farthest{};
};

/// Gonzalez's method: adds up to `k` centres, each at the sample farthest from all before it.
inline Clustering farthest_first(std::span<const Point> samples, std::size_t k,
                                 std::span<const Point> existing_centers = {}) {
  if (samples.empty()) return {};
  NearestCenter nearest{samples};
  for (const Point center : existing_centers) nearest.add_center(center);
  std::vector<Point> centers;
  while (centers.size() < k && nearest.worst_distance() > 0) {
    nearest.add_center(centers.emplace_back(nearest.worst_sample()));
  }
  return {std::move(centers), nearest.worst_distance(), nearest.worst_sample()};
}

}  // namespace cordon::detail
