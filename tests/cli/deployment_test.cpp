#include "cli/program.hpp"
#include "support/truth.hpp"

#include <algorithm>
#include <cmath>
#include <string>

namespace program {
namespace {

TEST_CASE("each rule's flag reaches the solver") {
  const Desk desk;
  desk.put("frame.wkt", "POLYGON((0 0,10 0,10 10,0 10),(2 2,8 2,8 8,2 8))");
  desk.put("pond.csv", "40,40\n60,40\n60,60\n40,60\n");
  desk.put("road.wkt", "LINESTRING(-9 15,99 15)");
  desk.put("gate.wkt", "POLYGON((10 -1,30 -1,30 1,10 1))");
  desk.put("pair.wkt", "MULTIPOINT(0 0,20 0)");
  const auto radius = [&](const std::string& arguments) {
    return radius_of(desk.result(arguments + briefly));
  };
  CHECK(radius("frame.wkt -k 1 --inside") == Approx(std::hypot(5, 8)));
  CHECK(radius("frame.wkt -k 4 --outer-only") == Approx(std::hypot(2.5, 2.5)));
  CHECK(radius("square.wkt -k 1 --keep-out pond.csv") == Approx(std::hypot(50, 60)));
  CHECK(radius("square.wkt -k 1 --keep-out pond.csv --clearance 5") == Approx(std::hypot(50, 65)));
  CHECK(radius("fence.wkt -k 1 --allowed road.wkt") == Approx(25));
  CHECK(radius("fence.wkt -k 2 --skip gate.wkt") == Approx(5));
  CHECK(radius("pair.wkt -k 1 --priority gate.wkt=4") == Approx(16));
  CHECK(desk.run("frame.wkt -k 1" + briefly).says("--inside"));
  CHECK_FALSE(desk.run("square.wkt -k 1" + briefly).says("--inside"));
}

TEST_CASE("fixed sensors and allowed points keep their longitude and latitude to the last digit") {
  const Desk desk;
  desk.put("mast.csv", "name,lat,lon\nMast,60.0001234567,10.0003456789\n");
  desk.put("posts.wkt", "MULTIPOINT(10.0017654321 60.0006543217,10.0001 60.0001)");
  const json result = desk.result("yard.poly -k 2 --fixed mast.csv --allowed posts.wkt" + briefly);
  CHECK(result["centers"] == json{{10.0003456789, 60.0001234567}, {10.0017654321, 60.0006543217}});
  CHECK(result["names"][0] == "Mast");
}

TEST_CASE("where no cover exists, exit 3 names the point in the file's coordinates") {
  const Desk desk;
  desk.put("corner.wkt", "POINT(10 60)");
  const Outcome outcome = desk.run("yard.poly --radius 50 --allowed corner.wkt");
  INFO(outcome.err);
  CHECK(outcome.status == 3);
  CHECK(outcome.says("(10.002, 60.001)"));
  CHECK(outcome.says("a radius of 157.69"));
}

TEST_CASE("an audit gives the true radius, the worst point and the share uncovered") {
  const Desk desk;
  desk.put("posts.csv", "5,0\n15,0\n");
  const json audit = desk.result("fence.wkt --audit posts.csv --radius 5");
  CHECK(audit["method"] == "audit");
  CHECK(radius_of(audit) == 25);
  CHECK(audit["farthest"] == json{40, 0});
  CHECK(audit["uncovered_share"].get<double>() == Approx(0.5));
  CHECK(desk.run("square.wkt --audit posts.csv --keep-out square.wkt --clearance 1")
            .says("forbid the place of 2"));

  desk.put("mast.wkt", "POINT(10.0002 60.0003)");
  const json first = desk.result("yard.poly -k 4 --fixed mast.wkt -o first.json" + briefly);
  const json again = desk.result("yard.poly --fixed mast.wkt --audit first.json");
  CHECK(again["centers"] == first["centers"]);
  CHECK(radius_of(again) == Approx(radius_of(first)).epsilon(1e-8));
}

TEST_CASE("robots go to the nearest posts, and no farther than they may") {
  const Desk desk;
  desk.put("robots.csv", "name,x,y\nEast,39,0\nWest,1,0\n");
  const json sent = desk.result("fence.wkt --robots robots.csv" + briefly);
  CHECK(sent["k"] == 2);
  CHECK(sent["trips"][0]["robot"] == "East");
  CHECK(centers_of(sent).at(sent["trips"][0]["center"]).x == Approx(30));
  CHECK(sent["trips"][1]["distance"].get<double>() == Approx(9));
  CHECK(radius_of(desk.result("fence.wkt --robots robots.csv --max-move 4" + briefly)) ==
        Approx(15));
  CHECK(radius_of(desk.result("fence.wkt -k 2 --start robots.csv --max-move 0" + briefly)) ==
        Approx(19));
  CHECK(desk.run("fence.wkt -k 3 --robots robots.csv" + briefly)
            .says("no robot is left for 1 centre"));
}

TEST_CASE("what a tighter limit on moves rules out is not proved for the user's limit") {
  const Desk desk;
  desk.put("marks.wkt", "MULTIPOINT(0 0,100 0)");
  desk.put("posts.wkt", "MULTIPOINT(0 0,100 0,160 0)");
  desk.put("bar.wkt", "POLYGON((120 -80,125 -80,125 80,120 80))");
  desk.put("robots.csv", "x,y\n-95,0\n170,0\n");
  const Outcome outcome = desk.run(
      "marks.wkt --crs planar --allowed posts.wkt --keep-out bar.wkt --robots robots.csv "
      "--max-move 100" +
      briefly);
  CHECK_FALSE(outcome.says("which is proved"));
  CHECK((outcome.status == 0 || outcome.says("not proved impossible")));
}

TEST_CASE("--no-mount keeps sensors off the shelves") {
  const Desk desk;
  desk.put("shelf.wkt", "POLYGON((45 45,55 45,55 55,45 55))");
  const std::string ask =
      "square.wkt --cover region --line-of-sight --obstacle shelf.wkt --radius 65";
  const json spared = desk.result(ask + " --on-walls --no-mount shelf.wkt" + briefly);
  for (const cordon::Point p : centers_of(spared))
    CHECK(std::max(std::abs(p.x - 50), std::abs(p.y - 50)) > 49.9);
  CHECK(desk.run(ask + " --no-mount shelf.wkt").says("needs --on-walls"));
}

}  // namespace
}  // namespace program
