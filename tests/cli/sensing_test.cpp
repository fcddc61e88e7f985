// Walls and real sensors, from the flags to every kind of file and back.

#include "cli/program.hpp"

#include <cmath>
#include <numbers>
#include <string>

namespace program {
namespace {

const std::string cameras =
    " --cover region --sensor dome:range=50,cost=3 --sensor bullet:range=90,fov=90,cost=2";

TEST_CASE("headings and types come back from every file that holds them") {
  const Desk desk;
  const json placed = desk.result("yard.poly --line-of-sight" + cameras + briefly +
                                  " -o a.json -o a.csv -o a.geojson -o a.kml -o a.svg");
  CHECK(placed["cost"] >= placed["cost_lower_bound"]);
  for (const std::string file : {"a.json", "a.csv", "a.geojson", "a.kml"}) {
    INFO(file);
    const json audit =
        desk.result(std::string{"yard.poly --line-of-sight --audit "}.append(file) + cameras);
    CHECK(audit["types"] == placed["types"]);
    CHECK(audit["uncovered_share"].get<double>() < 1e-6);
  }
}

TEST_CASE("each format has the heading in its own convention") {
  const Desk desk;
  desk.put("camera.csv", "lat,lon,bearing\n60.0005,10.001,300\n");
  const json result = desk.result(
      "yard.poly --audit camera.csv --fov 60 --radius 40 -o a.kml -o a.plan --altitude 30");
  CHECK(result["headings"][0].get<double>() == Approx(150));
  CHECK(std::stod(desk.get("a.kml").substr(desk.get("a.kml").find("<heading>") + 9)) ==
        Approx(300));
  CHECK(json::parse(desk.get("a-01.plan"))["mission"]["items"].back()["params"][3].get<double>() ==
        Approx(300));

  desk.put("robot.csv", "x,y,yaw\n0,0,90\n");
  const std::string audit = "square.wkt --cover region --fov 90 --radius 100 --audit ";
  CHECK(desk.result(audit + "robot.csv -o poses.yaml")["uncovered_share"].get<double>() ==
        Approx(1 - std::numbers::pi / 8));
  CHECK(desk.get("poses.yaml").find("z: 0.70710678") != std::string::npos);
  CHECK(desk.result(audit + "poses.yaml")["headings"][0].get<double>() == Approx(90));
  desk.put("bare.csv", "x,y\n0,0\n");
  CHECK(desk.run(audit + "bare.csv").says("has no heading"));
}

TEST_CASE("an audit gives what is missed as shapes, also from a result of version 1.0") {
  const Desk desk;
  desk.put(
      "old.json",
      R"({"format_version":1,"site":"square","method":"auto","cover":"region","crs":"planar","k":1,"radius":70.8,"lower_bound":70.7,"seconds":0.1,"farthest":[0,0],"fixed":0,"centers":[[50,50]],"certificate":[]})");
  CHECK(
      desk.result("square.wkt --cover region --audit old.json --radius 55")["blind_spots"].size() ==
      4);
  desk.put("wall.wkt", "LINESTRING(0 75,100 75)");
  const json audit =
      desk.result("square.wkt --cover region --audit old.json --obstacle wall.wkt --radius inf");
  CHECK(audit["uncovered_share"].get<double>() == Approx(0.25));
  CHECK(audit["blind_spots"].size() == 1);
}

TEST_CASE("a robot goes round walls, to a post of its own type") {
  const Desk desk;
  desk.put("robots.csv", "name,x,y,type\nA,39,1,big\nB,1,1,small\n");
  const json sent = desk.result(
      "fence.wkt --robots robots.csv --sensor big:range=16 --sensor small:range=5" + briefly);
  CHECK(sent["types"][sent["trips"][0]["center"].get<std::size_t>()] == "big");
  CHECK(sent["types"][sent["trips"][1]["center"].get<std::size_t>()] == "small");

  desk.put("wall.wkt", "LINESTRING(0 50,90 50)");
  desk.put("pair.csv", "x,y\n10,10\n20,10\n");
  desk.put("posts.wkt", "MULTIPOINT(10 40,10 60)");
  const json trips = desk.result(
      "square.wkt --cover region --line-of-sight --obstacle wall.wkt --allowed posts.wkt --robots "
      "pair.csv" +
      briefly)["trips"];
  CHECK(trips[1]["distance"].get<double>() == Approx(std::hypot(70, 40) + std::hypot(80, 10)));
}

TEST_CASE("what does not go with walls is refused by name") {
  const Desk desk;
  for (const std::string flags :
       {"--budget 4", "-k 2 --method gonzalez", "-k 2 --radius 9 --share 0.5", "--fov 0 -k 1",
        "--sensor a:reach=3", "--footprint 3"}) {
    INFO(flags);
    CHECK(desk.run("square.wkt --line-of-sight " + flags).status == 2);
  }
  CHECK(desk.run("square.wkt --line-of-sight -k 2 --method ilp").says("--method ilp works only"));
}

TEST_CASE("a note names --share when many sensors are there for next to nothing") {
  const Desk desk;
  desk.put(
      "closets.wkt",
      "MULTILINESTRING((0 2,2 2,2 0),(98 0,98 2,100 2),(0 98,2 98,2 100),(98 100,98 98,100 98))");
  const Outcome outcome =
      desk.run("square.wkt --cover region --line-of-sight --obstacle closets.wkt --radius inf");
  CHECK(outcome.says("4 of these 5 sensors"));
  CHECK(outcome.says("--share 0.99"));
}

}  // namespace
}  // namespace program
