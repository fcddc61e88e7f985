// Boost 1.74's own headers print notes about each other.
#define BOOST_ALLOW_DEPRECATED_HEADERS

#include <cordon/cordon.hpp>

#include "support/catch.hpp"
#include "support/truth.hpp"

#include <Eigen/Core>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/linestring.hpp>
#include <boost/geometry/geometries/multi_point.hpp>
#include <boost/geometry/geometries/multi_polygon.hpp>
#include <boost/geometry/geometries/point_xy.hpp>
#include <boost/geometry/geometries/polygon.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/geometries/segment.hpp>

#include <array>
#include <span>
#include <vector>

namespace surveyor {
struct Peg {
  double east;
  double north;
};
}  // namespace surveyor

// NOLINTBEGIN: Boost's macros
BOOST_GEOMETRY_REGISTER_POINT_2D(surveyor::Peg, double, cs::cartesian, east, north)
BOOST_GEOMETRY_REGISTER_POINT_2D(Eigen::Vector2d, double, cs::cartesian, x(), y())
// NOLINTEND

namespace model = boost::geometry::model;

TEMPLATE_TEST_CASE("centres come back in the caller's type, true and allowed after rounding", "",
                   model::d2::point_xy<double>, model::d2::point_xy<float>,
                   model::d2::point_xy<int>, Eigen::Vector2d, surveyor::Peg) {
  const std::vector<cordon::Point> corners{
      {5000, 3000}, {5101, 3007}, {5053, 3021}, {5090, 3093}, {5004, 3071}};
  const cordon::Shape plain{.polygons = {{corners}}};
  const cordon::Shape pond{
      .polygons = {{{{5005, 3010}, {5045, 3017}, {5050, 3066}, {5010, 3060}}}}};
  model::polygon<TestType, false, false> site;
  for (const cordon::Point p : corners)
    site.outer().push_back(cordon::detail::from_point<TestType>(p));

  const auto check = [&](const cordon::Cover<TestType>& cover) {
    const std::vector<cordon::Point> centers = cordon::to_points(cover.centers);
    CHECK(cover.radius == Approx(truth::covering_radius(plain, true, centers)).epsilon(1e-11));
    for (const cordon::Point p : centers) {
      CHECK((truth::in_polygons(plain, p) || truth::distance_to_edges(plain, p) == 0));
      CHECK((!truth::in_polygons(pond, p) || truth::distance_to_edges(pond, p) == 0));
    }
  };
  const auto field = cordon::region(site, {.inside = true, .keep_out = pond});
  check(cordon::min_radius(field, 4, {.effort = 0.02}));
  check(cordon::grid_cover(field, 4, {.grid = 15}));
  const auto fewest = cordon::min_count(field, 30, {.effort = 0.02});
  check(fewest);
  CHECK(fewest.radius <= 30);
}

TEST_CASE("every kind of Boost geometry is a site") {
  using Xy = model::d2::point_xy<double>;
  const auto radius = [](const auto& site) {
    return cordon::covering_radius(cordon::region(site), std::vector<Xy>{{0, 0}}).radius;
  };
  const std::array<Xy, 2> pair{Xy{1, 1}, Xy{3, 4}};
  CHECK(radius(std::span<const Xy>{pair}) == 5);
  CHECK(radius(Xy{3, 4}) == 5);
  CHECK(radius(model::box<Xy>{{1, 1}, {3, 4}}) == 5);
  CHECK(radius(model::segment<Xy>{{3, 4}, {1, 1}}) == 5);
  CHECK(radius(model::linestring<Xy>{{1, 1}, {3, 4}, {2, 0}}) == 5);
  CHECK(radius(model::ring<Xy>{{1, 1}, {3, 4}, {2, 0}, {1, 1}}) == 5);
  CHECK(radius(model::multi_point<Xy>{{1, 1}, {3, 4}}) == 5);
  CHECK(radius(model::multi_polygon<model::polygon<Xy>>{{{{0, 0}, {1, 0}, {0, 1}}},
                                                        {{{3, 4}, {2, 4}, {3, 3}}}}) == 5);
}

TEST_CASE("whole-number centres lie exactly on an allowed line, or there is no cover") {
  using Cell = model::d2::point_xy<int>;
  const model::box<Cell> yard{{0, 0}, {40, 20}};
  const cordon::Shape road{.lines = {{{0, 0}, {60, 20}}}};
  const auto cover =
      cordon::min_radius(cordon::region(yard, {.allowed = road}), 3, {.effort = 0.02});
  for (const Cell center : cover.centers) CHECK(center.x() == 3 * center.y());
  const auto cramped = cordon::region(yard, {.allowed = truth::rectangle(5.2, 5.2, 5.8, 5.8)});
  CHECK_THROWS_AS(cordon::min_radius(cramped, 1, {.effort = 0.02}), cordon::NoCover);
}
