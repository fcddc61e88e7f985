#pragma once

#include <cordon/geometry/adapt.hpp>
#include <cordon/geometry/detail/problem.hpp>
#include <cordon/geometry/rules.hpp>
#include <cordon/geometry/shape.hpp>

#include <memory>
#include <utility>
#include <vector>

namespace cordon {

template <PlanarPoint P>
class Target;

namespace detail {
struct TargetAccess;
}

/// What is to be covered, under which rules. Make one with `perimeter` or `region`. It is immutable
/// and cheap to copy, and any number of threads may use it at once. Centres come back as P.
template <PlanarPoint P = Point>
class Target {
 public:
  /// The lines and points to be covered, and the rims of the area, without what is skipped.
  [[nodiscard]] Shape outline() const {
    Shape outline;
    for (const detail::Chain& chain : problem_->demand.chains()) {
      std::vector<Point> points = chain.points;
      for (Point& p : points) p = problem_->frame.to_world(p);
      if (points.size() == 1) outline.points.push_back(points[0]);
      if (points.size() > 1) outline.lines.push_back(std::move(points));
    }
    return outline;
  }

  /// Whether the rules let a sensor stand at `point`.
  template <PlanarPoint Q = Point>
  [[nodiscard]] bool allows(const Q& point) const {
    const Point p = problem_->frame.to_local(to_point(point));
    return problem_->places.in_area(p) || problem_->places.rim_tree().has_within(p, slack(point));
  }

  /// Whether `point` lies in the site's polygons, on its lines or at its points.
  template <PlanarPoint Q = Point>
  [[nodiscard]] bool on_site(const Q& point) const {
    const Point p = problem_->frame.to_local(to_point(point));
    return problem_->site.area.contains(p) || problem_->site.edges.has_within(p, slack(point));
  }

 private:
  friend detail::TargetAccess;

  explicit Target(detail::Problem problem)
      : problem_{std::make_shared<const detail::Problem>(std::move(problem))} {}

  /// No floating-point number need lie exactly on a slanted line.
  template <PlanarPoint Q>
  [[nodiscard]] double slack(const Q& point) const {
    return detail::line_slack(*problem_, to_point(point));
  }

  std::shared_ptr<const detail::Problem> problem_;
};

namespace detail {

struct TargetAccess {
  template <PlanarPoint P>
  static Target<P> make(const Shape& site, Part part, const Rules& rules) {
    return Target<P>{make_problem(site, part, rules, Precision::of<CoordinateOf<P>>())};
  }
  template <PlanarPoint P>
  static const Problem& problem(const Target<P>& target) {
    return *target.problem_;
  }
};

template <PlanarPoint P>
const Problem& problem_of(const Target<P>& target) {
  return TargetAccess::problem(target);
}

/// A Boost geometry, or a plain container of points.
template <class G>
concept Site = PlanarGeometry<G> || PointRange<G>;

template <PlanarGeometry G>
auto site_target(const G& site, Part part, const Rules& rules) {
  return TargetAccess::make<PointOf<G>>(to_shape(site), part, rules);
}

template <PointRange R>
requires(!PlanarGeometry<R>) auto site_target(const R& points, Part part, const Rules& rules) {
  return TargetAccess::make<ElementOf<R>>({.points = to_points(points)}, part, rules);
}

}  // namespace detail

/// The rings of the site's polygons, merged where they overlap, and its lines and points. `site` is
/// any Cartesian Boost.Geometry geometry, in any winding, or a container of points.
/// Throws `InvalidInput`, or `NoCover` if the rules leave no place to stand.
template <detail::Site G>
[[nodiscard]] auto perimeter(const G& site, const Rules& rules = {}) {
  return detail::site_target(site, detail::Part::perimeter, rules);
}

/// As `perimeter`, with all that lies inside the polygons.
template <detail::Site G>
[[nodiscard]] auto region(const G& site, const Rules& rules = {}) {
  return detail::site_target(site, detail::Part::region, rules);
}

[[nodiscard]] inline Target<Point> perimeter(const Shape& site, const Rules& rules = {}) {
  return detail::TargetAccess::make<Point>(site, detail::Part::perimeter, rules);
}

[[nodiscard]] inline Target<Point> region(const Shape& site, const Rules& rules = {}) {
  return detail::TargetAccess::make<Point>(site, detail::Part::region, rules);
}

}  // namespace cordon
