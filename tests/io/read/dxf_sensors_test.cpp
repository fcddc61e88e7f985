#include "io/drafting.hpp"

#include <string>
#include <vector>

namespace dxf_sensors {

using namespace drafting;

TEST_CASE("points and symbols are positions, and texts and attributes name them") {
  const std::string symbol = block("S", "0 CIRCLE 40 0.2 0 POINT 0 TEXT 1 x 10 50");
  const auto positions = [&](const std::string& entities) {
    io::Site site = site_from("hall.wkt", "POLYGON((0 0,40 0,40 40,0 40,0 0))");
    return io::read_positions(Scratch{}.put("a.dxf", Sheet{entities, symbol}.text()), site);
  };
  const auto found = positions(
      "0 POINT 10 2 20 5 0 MTEXT 10 2.4 20 5 40 0.3 1 {\\fArial|b1;Gate}\\P1 "
      "0 TEXT 10 18 20 5 40 0.3 1 Hall 0 POINT 8 Defpoints 10 7 0 POINT 10 30" +
      insert("0", "S", {9, 9}) + "50 90 66 1 0 ATTRIB 2 CAM_ID 1 C7 0 SEQEND" +
      insert("DOORS", "S", {1, 1}));
  REQUIRE(found.size() == 3);
  CHECK(found[0].name == "Gate 1");
  CHECK(!found[0].heading);
  CHECK(found[1].name.empty());
  CHECK(found[2].point == Point{9, 9});
  CHECK(found[2].name == "C7");
  CHECK(found[2].heading.value_or(0) == Approx(90));

  const auto named = positions(insert("E-CCTV", "S", {3, 4}) + insert("0", "S") + "0 POINT");
  REQUIRE(named.size() == 1);
  CHECK(named[0].point == Point{3, 4});
  CHECK(!named[0].heading);
}

std::vector<Point> sensors_in(const Sheet& sheet) {
  return drawn(sheet, Purpose::positions, {}, false).shape.points;
}

TEST_CASE("a camera that is made of blocks counts once") {
  const std::string blocks =
      block("BODY", box("0", {-0.2, -0.1}, {0.2, 0.1})) + block("CAM_LENS", "0 CIRCLE 40 0.1") +
      block("CAMERA", insert("0", "BODY") + insert("0", "CAM_LENS", {0.25, 0})) +
      block("CAMERAS", insert("0", "CAMERA") + insert("0", "CAMERA", {0.5, 0}));
  CHECK(sensors_in({insert("CCTV", "CAMERA", {5, 5}), blocks}) == std::vector<Point>{{5, 5}});
  CHECK(sensors_in({insert("CCTV", "CAMERAS", {5, 5}), blocks}) ==
        std::vector<Point>{{5, 5}, {5.5, 5}});
}

TEST_CASE("a camera with attributes stays one, though two of its blocks are named for cameras") {
  const std::string other = GENERATE("CAMERA~WALL~MOUNT", "CAMERA~SYMBOL");
  const std::string blocks = block("CAMERA~DOME", "0 CIRCLE 40 0.1") +
                             block(other, "0 CIRCLE 40 0.1") +
                             block("C1", insert("0", "CAMERA~DOME") + insert("0", other, {0.3, 0}));
  const std::string entities = insert("CCTV", "C1", {5, 5}) + "66 1 0 ATTRIB 2 ID 1 C7 0 SEQEND";
  CHECK(sensors_in({entities, blocks}) == std::vector<Point>{{5, 5}});
}

TEST_CASE("a camera that is named for its mount is still a whole one") {
  const std::string blocks =
      block("DOME", "0 CIRCLE 40 0.1") + block("BRACKET", "0 CIRCLE 40 0.1") +
      block("CAMERA~WALL~MOUNT", insert("0", "DOME") + insert("0", "BRACKET", {0.3, 0}));
  CHECK(sensors_in({insert("CCTV", "CAMERA~WALL~MOUNT", {5, 5}), blocks}) ==
        std::vector<Point>{{5, 5}});
}

TEST_CASE("a view is told by its layer too") {
  const Sheet sheet{insert("CCTV", "CAMERA", {5, 5}) + insert("CCTV-FOV", "DORI", {5, 5}),
                    block("CAMERA", "0 CIRCLE 40 0.1") + block("DORI", "0 CIRCLE 40 5")};
  CHECK(sensors_in(sheet).size() == 1);
  check_says(all_of(drawn(sheet, Purpose::positions).remarks.notes), R"(took 1 of "CAMERA")");
}

TEST_CASE("a pole with two models, and a reused symbol with points far apart, get a warning") {
  const std::string blocks = block("P3245", "0 CIRCLE 40 0.3") + block("Q6135", "0 CIRCLE 40 0.3") +
                             block("POLE", insert("0", "P3245") + insert("0", "Q6135", {0.5, 0})) +
                             block("M3106", line("0", {0, 0}, {8, 0}) + "0 POINT 0 POINT 10 8");
  for (const char* name : {"POLE", "M3106"}) {
    const Sheet sheet{insert("CCTV", name, {5, 5}) + insert("CCTV", name, {25, 5}), blocks};
    check_says(all_of(drawn(sheet, Purpose::positions).remarks.warnings),
               "several points or blocks");
  }
}

TEST_CASE("smoke detectors are sensors only if there are no others") {
  Sheet sheet;
  double x = 0;
  for (const char* name : {"SMOKE~DETECTOR", "P3245", "MOTION~SENSOR", "CAMERA"}) {
    sheet.blocks += block(name, "0 CIRCLE 40 0.1");
    sheet.entities += insert("0", name, {++x, 0});
    CHECK(sensors_in(sheet) == std::vector<Point>{{x, 0}});
  }
  const io::Remarks remarks = drawn(sheet, Purpose::positions).remarks;
  check_says(all_of(remarks.notes), "1 of \"SMOKE DETECTOR\"");
  check_says(all_of(remarks.warnings), R"(left out 1 of "MOTION SENSOR", 1 of "P3245")");
}

TEST_CASE("a block that repeats a symbol at several places is a group, whatever it is called") {
  const std::string symbol = GENERATE("P3245", "CAMERA_FOV");
  const std::string group = GENERATE("LEVEL1", "CCTV_LEVEL1");
  std::string level = box("0", {0, 0}, {30, 20});
  for (const double x : {5, 15, 25}) level += insert("0", symbol, {x, 5});
  const std::string blocks = block(symbol, box("0", {0, -6}, {10, 6})) + block(group, level);
  CHECK(sensors_in({insert("CCTV", group), blocks}).size() == 3);

  const std::string twin = block("LENS", "0 CIRCLE 40 0.1") +
                           block("P3245", insert("0", "LENS") + insert("0", "LENS", {0.2, 0}));
  CHECK(sensors_in({insert("CCTV", "P3245"), twin}).size() == 1);
}

TEST_CASE("a dome or a video is a camera unless a name says what else it is") {
  const auto [name, layer, x] =
      GENERATE(table<std::string, std::string, double>({{"DOME", "0", 2},
                                                        {"DOME", "E-POWER", 2},
                                                        {"DOME_CAMERA", "E-LITE", 2},
                                                        {"DOME", "E-LITE", 1},
                                                        {"DOME_LIGHT", "0", 1},
                                                        {"VIDEO_PROJECTOR", "FURNITURE", 1}}));
  const Sheet sheet{insert("E-SECURITY", "P3245", {1, 0}) + insert(layer, name, {2, 0}),
                    block("P3245", "0 CIRCLE 40 0.1") + block(name, "0 CIRCLE 40 0.1")};
  CHECK(sensors_in(sheet) == std::vector<Point>{{x, 0}});
}

io::Remarks remarks_on(const Sheet& sheet) {
  return drawn(sheet, Purpose::positions, {}, false).remarks;
}

const std::string dot = "0 CIRCLE 40 0.15";

TEST_CASE("what lies far apart in a block is a group, whatever names and attributes say") {
  const std::string first = GENERATE("P3245", "Bullet~Camera~IR~LED", "Dome~2.8mm~lens");
  const std::string second = GENERATE(true, false) ? first : "Q6135";
  const std::string attribute = GENERATE("", "66 1 0 ATTRIB 2 REV 1 B 0 SEQEND");
  const std::string layout =
      box("CABLE", {0, 0}, {30, 20}) + insert("0", first, {2, 2}) + insert("0", second, {25, 15});
  const std::string blocks =
      block(first, dot) + (second == first ? "" : block(second, dot)) + block("CCTV", layout);
  CHECK(sensors_in({insert("CCTV", "CCTV") + attribute, blocks}) ==
        std::vector<Point>{{2, 2}, {25, 15}});
}

TEST_CASE("a layout of points is split with a warning, and one of a single camera is opened") {
  const std::string room = box("0", {0, 0}, {30, 20});
  const Sheet points{insert("0", "CCTV"),
                     block("CCTV", room + "0 POINT 10 2 20 2 0 POINT 10 25 20 15")};
  CHECK(sensors_in(points).size() == 2);
  check_says(all_of(remarks_on(points).warnings), "the block \"CCTV\" for a group");
  const Sheet one{insert("0", "CCTV"),
                  block("CAMERA", dot) + block("CCTV", room + insert("0", "CAMERA", {25, 15}))};
  CHECK(sensors_in(one) == std::vector<Point>{{25, 15}});
}

TEST_CASE("a symbol that repeats a part without a name is one sensor, with a warning") {
  const std::string parts = dot + insert("0", "B1", {0.1, -0.1}) + insert("0", "B1", {0.1, 0.1});
  const Sheet sheet{insert("0", "CAMERA", {5, 5}) + insert("0", "CAMERA", {25, 5}),
                    block("B1", "0 CIRCLE 40 0.02") + block("CAMERA", parts)};
  CHECK(sensors_in(sheet) == std::vector<Point>{{5, 5}, {25, 5}});
  check_says(all_of(remarks_on(sheet).warnings), "the block \"CAMERA\" for one sensor");
}

TEST_CASE("a view beside its camera is no second sensor, with a warning if another stands alone") {
  const Sheet sheet{insert("0", "CAMERA", {2, 2}) + insert("0", "CAMERA~FOV", {2, 2}) +
                        insert("0", "CAMERA~FOV", {25, 15}),
                    block("CAMERA", dot) + block("CAMERA~FOV", box("0", {0, -2}, {5, 2}))};
  CHECK(sensors_in(sheet) == std::vector<Point>{{2, 2}, {25, 15}});
  check_says(all_of(remarks_on(sheet).warnings),
             R"(left out 1 of "CAMERA FOV", and took 1 of "CAMERA", 1 of "CAMERA FOV")");
}

TEST_CASE("what is named for a camera and for something else is left out with a warning") {
  const auto [name, layer] = GENERATE(table<std::string, std::string>({{"CCTV_MONITOR", "CCTV"},
                                                                       {"NVR", "CCTV"},
                                                                       {"JUNCTION_BOX", "CCTV"},
                                                                       {"Dome_White_Light", "0"},
                                                                       {"Roof_Bullet", "E-POWER"},
                                                                       {"DOME", "ROOF"}}));
  const std::string camera = GENERATE("CAMERA", "Camera~with~junction~box");
  const Sheet sheet{insert("CCTV", camera, {1, 0}) + insert(layer, name, {9, 0}),
                    block(camera, dot) + block(name, dot)};
  CHECK(sensors_in(sheet) == std::vector<Point>{{1, 0}});
  check_says(all_of(remarks_on(sheet).warnings), "left out 1 of \"" + name + '"');
}

}  // namespace dxf_sensors
