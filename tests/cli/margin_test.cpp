// Every plan carries the rules as its fence and keeps the margin from them, or none is written.

#include "cli/program.hpp"
#include "support/truth.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace program {
namespace {

/// Around the yard, in metres from its south-western corner.
Point in_yard(const json& latitude, const json& longitude) {
  return {(longitude.get<double>() - 10) * 55'800, (latitude.get<double>() - 60) * 111'412};
}

double distance_to_line(Point p, const std::vector<Point>& line) {
  double least = 1e9;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point along = line[i] - line[i - 1];
    const Point off = p - line[i - 1];
    const double t = (off.x * along.x + off.y * along.y) / (along.x * along.x + along.y * along.y);
    least = std::min(least, truth::distance(p, line[i - 1] + std::clamp(t, 0.0, 1.0) * along));
  }
  return least;
}

/// How far a plan's flight stays from the fence that it carries. Negative on the wrong side.
double least_gap(const json& plan) {
  std::vector<Point> way;
  for (const json& item : plan["mission"]["items"])
    way.push_back(in_yard(item["params"][4], item["params"][5]));
  std::vector<Point> places;
  for (std::size_t i = 1; i < way.size(); ++i) {
    for (int step = 0; step <= 200; ++step)
      places.push_back(way[i - 1] + step / 200.0 * (way[i] - way[i - 1]));
  }
  double least = 1e9;
  for (const json& zone : plan["geoFence"]["polygons"]) {
    std::vector<Point> ring;
    for (const json& at : zone["polygon"]) ring.push_back(in_yard(at[0], at[1]));
    ring.push_back(ring.front());
    const cordon::Shape area{.polygons = {{ring}}};
    for (const Point p : places) {
      const double side = truth::in_polygons(area, p) == zone["inclusion"] ? 1 : -1;
      least = std::min(least, side * distance_to_line(p, ring));
    }
  }
  return least;
}

/// The yard with a barn, and robots whose straight ways would cross it.
class Farm : public Desk {
 public:
  Farm() {
    put("barn.poly", "60.0003 10.0003\n60.0003 10.0015\n60.0005 10.0015\n60.0005 10.0003\n");
    put("drones.csv", "lat,lon\n60.0001,10.0008\n60.0001,10.0009\n60.0001,10.001\n");
  }

  [[nodiscard]] Outcome fly(const std::string& arguments) const {
    return run(arguments + " --altitude 40 -o before.csv -o f.plan");
  }

  [[nodiscard]] std::vector<json> plans() const {
    std::vector<json> all;
    for (int i = 1; i < 10; ++i) {
      const std::string text = get("f-0" + std::to_string(i) + ".plan");
      if (!text.empty()) all.push_back(json::parse(text));
    }
    return all;
  }

  void check_refuses(const std::string& arguments, const std::string& why, int status = 3) const {
    const Outcome outcome = fly(arguments);
    INFO(arguments << "\n" << outcome.err);
    CHECK(outcome.status == status);
    CHECK(outcome.says(why));
    CHECK(outcome.out.empty());
    CHECK(plans().empty());
    CHECK(get("before.csv").empty());
  }
};

std::vector<bool> inclusions_of(const json& plan) {
  std::vector<bool> kinds;
  for (const json& zone : plan["geoFence"]["polygons"]) kinds.push_back(zone["inclusion"]);
  return kinds;
}

TEST_CASE("a site and a keep-out of any format become the fence, at the margin") {
  const Farm farm;
  farm.put("posts.csv", "lat,lon\n60.0009,10.001\n60.0006,10.0009\n60.0001,10.0019\n");
  const std::string how = GENERATE(
      "--inside --keep-out barn.poly" + briefly,
      std::string{"--inside --keep-out barn.poly --method ilp --grid 12"},
      std::string{"--inside --keep-out barn.poly --audit posts.csv"},
      "--inside --keep-out barn.poly --cover region --fov 90 --radius 70 -k 3" + briefly,
      "--line-of-sight --obstacle barn.poly --cover region --on-walls --radius 60 -k 3" + briefly);
  const Outcome outcome = farm.fly("yard.poly --robots drones.csv " + how);
  INFO(how << "\n" << outcome.err);
  REQUIRE(outcome.status == 0);
  CHECK_FALSE(outcome.says("no fence"));
  REQUIRE(farm.plans().size() == 3);
  double least = 1e9;
  for (const json& plan : farm.plans()) {
    REQUIRE(inclusions_of(plan) == std::vector{true, false});
    CHECK(plan["geoFence"]["polygons"][1]["polygon"][0] == json{60.0003, 10.0003});
    least = std::min(least, least_gap(plan));
  }
  CHECK(least == Approx(5).margin(0.02));
}

TEST_CASE("the clusterings keep the margin on their trips") {
  const Farm farm;
  const std::string method = GENERATE("gonzalez", "hochbaum-shmoys");
  const Outcome outcome =
      farm.fly("yard.poly --robots drones.csv --keep-out barn.poly --method " + method);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  REQUIRE_FALSE(farm.plans().empty());
  for (const json& plan : farm.plans()) {
    CHECK(inclusions_of(plan) == std::vector{false});
    CHECK(least_gap(plan) > 4.98);
  }
}

