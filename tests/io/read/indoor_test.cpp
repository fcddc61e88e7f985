#include "io/reading.hpp"

#include <minizip/zip.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace indoor_test {

namespace io = cordon::io;
using cordon::Point;
using Json = nlohmann::json;
using reading::all_of;
using reading::area_of;
using reading::check_says;
using Use = io::Survey::Use;

/// Metres east and north of a place on the equator.
Json at(double x, double y) { return {10 + x / 111'319.49, y / 110'574.28}; }

Json ring(double left, double bottom, double right, double top) {
  return {at(left, bottom), at(right, bottom), at(right, top), at(left, top), at(left, bottom)};
}

Json feature(const char* type, const Json& coordinates, const char* properties) {
  return {{"type", "Feature"},
          {"properties", Json::parse(properties)},
          {"geometry", {{"type", type}, {"coordinates", coordinates}}}};
}

/// It is 4 m deep.
Json room(double left, double right, const char* properties = "{}") {
  return feature("Polygon", Json::array({ring(left, 0, right, 4)}), properties);
}

Json door(double x, const char* properties) { return feature("Point", at(x, 2), properties); }

std::string collection(const std::vector<Json>& features) {
  return Json{{"type", "FeatureCollection"}, {"features", features}}.dump();
}

io::ReadOptions with_walls(std::vector<io::Property> where = {}) {
  return {.where = std::move(where), .keep_lines = true, .find_floor = true};
}

io::Site site_of(const std::vector<Json>& features, const io::ReadOptions& options = with_walls()) {
  return reading::site_from("map.geojson", collection(features), options);
}

std::string refusal(const std::vector<Json>& features,
                    const io::ReadOptions& options = with_walls()) {
  return reading::refusal("map.geojson", collection(features), options);
}

double wall_length(const io::Site& site) { return truth::total_length(site.shape.lines); }

void check_floor(const io::Site& site, double area, double walls) {
  CHECK(area_of(site.shape) == Approx(area).margin(0.01));
  CHECK(wall_length(site) == Approx(walls).margin(0.01));
}

/// Such as "0:2* 1:1", where a star means taken.
std::string listed(const std::vector<io::Survey::Part>& parts) {
  std::string text;
  for (const auto& [name, count, use] : parts) {
    text.append(text.empty() ? "" : " ").append(name).append(":").append(std::to_string(count));
    text.append(use == Use::taken ? "*" : "");
  }
  return text;
}

TEST_CASE("features that share an edge have a wall there, if a floor is wanted") {
  const std::vector<Json> rooms{room(0, 5), room(5, 10)};
  const io::Site site = site_of(rooms);
  check_floor(site, 40, 4);
  check_says(all_of(site.remarks.notes), "an edge that two features share is a wall");
  CHECK(site.survey.floor.value_or(cordon::Floor{}).rooms == 2);
  check_floor(site_of(rooms, {.keep_lines = true}), 40, 0);
  check_floor(site_of({room(0, 5), feature("Polygon", Json::array({ring(3, 1, 10, 3)}), "{}")}), 30,
              0);
  const Json parts =
      Json::array({Json::array({ring(0, 0, 5, 4)}), Json::array({ring(5, 0, 9, 4)})});
  check_floor(site_of({feature("MultiPolygon", parts, "{}"), room(9, 10)}), 40, 4);
}

TEST_CASE("an overlap is no shared edge, and gets a warning") {
  const io::Site merged = site_of({room(0, 6), room(5, 10)});
  check_floor(merged, 40, 0);
  check_says(all_of(merged.remarks.warnings), "merged polygons that overlap");
  const Json clockwise = feature("Polygon", Json::array({ring(10, 1, 5, 3)}), "{}");
  const io::Site adjoining = site_of({room(0, 5), clockwise});
  check_floor(adjoining, 30, 2);
  CHECK(adjoining.remarks.warnings.empty());
  check_says(all_of(site_of({room(0, 5), room(5, 10), room(0, 20)}).remarks.warnings),
             "polygons overlap");
}

TEST_CASE("a polygon with the use of a room is one, and hides no untagged floor") {
  const char* const use =
      GENERATE(R"({"indoor": "yes", "shop": "shoes"})", R"({"room": "office", "level": "0"})");
  check_floor(
      site_of({room(0, 10, R"({"indoor": "corridor"})"), room(0, 4, use), room(50, 54, use)}), 40,
      4);
  check_floor(site_of({room(4, 10), room(0, 4, use)}), 40, 4);
}

