#pragma once

// The door between the caller's Boost.Geometry types and cordon's own.

#include <cordon/geometry/point.hpp>
#include <cordon/geometry/shape.hpp>

#include <boost/geometry/core/access.hpp>
#include <boost/geometry/core/coordinate_dimension.hpp>
#include <boost/geometry/core/coordinate_system.hpp>
#include <boost/geometry/core/coordinate_type.hpp>
#include <boost/geometry/core/cs.hpp>
#include <boost/geometry/core/exterior_ring.hpp>
#include <boost/geometry/core/interior_rings.hpp>
#include <boost/geometry/core/point_type.hpp>
#include <boost/geometry/core/tag.hpp>
#include <boost/geometry/core/tags.hpp>
#include <boost/range/begin.hpp>
#include <boost/range/end.hpp>
#include <boost/type_traits/integral_constant.hpp>

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming): Boost chose these names.
namespace boost::geometry::traits {
template <>
struct tag<cordon::Point> {
  using type = point_tag;
};
template <>
struct coordinate_type<cordon::Point> {
  using type = double;
};
template <>
struct coordinate_system<cordon::Point> {
  using type = cs::cartesian;
};
template <>
struct dimension<cordon::Point> : boost::integral_constant<int, 2> {};
template <std::size_t Axis>
struct access<cordon::Point, Axis> {
  static double get(const cordon::Point& p) { return Axis == 0 ? p.x : p.y; }
  static void set(cordon::Point& p, double value) { (Axis == 0 ? p.x : p.y) = value; }
};
}  // namespace boost::geometry::traits
// NOLINTEND(readability-identifier-naming)

namespace cordon {
namespace detail {
namespace bg = boost::geometry;

template <class G, class Tag>
concept Tagged = std::same_as<typename bg::tag<G>::type, Tag>;
}  // namespace detail

/// Any two-dimensional Cartesian Boost.Geometry geometry.
template <class G>
concept PlanarGeometry =
    !detail::Tagged<G, void> && detail::bg::dimension<G>::value == 2 &&
    std::same_as<typename detail::bg::cs_tag<G>::type, detail::bg::cartesian_tag>;

template <class P>
concept PlanarPoint = PlanarGeometry<P> && detail::Tagged<P, detail::bg::point_tag>;

namespace detail {

/// Boost.Range does not know `std::span`, and a type adapted to Boost need not have these members.
template <class R>
concept StandardRange = requires(const R& range) {
  range.begin() != range.end();
};

template <class R>
concept AdaptedRange = !StandardRange<R> && requires(const R& range) {
  boost::begin(range) != boost::end(range);
};

template <StandardRange R>
auto ends_of(const R& range) {
  return std::pair{range.begin(), range.end()};
}

template <AdaptedRange R>
auto ends_of(const R& range) {
  return std::pair{boost::begin(range), boost::end(range)};
}

template <class R>
using ElementOf = std::remove_cvref_t<decltype(*ends_of(std::declval<const R&>()).first)>;

}  // namespace detail

/// A container, span or multi-point whose elements are planar points.
template <class R>
concept PointRange = requires {
  typename detail::ElementOf<R>;
}
&&PlanarPoint<detail::ElementOf<R>>;

template <PlanarPoint P>
[[nodiscard]] Point to_point(const P& point) {
  return {static_cast<double>(detail::bg::get<0>(point)),
          static_cast<double>(detail::bg::get<1>(point))};
}

template <PointRange R>
[[nodiscard]] std::vector<Point> to_points(const R& range) {
  std::vector<Point> points;
  for (auto [at, end] = detail::ends_of(range); at != end; ++at) {
    points.push_back(to_point(*at));
  }
  return points;
}

namespace detail {

template <PlanarGeometry G>
using PointOf = std::remove_cv_t<typename bg::point_type<G>::type>;

template <PlanarPoint P>
using CoordinateOf = typename bg::coordinate_type<P>::type;

/// `point` must already be rounded to what P can hold.
template <PlanarPoint P>
P from_point(Point point) {
  P result{};
  bg::set<0>(result, static_cast<CoordinateOf<P>>(point.x));
  bg::set<1>(result, static_cast<CoordinateOf<P>>(point.y));
  return result;
}

template <PlanarPoint P>
std::vector<P> from_points(const std::vector<Point>& points) {
  std::vector<P> result;
  result.reserve(points.size());
  for (const Point point : points) result.push_back(from_point<P>(point));
  return result;
}

template <std::size_t Index, PlanarGeometry G>
Point corner_of(const G& geometry) {
  return {static_cast<double>(bg::get<Index, 0>(geometry)),
          static_cast<double>(bg::get<Index, 1>(geometry))};
}

template <PlanarGeometry G>
void append_geometry(Shape& shape, const G& geometry) {
  if constexpr (Tagged<G, bg::point_tag>) {
    shape.points.push_back(to_point(geometry));
  } else if constexpr (Tagged<G, bg::segment_tag>) {
    shape.lines.push_back({corner_of<0>(geometry), corner_of<1>(geometry)});
  } else if constexpr (Tagged<G, bg::linestring_tag>) {
    shape.lines.push_back(to_points(geometry));
  } else if constexpr (Tagged<G, bg::box_tag>) {
    const Point low = corner_of<0>(geometry);
    const Point high = corner_of<1>(geometry);
    shape.polygons.push_back({{low, {high.x, low.y}, high, {low.x, high.y}}});
  } else if constexpr (Tagged<G, bg::ring_tag>) {
    shape.polygons.push_back({to_points(geometry)});
  } else if constexpr (Tagged<G, bg::polygon_tag>) {
    Polygon polygon{to_points(bg::exterior_ring(geometry))};
    const auto& holes = bg::interior_rings(geometry);
    for (auto hole = boost::begin(holes); hole != boost::end(holes); ++hole) {
      polygon.holes.push_back(to_points(*hole));
    }
    shape.polygons.push_back(std::move(polygon));
  } else {
    for (auto part = boost::begin(geometry); part != boost::end(geometry); ++part) {
      append_geometry(shape, *part);
    }
  }
}

}  // namespace detail

template <PlanarGeometry G>
[[nodiscard]] Shape to_shape(const G& geometry) {
  Shape shape;
  detail::append_geometry(shape, geometry);
  return shape;
}

}  // namespace cordon