TEST_CASE("what cannot keep the margin is refused before any file is written") {
  const Farm farm;
  for (const std::string method : {"gonzalez", "hochbaum-shmoys"})
    farm.check_refuses("yard.poly -k 3 --inside --method " + method, "use auto or ilp");
  farm.check_refuses("yard.poly -k 3 --keep-out barn.poly --method contiguous", "cannot honour", 2);
  farm.put("near.csv", "lat,lon,name\n60.00052,10.001,Ada\n");
  farm.check_refuses("near.csv -k 1 --keep-out barn.poly --method gonzalez",
                     "is 2.22 m from a keep-out");
  farm.check_refuses("yard.poly --keep-out barn.poly --audit near.csv",
                     "the post of \"Ada\" is 2.22 m from a keep-out");
  farm.check_refuses("yard.poly --keep-out barn.poly --robots near.csv",
                     "robot 1, \"Ada\", starts 2.22 m from a keep-out");
  farm.put("outside.csv", "lat,lon\n59.9995,10.001\n");
  farm.check_refuses("yard.poly --inside --robots outside.csv", "starts outside the fence");
  CHECK(farm.fly("yard.poly --keep-out barn.poly --audit near.csv --clearance 2").status == 0);
}

TEST_CASE("without a plan, a keep-out has no margin") {
  const Farm farm;
  farm.put("near.csv", "lat,lon\n60.00052,10.001\n");
  CHECK(radius_of(farm.result("near.csv -k 1 --keep-out barn.poly" + briefly)) < 1e-3);
}

TEST_CASE("with no clearance a plan still touches no fence") {
  const Farm farm;
  REQUIRE(farm.fly("yard.poly --robots drones.csv --inside --keep-out barn.poly --clearance 0" +
                   briefly)
              .status == 0);
  double least = 1e9;
  for (const json& plan : farm.plans()) least = std::min(least, least_gap(plan));
  CHECK(least > 0);
  CHECK(least < 0.1);
}

TEST_CASE("each vehicle's fence has the rings of the piece in which it flies") {
  const Farm farm;
  farm.put(
      "two.wkt",
      "SRID=4326;MULTIPOLYGON(((10 60,10.002 60,10.002 60.001,10 60.001),(10.0002 60.0001,"
      "10.0004 60.0001,10.0004 60.0002)),((10.003 60,10.005 60,10.005 60.001,10.003 60.001)))");
  farm.put("moat.wkt",
           "SRID=4326;POLYGON((10.0032 60.0001,10.0048 60.0001,10.0048 60.0009,10.0032 60.0009),"
           "(10.0036 60.0003,10.0044 60.0003,10.0044 60.0007,10.0036 60.0007))");
  farm.put("posts.csv", "lat,lon\n60.0005,10.001\n60.0005,10.004\n");
  REQUIRE(farm.fly("two.wkt --inside --keep-out moat.wkt --audit posts.csv").status == 0);
  const std::vector<json> plans = farm.plans();
  CHECK(inclusions_of(plans.at(0)) == std::vector{true, false, false});
  CHECK(inclusions_of(plans.at(1)) == std::vector{true, true});
  for (const json& plan : plans) CHECK(least_gap(plan) > 5);
}

TEST_CASE("a power line and a mast become narrow exclusions") {
  const Farm farm;
  farm.put("wire.wkt", "SRID=4326;LINESTRING(10.0003 60.0004,10.0015 60.0004)");
  farm.put("mast.wkt", "SRID=4326;POINT(10.001 60.0008)");
  REQUIRE(
      farm.fly("yard.poly --robots drones.csv --keep-out wire.wkt --keep-out mast.wkt" + briefly)
          .status == 0);
  REQUIRE(farm.plans().size() == 3);
  for (const json& plan : farm.plans()) {
    CHECK(inclusions_of(plan) == std::vector{false});
    CHECK(plan["geoFence"]["circles"][0]["circle"] ==
          json{{"center", {60.0008, 10.001}}, {"radius", 0.25}});
    CHECK(least_gap(plan) > 4.6);
  }
}

TEST_CASE("the site's walls are a fence on whichever side the allowed places are") {
  const Farm farm;
  farm.put("ell.poly",
           "60 10\n60 10.004\n60.001 10.004\n60.001 10.002\n60.002 10.002\n60.002 10\n");
  const bool within = GENERATE(true, false);
  farm.put("mast.csv", within ? "lat,lon\n60.0018,10.0015\n" : "lat,lon\n60.0015,10.003\n");
  farm.put("drone.csv", within ? "lat,lon\n60.0005,10.0035\n" : "lat,lon\n59.9995,10.003\n");
  const std::string walls = "ell.poly --line-of-sight --allowed mast.csv --radius 300 -k 1";
  farm.put("near.csv", "lat,lon\n60.00002,10.001\n");
  farm.check_refuses(walls + " --robots near.csv", "starts 2.22 m from the edge of the fence");
  const Outcome outcome = farm.fly(walls + " --robots drone.csv" + briefly);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  REQUIRE(farm.plans().size() == 1);
  CHECK(inclusions_of(farm.plans()[0]) == std::vector{within});
  CHECK(least_gap(farm.plans()[0]) == Approx(5).margin(0.02));
}

TEST_CASE("a rally point or a breach-return point far from the site gets a warning") {
  const Farm farm;
  farm.put("far.waypoints",
           "QGC WPL 110\n0 1 0 16 0 0 0 0 60 10 480 1\n1 0 3 5100 0 0 0 0 60.002 10 40 1\n"
           "2 0 3 5100 0 0 0 0 61.001 10 40 1\n3 0 3 5000 0 0 0 0 59.9 10 40 1\n");
  const Outcome outcome = farm.fly("yard.poly -k 2 --keep-out far.waypoints" + briefly);
  INFO(outcome.err);
  CHECK(outcome.status == 0);
  CHECK_FALSE(outcome.says("rally point 1 is"));
  CHECK(outcome.says("rally point 2 is 111 km from the site"));
  CHECK(outcome.says("the breach-return point is 11.1 km from the site"));
}

}  // namespace
}  // namespace program