TEST_CASE("plain polygons keep their walls in any unit and any format") {
  io::ReadOptions options = with_walls();
  options.crs = "planar";
  const io::Site site = reading::site_from(
      "rooms.csv",
      "name;wkt\na;POLYGON((0 0,.1 0,.1 1,0 1,0 0))\nb;POLYGON((.1 0,.2 0,.2 1,.1 1,.1 0))\n",
      options);
  check_floor(site, 0.2, 1);
}

TEST_CASE("the cut along the antimeridian is no wall") {
  const auto part = [](double west, double east, double south) {
    const double north = south + 1e-4;
    const Json corners{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}};
    return feature("Polygon", Json::array({corners}), "{}");
  };
  std::vector<Json> halves{part(179.9999, 180, 0), part(-180, -179.9999, 0)};
  CHECK(site_of(halves).shape.lines.empty());
  halves.insert(halves.end(), {part(179.9999, 180, 1e-4), part(-180, -179.9999, 1e-4)});
  CHECK(wall_length(site_of(halves)) == Approx(22.264).margin(0.01));
}

TEST_CASE("tags tell rooms, corridors, columns, walls and doors from the rest") {
  const std::vector<Json> map{
      room(0, 5, R"({"indoor": "room"})"),
      room(5, 10, R"({"tags": {"indoor": "corridor"}})"),
      feature("LineString", ring(10, 0, 15, 4), R"({"indoor": "area"})"),
      feature("Polygon", Json::array({ring(7, 1, 8, 2)}), R"({"indoor": "column"})"),
      feature("LineString", {at(12, 0), at(12, 3)}, R"({"indoor": "wall"})"),
      feature("LineString", {at(1, 1), at(14, 1)}, R"({"highway": "footway"})"),
      room(-1, 16, R"({"building": "yes"})"),
      door(5, R"({"door": "hinged", "width": "110 cm"})"),
      door(0, R"({"entrance": "main"})")};
  const io::Site site = site_of(map);
  check_floor(site, 59, 4 - 1.1 + 3);
  CHECK(site.survey.left_out.polygons.size() == 1);
  CHECK(site.survey.left_out.lines.size() == 1);
  check_says(all_of(site.remarks.notes), "2 rooms and 1 inner door");
  CHECK(site.remarks.warnings.empty());

  io::ReadOptions shut = with_walls();
  shut.closed_doors = true;
  check_floor(site_of(map, shut), 59, 4 + 3);
  check_floor(site_of(map, with_walls({{"indoor", "room"}, {"indoor", "corridor"}})), 40, 4 - 1.1);
}

TEST_CASE("the outline of a storey is floor only where it has no corridors") {
  std::vector<Json> map{room(0, 5, R"({"indoor": "room"})"), room(0, 20, R"({"indoor": "level"})")};
  check_floor(site_of(map), 80, 4);
  map.push_back(room(5, 8, R"({"indoor": "corridor"})"));
  check_floor(site_of(map), 32, 4);
}

TEST_CASE("a few rooms in a large building get a warning") {
  const io::Site site =
      site_of({room(0, 5, R"({"indoor": "room"})"), room(0, 90, R"({"building": "yes"})")});
  check_says(all_of(site.remarks.warnings), "a small part");
}

TEST_CASE("levels are lists and ranges") {
  using io::detail::Levels;
  using io::detail::levels_in;
  CHECK(levels_in("1; 0;1.0") == Levels{"0", "1"});
  CHECK(levels_in("-2--1;3-4") == Levels{"-1", "-2", "3", "4"});
  CHECK(levels_in("-1-1") == Levels{"-1", "0", "1"});
  CHECK(levels_in("-0;0.5;B-1") == Levels{"0", "0.5", "B-1"});
  CHECK(levels_in("0-999999") == Levels{"0-999999"});
}

