// Installed cameras with optics of their own, and cameras that were drawn inside a wall.

#include "cli/program.hpp"

#include <numbers>
#include <string>

namespace program::installed {
namespace {

constexpr double pi = std::numbers::pi;

double uncovered(const json& result) { return result.at("uncovered_share"); }

TEST_CASE("an audit needs no radius if each sensor has its own, and every output reads back") {
  const Desk desk;
  desk.put("cams.csv",
           "name,lat,lon,camera:direction,hfov,range\n"
           "gate,60.0002,10.0005,NE,60,20 m\nyard,60.0007,10.0015,,,10\n");
  const std::string audit = "yard.poly --cover region --audit ";
  const double share = 1 - (pi * 400 / 6 + pi * 100) / (111.598 * 111.412);
  const Outcome outcome =
      desk.run(audit + "cams.csv -o a.json -o a.csv -o a.geojson -o a.kml -o a.svg");
  CHECK(outcome.says("range 10 to 20 m, 60 to 360\u00b0 wide"));
  CHECK(outcome.says("(range 20 m, 60\u00b0 wide) gate"));
  CHECK_THAT(desk.get("a.svg"), Catch::Contains("(bearing 45), range 20 m, 60\u00b0 wide"));
  for (const char* file : {"cams.csv", "a.json", "a.csv", "a.geojson", "a.kml"}) {
    CAPTURE(file);
    const json result = desk.result(audit + file);
    CHECK(uncovered(result) == Approx(share).margin(1e-5));
    CHECK(result["ranges"] == json{20, 10});
    CHECK(result["fovs"] == json{60, nullptr});
    CHECK(result["radius"] == 20);
  }
}

TEST_CASE("the flags serve the sensors that have no optics of their own") {
  const Desk desk;
  desk.put("cams.csv", "x,y,radius\n20,20,10\n70,70,\n");
  CHECK(uncovered(desk.result("square.wkt --cover region --audit cams.csv --radius 20")) ==
        Approx(1 - pi * 500 / 1e4));
  desk.put("ends.csv", "x,y,range\n0,0,30\n40,0,\n");
  CHECK(radius_of(desk.result("fence.wkt --audit ends.csv")) == Approx(10));
  desk.put("ample.csv", "x,y,range\n0,0,inf\n40,0,\n");
  const json ample = desk.result("fence.wkt --audit ample.csv -o ample.svg -o ample.json");
  CHECK((radius_of(ample) == 0 && uncovered(ample) == 0));
  CHECK(uncovered(desk.result("fence.wkt --audit ample.json --radius 1")) == 0);
}

TEST_CASE("the radius that a result lists gives way to the next run's") {
  const Desk desk;
  const std::string file = GENERATE("a.csv", "a.geojson");
  REQUIRE(desk.run("fence.wkt -k 2 -o " + file + briefly).status == 0);
  CHECK(uncovered(desk.result("fence.wkt --radius 5 --audit " + file)) == Approx(0.5));
  CHECK(desk.result("fence.wkt --audit " + file).contains("farthest"));
}

TEST_CASE("so does the radius of a cover that Python saved, and an override is told") {
  const Desk desk;
  desk.put("saved.csv", "radius,geometry\n10,POINT (10 200)\n10,POINT (30 200)\n");
  desk.put("line.wkt", "LINESTRING(0 200,40 200)");
  CHECK(uncovered(desk.result("line.wkt --radius 5 --audit saved.csv")) == Approx(0.5));
  CHECK(desk.result("line.wkt --audit saved.csv").contains("farthest"));
  desk.put("named.csv", "name,x,y,radius\na,10,0,8\nb,30,0,8\n");
  CHECK(uncovered(desk.result("fence.wkt --radius 5 --audit named.csv")) == Approx(0.5));
  CHECK_THAT(desk.get(".err"), Catch::Contains("name it range"));
  CHECK(uncovered(desk.result("fence.wkt --audit named.csv")) == Approx(0.2));
  desk.put("own.csv", "name,x,y,radius\na,10,0,5\nb,30,0,8\n");
  CHECK(desk.run("fence.wkt --radius 5 --audit own.csv").says("the given one: sensor \"b\"\n"));
}

TEST_CASE("another sensor at the place of a fixed one counts") {
  const Desk desk;
  const auto count = [&](const std::string& fixed, const std::string& audited) {
    desk.put("fixed.csv", "x,y,yaw,fov,range,type\n" + fixed + "\n");
    desk.put("more.csv", "x,y,yaw,fov,range,type\n" + audited + "\n");
    const std::string run =
        "square.wkt --cover region --line-of-sight --radius 9 --fixed fixed.csv ";
    const int k = desk.result(run + "--audit more.csv -o a.csv")["k"];
    CHECK(desk.result(run + "--audit a.csv")["k"] == k);
    return k;
  };
  CHECK(count("5,5,,,2", "5,5,,,30") == 2);
  CHECK(count("5,5", "5,5,,,30") == 2);
  CHECK(count("5,5,0,90", "5,5,180,90") == 2);
  CHECK(count("5,5,0,90", "5,5,0,60") == 2);
  CHECK(count("5,5,,,,dome", "5,5,,,,ptz") == 2);
  CHECK(count("50,-0.02,45,60", "50,0,135,60") == 2);
  CHECK(count("5,5,0,90,4", "5,5,360") == 1);
  CHECK(count("5,5,30", "5,5,0") == 1);
}

TEST_CASE("a search counts on a fixed sensor for just its own range") {
  const Desk desk;
  desk.put("old.csv", "name,x,y,range\nold,0,0,29\n");
  const json fewest = desk.result("fence.wkt --fixed old.csv --radius 3" + briefly);
  CHECK((fewest["k"] == 3 && fewest["k_lower_bound"] == 3));
  CHECK(radius_of(desk.result("fence.wkt --fixed old.csv -k 2" + briefly)) ==
        Approx(5.5).epsilon(0.01));
}

TEST_CASE("a method for equal discs leaves out the sensors' own optics, with a warning") {
  const Desk desk;
  desk.put("own.csv", "name,x,y,range,fov,yaw\nold,0,0,29,90,0\n");
  desk.put("plain.csv", "name,x,y,yaw\nold,0,0,0\n");
  const std::string run = "fence.wkt -k 2 --method gonzalez --fixed ";
  const json table = desk.result("fence.wkt -k 2..3 --effort 0.1 --fixed own.csv");
  CHECK(radius_of(table["covers"][0]) == Approx(5.5).epsilon(0.01));
  const Outcome own = desk.run(run + "own.csv -o own_result.csv");
  CHECK(own.status == 0);
  CHECK(own.says("needs equal discs: sensor \"old\""));
  CHECK(desk.run(run + "plain.csv -o plain_result.csv").status == 0);
  CHECK(desk.get("own_result.csv") == desk.get("plain_result.csv"));
}

TEST_CASE("a field of view without a heading is left out, with a warning") {
  const Desk desk;
  desk.put("cams.csv", "name,x,y,fov\nold,10,0,90\n");
  CHECK(radius_of(desk.result("fence.wkt --audit cams.csv")) == Approx(30));
  CHECK_THAT(desk.get(".err"), Catch::Contains("no yaw or bearing: sensor \"old\""));
}

TEST_CASE("a camera in a wall is moved out of it, and counts once when its result is read") {
  const Desk desk;
  desk.put("door.csv", "name,x,y,yaw\ndoor,50,-0.02,90\n");
  const std::string hall = "square.wkt --cover region --line-of-sight --radius 200 --fov 180 ";
  const json moved = desk.result(hall + "--audit door.csv -o moved.csv");
  CHECK_THAT(desk.get(".err"), Catch::Contains("sensor \"door\" by 0.02"));
  CHECK(uncovered(moved) == 0);
  CHECK(centers_of(moved)[0] == Point{50, 0});
  CHECK(desk.result(hall + "--fixed door.csv" + briefly)["k"] == 1);
  CHECK(desk.result(hall + "--fixed door.csv --audit moved.csv")["k"] == 1);
  CHECK(uncovered(desk.result(hall + "--audit door.csv --as-drawn")) == 1);
}

TEST_CASE("a camera that was moved onto a wall on the Earth is read back without a word") {
  const Desk desk;
  desk.put("eaves.csv",
           "lat,lon,bearing\n59.9999995,10.0003,N\n59.9999995,10.001,N\n"
           "60.0010005,10.0007,S\n60.0010005,10.0016,S\n60.0005,10.002001,W\n");
  const std::string audit =
      "yard.poly --cover region --line-of-sight --radius 10 --fov 180 --audit ";
  const double share = 1 - 5 * pi * 50 / (111.598 * 111.412);
  CHECK(uncovered(desk.result(audit + "eaves.csv -o moved.csv")) == Approx(share).margin(1e-5));
  CHECK(uncovered(desk.result(audit + "moved.csv")) == Approx(share).margin(1e-5));
  CHECK_THAT(desk.get(".err"), !Catch::Contains("warning") && !Catch::Contains("moved out"));
}

TEST_CASE("what is said about a sensor names it") {
  const Desk desk;
  desk.put("pillar.wkt", "POLYGON((40 40,60 40,60 60,40 60,40 40))");
  desk.put("screen.wkt", "LINESTRING(10 10,10 20)");
  const auto says = [&](const std::string& row, const std::string& flags, const std::string& part) {
    desk.put("cams.csv", "name,x,y,yaw\nfine,5,5,0\n" + row + "\n");
    const Outcome outcome = desk.run("square.wkt --cover region --audit cams.csv " + flags);
    CHECK_THAT(outcome.err, Catch::Contains(part));
  };
  says("c2,50,50", "--obstacle pillar.wkt", "inside a wall or an obstacle: sensor \"c2\"");
  says("c2,50,-9", "--line-of-sight", "outside the site's walls: sensor \"c2\"");
  says("c2,50,-9,270", "--fov 90", "is seen by sensor \"c2\"");
  says(",50,50", "--keep-out pillar.wkt", "1 sensor: sensor 2 of \"cams.csv\"");
  says(",50,50", "--fov 90", "sensor 2 of \"cams.csv\" has no heading");
  says("c2,10,15", "--obstacle screen.wkt", "sensor \"c2\" at (10, 15) lies exactly on a wall");
}

}  // namespace
}  // namespace program::installed
