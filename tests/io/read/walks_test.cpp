// A walker who stands still changes nothing about the walk.

#include "io/reading.hpp"

#include <cmath>
#include <string>
#include <vector>

namespace reading {
namespace {

std::string fixes(const std::vector<Point>& path, const std::string& tag = "trkpt") {
  std::string text;
  for (const Point p : path) {
    text.append("<").append(tag).append(" lon='").append(io::detail::exact(p.x));
    text.append("' lat='").append(io::detail::exact(p.y)) += "'/>";
  }
  return text;
}

std::string track(const std::vector<std::vector<Point>>& segments) {
  std::string text = "<trk>";
  for (const auto& segment : segments)
    text.append("<trkseg>").append(fixes(segment)) += "</trkseg>";
  return text + "</trk>";
}

/// What a receiver at rest records, within `metres` of `at`.
std::vector<Point> drift(Point at, double metres, int count = 40) {
  std::vector<Point> path{at};
  for (int i = 1; i < count; ++i)
    path.push_back(at + metres / 111'412 * Point{2 * std::cos(2.4 * i), std::sin(2.4 * i)});
  return path;
}

Shape walked(const std::string& body) {
  return site_from("a.gpx", "<gpx>" + body + "</gpx>", {.fill_closed_lines = true}).shape;
}

const std::vector<Point> first_half{yard[0], yard[1], yard[2]};
const std::vector<Point> second_half{{10.0019, 60.001}, yard[3], {10, 60.00003}};

TEST_CASE("a pause does not replace a walk around a field") {
  const double metres = GENERATE(0.0, 3.0);
  const int count = GENERATE(0, 1, 4, 40);
  const auto pause = [&](Point at) {
    return count > 0 ? drift(at, metres, count) : std::vector<Point>{};
  };
  for (const std::string& body : {track({pause(yard[0]), first_half, second_half}),
                                  track({first_half, pause(yard[2]), second_half}),
                                  track({first_half, second_half, pause({10.01, 60.01})}),
                                  track({pause(yard[0])}) + track({first_half, second_half})}) {
    INFO(body);
    CHECK(area_of(walked(body)) == Approx(111.598 * 111.412).epsilon(0.01));
  }
}

TEST_CASE("what encloses nothing does not replace an open walk or the waypoints") {
  for (const std::string& other :
       {track({drift(yard[3], 0)}), track({drift(yard[3], 3)}),
        "<rte>" + fixes(drift(yard[3], 0), "rtept") + "</rte>", std::string{"<rte/><trk/>"},
        "<rte>" + fixes({yard[0], yard[3], yard[2], yard[3], yard[0]}, "rtept") + "</rte>"}) {
    INFO(other);
    const Shape shape = walked(other + track({first_half}));
    CHECK(shape.polygons.empty());
    CHECK(shape.lines.at(shape.lines.size() - 1).size() == 3);
  }
  CHECK(walked(fixes(yard, "wpt") + track({drift(yard[3], 0)})).points.size() == 4);
  CHECK(walked(track({drift(yard[3], 0)})).points.size() == 1);
}

TEST_CASE("a long rest does not close an open walk, and a little site is no rest") {
  std::vector<Point> walk = drift(yard[0], 3, 2000);
  walk.insert(walk.end(), {yard[1], yard[2]});
  CHECK(walked(track({walk})).polygons.empty());
  CHECK(area_of(walked(track({{{10, 60}, {10.0001, 60}, {10.0001, 60.00005}, {10, 60}}}))) ==
        Approx(15.54).epsilon(0.01));
}

}  // namespace
}  // namespace reading
