// What a file in longitude and latitude has on an edge is on that edge in the plane.

#include "cli/program.hpp"

#include <string>
#include <vector>

namespace program {
namespace {

/// The geodesics of its long walls run 12 mm north of the lines that a map shows.
class Paddock : public Desk {
 public:
  Paddock() { draw("site", "POLYGON((8 47,8.01 47,8.01 47.003,8 47.003))"); }

  void draw(const std::string& name, const std::string& wkt) const {
    put(name + ".wkt", "SRID=4326;" + wkt);
  }

  [[nodiscard]] double unseen(const std::string& arguments) const {
    return result("site.wkt " + arguments).at("uncovered_share");
  }
};

const std::string among_walls = " --cover region --line-of-sight --radius 1000";

TEST_CASE("a bracket or a rail on the rim takes a sensor") {
  const Paddock paddock;
  const std::string y = GENERATE("47", "47.003");
  const std::string how = (GENERATE(true, false) ? among_walls : " --inside -k 1") + briefly;
  paddock.draw("bracket", "POINT(8.005 " + y + ")");
  CHECK(centers_of(paddock.result("site.wkt --allowed bracket.wkt" + how)) ==
        std::vector<Point>{{8.005, std::stod(y)}});
  paddock.draw("rail", "LINESTRING(8.003 " + y + ",8.007 " + y + ")");
  const auto centers = centers_of(paddock.result("site.wkt --allowed rail.wkt" + how));
  REQUIRE(centers.size() == 1);
  CHECK(centers[0].y == Approx(std::stod(y)).epsilon(0).margin(2e-7));
}

TEST_CASE("a rail follows a wall that is long or has several edges") {
  const Paddock paddock;
  paddock.draw("site", GENERATE("POLYGON((8 47,8.5 47,8.5 47.1,8 47.1))",
                                "POLYGON((8 47,8.2 47,8.5 47,8.5 47.1,8 47.1))"));
  paddock.draw("rail", "LINESTRING(8.1 47,8.4 47)");
  const auto centers =
      centers_of(paddock.result("site.wkt --allowed rail.wkt --inside -k 1" + briefly));
  CHECK(centers.at(0).x == Approx(8.25).margin(1e-3));
}

TEST_CASE("a camera on a wall sees the site, and keeps its coordinates") {
  const Paddock paddock;
  paddock.put("camera.csv", "lon,lat,bearing\n8.005,47,0\n");
  CHECK(paddock.unseen("--fov 180 --audit camera.csv" + among_walls) < 1e-6);
  CHECK(centers_of(paddock.result("site.wkt --fov 180 --share 0.999 --fixed camera.csv" +
                                  among_walls + briefly)) == std::vector<Point>{{8.005, 47}});
}

TEST_CASE("a camera hangs on an obstacle, and on a slanted wall of a web map") {
  const Paddock paddock;
  paddock.draw("barn", "POLYGON((8 47,8.01 47,8.01 47.001,8 47.001))");
  paddock.put("camera.csv", "lon,lat,bearing\n8.005,47.001,0\n");
  CHECK(paddock.unseen("--obstacle barn.wkt --fov 180 --audit camera.csv" + among_walls) < 1e-6);
  paddock.put("site.wkt", "SRID=3857;POLYGON((900000 6000000,903000 6001000,900000 6002000))");
  paddock.put("camera.csv", "x,y\n901500,6000500\n");
  CHECK(paddock.unseen("--cover region --line-of-sight --radius 5000 --audit camera.csv") < 1e-6);
}

TEST_CASE("a partition that ends on a wall leaves no gap") {
  const Paddock paddock;
  paddock.draw("partition", "LINESTRING(8.005 47,8.005 47.003)");
  paddock.put("camera.csv", "lon,lat\n8.0049999,47.0029999\n");
  CHECK(paddock.unseen("--obstacle partition.wkt --audit camera.csv" + among_walls) ==
        Approx(0.5).margin(1e-4));
}

TEST_CASE("a zone that is drawn along the rim holds that stretch") {
  const Paddock paddock;
  paddock.draw("north", "POLYGON((8 47.0001,8.01 47.0001,8.01 47.003,8 47.003))");
  paddock.put("mast.csv", "lon,lat\n8.005,47\n");
  CHECK(radius_of(paddock.result("site.wkt --skip north.wkt --audit mast.csv")) ==
        Approx(380.44).margin(0.05));
  paddock.draw("front", "LINESTRING(8.002 47,8.008 47)");
  paddock.draw("strip", "POLYGON((8.004 46.999,8.006 46.999,8.006 47.001,8.004 47.001))");
  const std::string hung = "site.wkt --on-walls --allowed strip.wkt" + among_walls + briefly;
  CHECK(paddock.run(hung).status == 0);
  CHECK(paddock.run(hung + " --no-mount front.wkt").status == 3);
}

}  // namespace
}  // namespace program
