// A heading means the same on reading and on writing, and comes back as it was typed.

#include "cli/program.hpp"

#include <string>

namespace program {
namespace {

bool holds(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

TEST_CASE("a bearing comes back as typed in every output") {
  const Desk desk;
  const bool on_earth = GENERATE(false, true);
  desk.put("camera.csv", on_earth ? "lat,lon,bearing\n60.0001,10.0019,315.1\n60.0009,10,90\n"
                                  : "x,y,bearing\n90,10,315.1\n0,90,90\n");
  const Outcome outcome =
      desk.run(std::string{on_earth ? "yard.poly -o a.kml" : "square.wkt"} +
               " --audit camera.csv --fov 60 --radius 40 -o a.json -o a.csv -o a.geojson -o a.svg");
  for (const char* echo : {"heading 134.9 (bearing 315.1)", "heading 0 (bearing 90)"}) {
    CHECK(outcome.says(echo));
    CHECK(holds(desk.get("a.svg"), echo));
  }
  const json result = json::parse(desk.get("a.json"));
  CHECK(result["headings"] == json{134.9, 0});
  CHECK(result["bearings"] == json{315.1, 90});
  CHECK(holds(desk.get("a.csv"), ",134.9,315.1,"));
  CHECK(holds(desk.get("a.geojson"), R"("heading":134.9,"bearing":315.1})"));
  CHECK(holds(desk.get("a.kml"), "<heading>315.1</heading>") == on_earth);
}

TEST_CASE("on a planar site a yaw comes back exactly") {
  const Desk desk;
  desk.put("cameras.csv", "x,y,yaw\n1,1,212.123456789012\n1,1,360\n1,1,-90\n");
  const json result = desk.result("square.wkt --audit cameras.csv --fov 60 --radius 40");
  CHECK(result["headings"].dump() == "[212.123456789012,360.0,-90.0]");
  CHECK(result["bearings"][2] == 180);
}

TEST_CASE("a heading comes back as typed far from the middle of a wide site") {
  const Desk desk;
  desk.put("ends.csv", "lon,lat,bearing\n4,57,315\n16,63,20\n");
  const json result = desk.result("ends.csv --rows points --audit ends.csv --fov 60 --radius 40");
  CHECK(result["bearings"] == json{315, 20});
}

#ifdef CORDON_GDAL_LIBRARY

TEST_CASE("in a projected system a yaw is from true east, unless the site is taken as planar") {
  // At 12 degrees east and 60 north, the x axis of UTM zone 32 points 2.6 degrees south of east.
  const Desk desk;
  desk.put("target.wkt", "SRID=32632;POINT(667400 6655200)");
  const auto audit = [&](const std::string& yaw, const std::string& more = "") {
    desk.put("camera.csv", "x,y,yaw\n667300,6655200," + yaw + "\n");
    return desk.result("target.wkt --audit camera.csv --fov 1 --radius 200" + more);
  };
  CHECK(audit("0")["uncovered_share"] == 1);
  CHECK(holds(desk.get(".err"), "from true east"));
  const json turned = audit("-2.6");
  CHECK(turned["uncovered_share"] == 0);
  CHECK(turned["headings"] == json{357.4});
  CHECK(audit("0", " --crs planar")["uncovered_share"] == 0);
  CHECK_FALSE(holds(desk.get(".err"), "from true east"));
  CHECK(audit("-2.6", " --crs planar")["uncovered_share"] == 1);
}

#endif

}  // namespace
}  // namespace program