TEST_CASE("of several levels one must be picked, with what reaches it from others") {
  const std::vector<Json> map{room(0, 5, R"({"indoor": "room", "level": "-1-1"})"),
                              room(5, 10, R"({"indoor": "room", "level": 0, "repeat_on": "1"})"),
                              room(5, 7, R"({"indoor": "room", "level": "-1"})"),
                              door(5, R"({"door": "yes", "level": "1"})"),
                              door(5, R"({"door": "yes"})")};
  check_says(refusal(map), "3 levels (-1, 0, 1)");
  check_says(refusal(map, with_walls({{"level", "-1"}, {"level", "1"}})), "--where level=0");
  check_floor(site_of(map, with_walls({{"level", "-1"}})), 28, 4);
  check_floor(site_of(map, with_walls({{"level", "0"}, {"indoor", "room"}})), 40, 4);
  check_floor(site_of(map, with_walls({{"level", "1"}, {"indoor", "room"}})), 40, 3.1);
  CHECK(listed(site_of(map, with_walls({{"level", "-1"}})).survey.levels) == "-1:2* 0:2 1:3");
  CHECK(listed(site_of(map, {}).survey.levels) == "-1:2* 0:2* 1:3*");
}

TEST_CASE("untagged levels are storeys only if they lie on each other") {
  const std::vector<Json> stacked{room(0, 9, R"({"floor": "G"})"), room(0, 5, R"({"floor": 1})")};
  check_says(refusal(stacked), R"(2 levels (1, "G"))");
  check_says(refusal(stacked), "--where floor=1");
  check_floor(site_of({room(0, 5, R"({"level": "high"})"), room(6, 9, R"({"level": "low"})")}), 32,
              0);

  io::Site site = site_of({room(0, 20)});
  const Scratch scratch;
  const auto file = scratch.put("walls.geojson", collection(stacked));
  check_says(reading::refusal_of(
                 [&] { return io::read_shape(file, io::Role::obstacle, site, with_walls()); }),
             "--obstacle-where floor=1");
}

TEST_CASE("levels may be arrays, or go by a name") {
  const std::vector<Json> map{room(0, 9, R"({"level": [0]})"), room(0, 5, R"({"level": [1, 2]})")};
  check_says(refusal(map), "3 levels (0, 1, 2)");
  check_floor(site_of(map, with_walls({{"level", "0"}})), 36, 0);
  check_floor(site_of(map, {.where = {{"level", "2"}}}), 20, 0);
  check_says(refusal({room(0, 9, R"({"level_name": "A"})"), room(0, 5, R"({"level_name": "B"})")}),
             R"(--where level_name="A")");
}

TEST_CASE("a wall that is lost for want of a level gets a warning") {
  const std::vector<Json> map{room(0, 9, R"({"indoor": "room", "level": 0})"),
                              room(1, 2, R"({"indoor": "column"})"),
                              room(0, 9, R"({"building": "yes"})"),
                              feature("LineString", {at(5, 0), at(5, 3)}, R"({"indoor": "wall"})")};
  check_says(all_of(site_of(map, with_walls({{"level", "0"}})).remarks.warnings),
             "2 rooms, walls or columns of no level");
  CHECK(site_of(map, with_walls({{"level", "0"}, {"indoor", "room"}})).remarks.warnings.empty());
}

TEST_CASE("sensors and obstacles keep to the site's level") {
  const Scratch scratch;
  const auto wall = [](double x, const char* properties) {
    return feature("LineString", {at(x, 0), at(x, 3)}, properties);
  };
  const auto walls = scratch.put(
      "walls.geojson",
      collection({wall(2, R"({"level": "0;1"})"), wall(4, R"({"level": 2})"), wall(6, "{}")}));
  const auto cameras =
      scratch.put("cams.csv", "lon,lat,floor\n10.00001,0,2\n10.00002,0,0.0\n10.00003,0,\n");
  const std::vector<Json> map{room(0, 9, R"({"level": 0, "level_name": "Ground"})")};
  io::Site site = site_of(
      map,
      with_walls({GENERATE(io::Property{"level", "0"}, io::Property{"level_name", "ground"})}));
  CHECK(io::read_shape(walls, io::Role::obstacle, site).lines.size() == 2);
  CHECK(io::read_shape(walls, io::Role::obstacle, site, {.where = {{"level", "2"}}}).lines.size() ==
        1);
  const auto sensors = io::read_sensors(cameras, site);
  REQUIRE(sensors.size() == 2);
  CHECK(sensors[0].number == 2);
  check_says(all_of(site.remarks.notes), "left out 1 obstacle on other levels");
  check_says(all_of(site.remarks.notes), "left out 1 sensor on other levels");
  const auto upstairs = scratch.put("up.csv", "lon,lat,level\n10,0,1\n");
  check_says(reading::refusal_of([&] { return io::read_sensors(upstairs, site); }), "all of it");

  site = site_of(map);
  CHECK(io::read_shape(walls, io::Role::obstacle, site).lines.size() == 3);
  CHECK(io::read_sensors(cameras, site).size() == 3);
  check_says(all_of(site.remarks.warnings), R"(obstacles are on several levels ("0", "1", "2"))");
  check_says(all_of(site.remarks.warnings), R"(sensors are on several levels ("0", "2"))");
}

