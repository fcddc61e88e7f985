#pragma once

// Curves as the file defines them, and the chords that stand for them.

#include <cordon/io/detail/read/dxf/space.hpp>
#include <cordon/io/detail/read/dxf/spline.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <variant>
#include <vector>

namespace cordon::io::detail::dxf {

/// The points `center + u cos t + v sin t`. Its ends are kept exactly as they were given.
struct Arc {
  Xyz center{};
  Xyz u{};
  Xyz v{};
  /// In degrees. A negative sweep runs backward.
  double from = 0;
  double sweep = 0;
  Xyz start = at(from);
  Xyz end = std::abs(sweep) == 360 ? start : at(from + sweep);

  [[nodiscard]] Xyz at(double degrees) const {
    const Point p = direction_at(degrees);
    return center + p.x * u + p.y * v;
  }
};

using Corners = std::vector<Xyz>;
using Edge = std::variant<Corners, Arc, Spline>;
/// Edges that follow one another.
using Curve = std::vector<Edge>;

/// How many points define it.
inline std::size_t defining_points(const Curve& curve) {
  std::size_t count = 0;
  for (const Edge& edge : curve) {
    const auto* corners = std::get_if<Corners>(&edge);
    const auto* spline = std::get_if<Spline>(&edge);
    count += corners != nullptr ? corners->size() : spline != nullptr ? spline->controls.size() : 3;
  }
  return count;
}

/// Anticlockwise, in degrees. Ends that differ by whole turns, or nearly, mean one whole turn.
inline double sweep_between(double from, double to) {
  constexpr double rounding = 1e-4;
  const double sweep = std::fmod(std::fmod(to - from, 360) + 360, 360);
  const bool meet = sweep < rounding || sweep > 360 - rounding;
  return !meet ? sweep : std::abs(to - from) > 180 ? 360 : 0;
}

inline Arc circular_arc(const Transform& plane, Point center, double radius, double from,
                        double sweep) {
  return {plane(center), radius * plane.x, radius * plane.y, from, sweep};
}

/// A bulge is the tangent of a quarter of the sweep.
inline Edge bulged(const Transform& plane, Point a, Point b, double bulge) {
  constexpr double straight = 1e-7;
  if (std::abs(bulge) < straight || a == b) return Corners{plane(a), plane(b)};
  const Point center = 0.5 * (a + b) + (1 / bulge - bulge) / 4 * left_of(b - a);
  const Point u = a - center;
  return Arc{plane(center),
             plane.vector({u.x, u.y}),
             plane.vector({-u.y, u.x}),
             0,
             4 * std::atan(bulge) / degree,
             plane(a),
             plane(b)};
}

/// Draws curves as seen from above, with vertices on the curve, and counts those against a limit.
class Flattener {
 public:
  /// No chord strays more than `tolerance` from its curve.
  Flattener(double tolerance, const Limits& limits)
      : tolerance_{tolerance}, limit_{limits.vertices} {}

  Path operator()(const Curve& curve, const Transform& to_world) {
    Path path;
    for (std::size_t i = 0; i < curve.size(); ++i) {
      Path part = std::visit([&](const auto& edge) { return chords(edge, to_world); }, curve[i]);
      vertices_ += part.size();
      check_limit(vertices_, limit_, "vertices");
      if (!path.empty() && !part.empty()) turn_to_meet(path, part, i == 1);
      append(path, std::move(part));
    }
    for (const Point p : path) check_finite(p);
    path.erase(std::unique(path.begin(), path.end()), path.end());
    return path;
  }

  [[nodiscard]] std::size_t vertices() const { return vertices_; }

 private:
  /// Even a tiny circle stays round.
  static constexpr double widest_step = 30;
  /// Enough for 2 mm on a whole circle with a radius of 1.7 km.
  static constexpr double most_chords = 2048;
  static constexpr int most_halvings = 8;

  /// Not every program writes the edges of a hatch in one direction.
  static void turn_to_meet(Path& path, Path& part, bool path_may_turn) {
    const auto gap = [&](Point p) {
      return std::min(distance(p, part.front()), distance(p, part.back()));
    };
    if (path_may_turn && gap(path.front()) < gap(path.back())) std::ranges::reverse(path);
    if (gap(path.back()) < distance(path.back(), part.front())) std::ranges::reverse(part);
  }

  static Path chords(const Corners& corners, const Transform& to_world) {
    Path path;
    path.reserve(corners.size());
    for (const Xyz p : corners) path.push_back(to_world(p).from_above());
    return path;
  }

  [[nodiscard]] Path chords(const Arc& arc, const Transform& to_world) const {
    const Point u = to_world.vector(arc.u).from_above();
    const Point v = to_world.vector(arc.v).from_above();
    const double longest_radius = (norm(u + left_of(v)) + norm(u - left_of(v))) / 2;
    const double step = std::min(widest_step, std::sqrt(8 * tolerance_ / longest_radius) / degree);
    const auto count =
        static_cast<std::size_t>(std::min(most_chords, std::ceil(std::abs(arc.sweep) / step)));
    Corners corners{arc.start};
    for (std::size_t i = 1; i < count; ++i)
      corners.push_back(arc.at(arc.from + arc.sweep * to_double(i) / to_double(count)));
    corners.push_back(arc.end);
    return chords(corners, to_world);
  }

  [[nodiscard]] Path chords(const Spline& spline, const Transform& to_world) const {
    Path path;
    for (std::size_t span = spline.order - 1; span < spline.controls.size(); ++span) {
      if (spline.knots[span] == spline.knots[span + 1]) continue;
      const auto at = [&](double t) { return to_world(spline.at(span, t)).from_above(); };
      path.push_back(at(spline.knots[span]));
      halve(at, spline.knots[span], spline.knots[span + 1], most_halvings, path);
      check_limit(vertices_ + path.size(), limit_, "vertices");
    }
    return path;
  }

  template <std::invocable<double> At>
  void halve(const At& at, double from, double to, int halvings, Path& path) const {
    constexpr double margin = 0.9;  // the curve may stray a little more between the probes
    constexpr double roundness = 0.07;
    const Segment chord{path.back(), at(to)};
    const double allowed = std::min(margin * tolerance_, roundness * chord.length());
    const auto strays = [&](double share) {
      const Point p = at(from + share * (to - from));
      return distance(p, chord.nearest(p)) > allowed;
    };
    if (halvings == 0 || !(strays(0.5) || strays(0.25) || strays(0.75)))
      return path.push_back(chord.b);
    halve(at, from, (from + to) / 2, halvings - 1, path);
    halve(at, (from + to) / 2, to, halvings - 1, path);
  }

  double tolerance_;
  std::size_t limit_;
  std::size_t vertices_ = 0;
};

}  // namespace cordon::io::detail::dxf
