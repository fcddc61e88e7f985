// Fences, rally points and their altitudes, as Mission Planner and QGroundControl save them.

#include "io/reading.hpp"

#include <nlohmann/json.hpp>

#include <string>

namespace reading {
namespace {

using nlohmann::json;

const std::string home_row = "QGC WPL 110\n0 1 0 16 0 0 0 0 60.0005 10.001 480 1\n";

std::string yard_commands(const std::string& group = "0") {
  std::string rows;
  for (const char* at : {"60 10", "60 10.002", "60.001 10.002", "60.001 10"})
    rows.append("1 0 3 5001 4 ").append(group).append(" 0 0 ").append(at) += " 0 1\n";
  return rows;
}

/// A rally point and a breach-return point.
std::string refuges(int frame, int altitude) {
  std::string rows;
  for (const char* command : {" 5100", " 5000"}) {
    rows.append("5 0 ").append(std::to_string(frame)).append(command);
    rows.append(" nan nan nan nan 60.0002 10.0005 ").append(std::to_string(altitude)) += " 1\n";
  }
  return rows;
}

TEST_CASE("an altitude becomes one above the home") {
  for (const auto& [frame, altitude] : {std::pair{0, 520}, {5, 520}, {3, 40}, {6, 40}}) {
    const io::Site site =
        site_from("a.waypoints", home_row + yard_commands() + refuges(frame, altitude));
    CHECK(json::parse(site.rally_points) == json::array({{60.0002, 10.0005, 40}}));
    CHECK(json::parse(site.geofence)["breachReturn"] == json{60.0002, 10.0005, 40});
    CHECK(site.remarks.warnings.empty());
  }
  const io::Site low = site_from("a.waypoints", home_row + yard_commands() + refuges(0, 40));
  check_says(all_of(low.remarks.warnings), "440 m below the file's home");
}

TEST_CASE("a refuge whose altitude above the home is unknown is left out with a warning") {
  const auto check_left_out = [](const std::string& head, const std::string& rows,
                                 const std::string& why) {
    const io::Site site = site_from("a.waypoints", head + yard_commands() + rows);
    CHECK(site.rally_points.empty());
    CHECK_FALSE(json::parse(site.geofence).contains("breachReturn"));
    check_says(all_of(site.remarks.warnings), "left out the rally point on line 7: " + why);
  };
  for (const int frame : {10, 11})
    check_left_out(home_row, refuges(frame, 40), "its altitude is above the terrain");
  check_left_out(home_row, refuges(0, 0), "its altitude above sea level is 0");
  check_left_out(home_row, refuges(2, 40), "its frame has no altitude");
  for (const char* head :
       {"QGC WPL 110\n\n", "QGC WPL 110\n0 1 0 16 0 0 0 0 0 0 480 1\n",
        "QGC WPL 110\n0 1 0 16 0 0 0 0 60 10 0 1\n", "QGC WPL 110\n0 1 3 16 0 0 0 0 60 10 30 1\n",
        "QGC WPL 110\n1 0 0 16 0 0 0 0 60 10 480 1\n"})
    check_left_out(head, refuges(0, 520), "its altitude is above sea level");
  check_says(refusal("a.waypoints", home_row + yard_commands() + refuges(1, 40)),
             "line 7: frame 1 has no latitude");
}

TEST_CASE("the circle around the home is an inclusion") {
  const std::string circle = "1 0 0 5005 30 0 0 0 0 0 0 1\n";
  const io::Site site = site_from("a.waypoints", home_row + yard_commands() + circle);
  CHECK(area_of(site.shape) == Approx(900 * 3.14159).epsilon(0.01));
  CHECK(json::parse(site.geofence)["circles"][0]["circle"] ==
        json{{"center", {60.0005, 10.001}}, {"radius", 30}});
  check_says(all_of(site.remarks.warnings), "does not follow a vehicle");
  check_says(refusal("a.waypoints", "QGC WPL 110\n" + circle), "line 2: command 5005");
}

TEST_CASE("no command of a fence is dropped in silence") {
  const auto warnings_on = [](const std::string& rows) {
    return all_of(site_from("a.waypoints", home_row + yard_commands("1") + rows).remarks.warnings);
  };
  check_says(warnings_on("5 0 3 5003 40 2 0 0 60.0005 10.001 0 1"), "in 2 groups");
  CHECK(warnings_on("5 0 3 5003 40 1 0 0 60.0005 10.001 0 1").empty());
  check_says(warnings_on("5 0 2 5042 nan 0 0 0 nan nan 0 1"), "unknown: 5042");
  CHECK(warnings_on("5 0 2 42600 nan 0 0 0 nan nan 0 1").empty());
  check_says(warnings_on(refuges(3, 40) + refuges(3, 50)), "an earlier line gave it");
  check_says(
      refusal("a.waypoints", home_row + yard_commands() + "5 0 3 5003 40 2 0 0 60.01 10 0 1"),
      "no area in common; they are in several groups");
  check_says(refusal("a.waypoints", home_row + "1 0 3 5003 2e6 0 0 0 60 10 0 1"), "line 3");
  check_says(refusal("a.waypoints", home_row + "1 0 3 5001 3.5 0 0 0 60 10 0 1"), "whole");
}

TEST_CASE("a file of rally points alone is carried along, or read as points") {
  const Scratch scratch;
  for (const auto& file :
       {scratch.put("rally.waypoints", home_row + "1 0 0 5100 0 0 0 0 60.0002 10.0005 520 1"),
        scratch.put("rally.plan",
                    R"({"geoFence":{},"rallyPoints":{"points":[[60.0002,10.0005,"40"]]}})")}) {
    io::Site site = site_from("a.waypoints", home_row + yard_commands());
    CHECK(io::read_shape(file, io::Role::keep_out, site).empty());
    CHECK(json::parse(site.rally_points) == json::array({{60.0002, 10.0005, 40}}));
    CHECK(site.frame.to_file(io::read_positions(file, site).at(0).point) ==
          Point{10.0005, 60.0002});
    CHECK(io::read_site(file).shape.points.size() == 1);
  }
}

TEST_CASE("what a plan has beyond shapes and altitudes is named") {
  const io::Site site = site_from("a.plan", R"({"rallyPoints":{"points":[[60,10],[60,10,null]]},
    "geoFence":{"breachReturn":[60,10],"circles":[{"inclusion":true,"homeCentered":true,
    "ceiling":120,"circle":{"center":[60,10],"radius":50}}]}})");
  CHECK(site.rally_points.empty());
  for (const char* part : {"rally point at (10, 60), which has no altitude", "breach-return point",
                           "does not follow a vehicle", "left out \"ceiling\""})
    check_says(all_of(site.remarks.warnings), part);
}

}  // namespace
}  // namespace reading
