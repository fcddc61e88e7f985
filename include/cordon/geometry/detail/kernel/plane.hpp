#pragma once

// Vector arithmetic, segments and boxes.

#include <cordon/geometry/detail/kernel/ieee.hpp>
#include <cordon/geometry/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace cordon::detail {

using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr Index to_index(std::size_t n) { return static_cast<Index>(n); }
constexpr double to_double(std::size_t n) { return static_cast<double>(n); }
constexpr double square(double x) { return x * x; }
constexpr double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
constexpr double norm2(Point a) { return dot(a, a); }
constexpr double distance2(Point a, Point b) { return norm2(a - b); }
constexpr Point left_of(Point a) { return {-a.y, a.x}; }
constexpr Point lerp(Point a, Point b, double t) { return a + t * (b - a); }
/// max(x, 0) without the branch that compilers make of it, which inner loops would mispredict.
inline double positive(double x) { return 0.5 * (x + std::abs(x)); }
inline double norm(Point a) { return std::sqrt(norm2(a)); }
inline double distance(Point a, Point b) { return norm(a - b); }
inline Point direction(double angle) { return {std::cos(angle), std::sin(angle)}; }
/// The point as far from `a` as from `b` and `c`. It is accurate if the angle at `a` is the widest,
/// and not finite if the three are collinear.
inline Point circumcenter(Point a, Point b, Point c) {
  const Point u = b - a;
  const Point v = c - a;
  return a + (0.5 / cross(u, v)) * left_of(norm2(v) * u - norm2(u) * v);
}

constexpr bool reads_before(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

inline void sort_unique(std::vector<Point>& points) {
  std::sort(points.begin(), points.end(), [](Point a, Point b) { return reads_before(a, b); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
}

/// Positive if the ring is counter-clockwise. It may be open or closed.
inline double signed_area(std::span<const Point> ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i)
    twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return twice / 2;
}

/// Its ends may coincide. In a large file GCC stops inlining, so the innermost steps insist on it.
struct Segment {
  Point a;
  Point b;

  /// Where the point nearest to `p` lies, from 0 at `a` to 1 at `b`.
  [[nodiscard, gnu::always_inline]] double foot(Point p) const {
    const double length2 = distance2(a, b);
    return length2 > 0 ? std::clamp(dot(p - a, b - a) / length2, 0.0, 1.0) : 0.0;
  }
  [[nodiscard]] Point at(double t) const { return t == 1 ? b : lerp(a, b, t); }
  [[nodiscard, gnu::always_inline]] Point nearest(Point p) const { return at(foot(p)); }
  [[nodiscard]] double length() const { return distance(a, b); }
};

struct Box {
  Point low{infinity, infinity};
  Point high{-infinity, -infinity};

  void add(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  void merge(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }
  [[nodiscard]] bool empty() const { return low.x > high.x; }
  [[nodiscard]] double width() const { return high.x - low.x; }
  [[nodiscard]] double height() const { return high.y - low.y; }
  [[nodiscard]] double extent() const { return std::max(width(), height()); }
  [[nodiscard]] Point center() const { return 0.5 * low + 0.5 * high; }
  [[nodiscard]] Box grown(double by) const { return {low - Point{by, by}, high + Point{by, by}}; }
  [[nodiscard]] bool contains(Point p) const {
    return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
  }
  [[nodiscard]] bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
  [[nodiscard]] double distance2_to(Point p) const {
    return square(std::max(std::max(low.x - p.x, p.x - high.x), 0.0)) +
           square(std::max(std::max(low.y - p.y, p.y - high.y), 0.0));
  }
};

inline Box box_of(std::span<const Point> points) {
  Box box;
  for (const Point p : points) box.add(p);
  return box;
}

[[gnu::always_inline]] inline Box box_of(const Segment& segment) {
  Box box{segment.a, segment.a};
  box.add(segment.b);
  return box;
}

inline Box box_around(Point center, double reach) { return Box{center, center}.grown(reach); }

}  // namespace cordon::detail
