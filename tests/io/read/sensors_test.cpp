// What a file says of each installed sensor.

#include "io/reading.hpp"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace reading::sensors {
namespace {

struct Read {
  std::vector<io::Position> sensors;
  std::string remarks;
};

/// Of one sensor, on a site in millimetres.
Read sensor_with(const std::string& columns, const std::string& cells,
                 std::optional<double> unit = 0.001) {
  io::Site site = site_from("hall.wkt", "POLYGON((0 0,400 0,400 400,0 400,0 0))", {.unit = unit});
  auto sensors =
      io::read_sensors(Scratch{}.put("cams.csv", "x|y|" + columns + "\n1|2|" + cells + "\n"), site);
  return {std::move(sensors), all_of(site.remarks.notes) + all_of(site.remarks.warnings)};
}

TEST_CASE("a sensor's range is read under its usual names, with its unit") {
  const auto [column, cell, range] = GENERATE(table<std::string, std::string, double>({
      {"range", "12", 12},
      {"Radius", "12,5", 12.5},
      {"reach", "12 m", 12000},
      {"max_range", "30cm", 300},
      {"Range (m)", "2.5", 2500},
      {"range_ft", "10", 3048},
      {"range_metre", "10", 10000},
      {"range [m]", "10 ft", 3048},
      {"radius|range", "1|2", 2},
      {"sensor|radius|fixed|range", "1|5|0|7", 7},
  }));
  CAPTURE(column, cell);
  CHECK(sensor_with(column, cell).sensors.at(0).range.value_or(0) == Approx(range));
}

TEST_CASE("a field of view is read under its usual names") {
  const std::string column =
      GENERATE("fov", "HFOV", "field_of_view", "Field of view (deg)", "camera:fov", "FoV\u00b0");
  CHECK(sensor_with(column, GENERATE("60", "60\u00b0", "60 deg")).sensors.at(0).fov == 60.0);
}

TEST_CASE("what only looks like a sensor's optics is not read") {
  const io::Position sensor =
      sensor_with("camera:angle|vfov|sensor|radius|fixed|range|fov", "15|40|1|5|0|n/a|").sensors[0];
  CHECK_FALSE(sensor.pose().has_own_optics());
  io::Site site = site_from("hall.wkt", "POLYGON((0 0,400 0,400 400,0 400,0 0))");
  const auto robots =
      io::read_positions(Scratch{}.put("robots.csv", "x,y,range,direction\n1,2,far,0;180\n"), site);
  REQUIRE(robots.size() == 1);
  CHECK_FALSE(robots[0].range);
}

TEST_CASE("a name of blanks does not hide the next key that names a sensor") {
  CHECK(io::detail::label_in({{"name", " "}, {"ref", "C4"}}).name == "C4");
}

TEST_CASE("directions and compass points are bearings") {
  const auto [column, cell, yaw] = GENERATE(table<std::string, std::string, double>({
      {"camera:direction", "45", 45},
      {"camera_direction", "-90", 180},
      {"direction", "180", 270},
      {"bearing", "NNW", 112.5},
      {"azimuth", "e", 0},
      {"Bearing\u00b0", "45", 45},
      {"direction", "22,5", 67.5},
      {"direction", "south-west", 225},
      {"heading", "N", 90},
      {"direction|yaw", "0|10", 10},
  }));
  CAPTURE(column, cell);
  CHECK(sensor_with(column, cell).sensors.at(0).heading == yaw);
}

TEST_CASE("a sweep is a field of view, and a list is several sensors") {
  const Read sweep = sensor_with("name|camera:direction", "gate|270-0");
  CHECK(sweep.sensors.at(0).heading == 135.0);
  CHECK(sweep.sensors.at(0).fov == 90.0);
  check_says(sweep.remarks, "unless the file gives it a fov: sensor \"gate\"");
  CHECK(sensor_with("direction", "E-W").sensors.at(0).heading == 270.0);
  CHECK(sensor_with("direction", "0-359").sensors.at(0).fov == 360.0);
  CHECK(sensor_with("direction|fov", "0-90|30").sensors.at(0).fov == 30.0);
  const Read mast = sensor_with("direction", "N; 90");
  REQUIRE(mast.sensors.size() == 2);
  CHECK(mast.sensors[1].heading == 0.0);
  CHECK(mast.sensors[1].mention() == "sensor 1 of \"cams.csv\"");
}

TEST_CASE("a value that cannot be used is left out, and named with its sensor") {
  const auto [column, cell] = GENERATE(table<std::string, std::string>({
      {"range", "far"},
      {"range", "-3"},
      {"range", "0"},
      {"range", "12 kg"},
      {"range", "1,200"},
      {"range", "10-20"},
      {"fov", "400"},
      {"fov", "wide"},
      {"reach", "upper"},
      {"radius", "0"},
      {"direction", "90,270"},
      {"direction", "0,90"},
  }));
  const Read read = sensor_with("name|" + column, "gate|" + cell);
  REQUIRE(read.sensors.size() == 1);
  CHECK_FALSE(read.sensors[0].pose().has_own_optics());
  CHECK_FALSE(read.sensors[0].heading);
  check_says(read.remarks, "sensor \"gate\" has the ");
  check_says(read.remarks, '"' + cell + '"');
}

TEST_CASE("a bearing or a yaw that cannot be used is refused") {
  check_says(refusal_of([] { return sensor_with("name|bearing", "gate|NS"); }),
             R"(sensor "gate" has the bearing "NS")");
  check_says(refusal_of([] { return sensor_with("name|yaw", "gate|N"); }),
             R"(sensor "gate" has the yaw "N")");
}

TEST_CASE("numbers that are not read are listed, but not a result's") {
  check_says(sensor_with("distance|angle|owner|id|level|yaw|heading", "4 m|9|me|7|0|1|1").remarks,
             R"(the numbers under "angle", "distance";)");
  check_says(sensor_with("a|b|c|d|e|f|g", "1|1|1|1|1|1|1").remarks, R"("e" and 2 more)");
  CHECK_THAT(sensor_with("sensor|radius|fixed|trip", "1|5|0|3").remarks,
             !Catch::Contains("did not read"));
}

TEST_CASE("a doubt about a sensor is voiced") {
  const Read forward = sensor_with("direction", "forward");
  CHECK_FALSE(forward.sensors.at(0).heading);
  check_says(forward.remarks, "sensor 1 has the direction \"forward\"");
  const Read unitless = sensor_with("range", "1200 cm", std::nullopt);
  CHECK(unitless.sensors.at(0).range == 12.0);
  check_says(unitless.remarks, "taken to be the metre");
  check_says(sensor_with("bearing", "90,270").remarks, "for two bearings");
  check_says(sensor_with("ref|range", "K7|12").remarks, "range_m: sensor \"K7\"");
  CHECK_FALSE(io::detail::contains(sensor_with("range", "12000").remarks, "range_m"));
}

}  // namespace
}  // namespace reading::sensors