TEST_CASE("a star in a wanted value stands for any text") {
  const std::vector<Json> map{room(0, 1, R"({"name": "East Hall"})"),
                              room(2, 4, R"({"name": "Hallway"})"), room(5, 9, R"({"ref": 1})")};
  const auto picked = [&](const char* pattern) {
    return std::lround(area_of(site_of(map, {.where = {{"name", pattern}}}).shape) / 4);
  };
  CHECK(picked("*hall") == 1);
  CHECK(picked("hall*") == 2);
  CHECK(picked("*HALL*") == 3);
  CHECK(picked("*") == 3);
  CHECK(picked("e*t*l") == 1);
  check_says(refusal(map, {.where = {{"name", "hallw*way"}}}), "picks nothing");
}

/// The files of a building whose lift calls ordinal 0 "1".
std::vector<std::pair<std::string, std::string>> imdf_files() {
  const auto typed = [](const char* type, Json one, const char* id = "x") {
    one["feature_type"] = type;
    one["id"] = id;
    return one;
  };
  const auto unit = [&](double left, double right, const char* properties) {
    return typed("unit", room(left, right, properties));
  };
  const char* const ground = R"({"ordinal": 0, "name": {"de": "EG", "en": "Ground"},
                                 "short_name": {"en": "1"}})";
  const char* const top = R"({"ordinal": 1, "name": {"en": "Attic"}})";
  const Json far_away{{-122, 37}, {-122, 37.00001}};
  return {{"unit.geojson", collection({unit(0, 5, R"({"category": "office", "level_id": "a"})"),
                                       unit(5, 8, R"({"category": "walkway", "level_id": "a"})"),
                                       unit(8, 9, R"({"category": "ramp", "level_id": "a"})"),
                                       unit(9, 10, R"({"category": "concrete", "level_id": "a"})"),
                                       unit(0, 3, R"({"category": "room", "level_id": "b"})")})},
          {"opening.geojson",
           collection({typed("opening",
                             feature("LineString", {at(5, 1), at(5, 2.5)}, R"({"level_id": "a"})")),
                       typed("opening", feature("LineString", far_away, R"({"level_id": "a"})"))})},
          {"level.geojson", collection({typed("level", room(0, 10, ground), "a"),
                                        typed("level", room(0, 10, top), "b")})},
          {"manifest.json", R"({"version": "1.0.0"})"}};
}

TEST_CASE("IMDF is read from an archive, a folder or its file of units") {
  const Scratch scratch;
  zipFile zip = zipOpen(scratch.path("venue.zip").c_str(), APPEND_STATUS_CREATE);
  for (const auto& [name, text] : imdf_files()) {
    scratch.put(name, text);
    zipOpenNewFileInZip(zip, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, 0, 0);
    zipWriteInFileInZip(zip, text.data(), static_cast<unsigned>(text.size()));
    zipCloseFileInZip(zip);
  }
  zipClose(zip, nullptr);
  const auto path = scratch.path(GENERATE("venue.zip", "", "unit.geojson"));
  check_says(reading::refusal_of([&] { return io::read_site(path, with_walls()); }),
             R"(2 levels ("Ground", "Attic"))");
  for (const char* level : {"ground", "EG", "a", "0", "1"})
    check_floor(io::read_site(path, with_walls({{"level", level}})), 36, 2.5);
  const io::Site attic = io::read_site(path, with_walls({{"ordinal", "1"}}));
  check_floor(attic, 40, 4);  // it has no walkway, so the rest of it is one
  CHECK(std::ranges::count(attic.survey.picked_levels, "b") > 0);
  CHECK(std::ranges::count(attic.survey.picked_levels, "1") == 0);  // that names the ground floor
  check_says(listed(attic.survey.layers), "unit:5*");
  check_says(listed(attic.survey.layers), "opening:2");
}

TEST_CASE("the units of IMDF alone have levels by identifier") {
  const std::string units = imdf_files()[0].second;
  check_says(reading::refusal("unit.geojson", units, with_walls()), R"(("a", "b"))");
  check_floor(reading::site_from("unit.geojson", units, with_walls({{"level", "a"}})), 36, 4);
}

}  // namespace indoor_test
