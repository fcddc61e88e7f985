#include "io/reading.hpp"

#include <cordon/io/write.hpp>

#include <sys/resource.h>
#include <pugixml.hpp>

#include <csignal>
#include <filesystem>
#include <string>
#include <vector>

namespace reading {
namespace {

using nlohmann::json;

const std::string hostile_name = "=1+1;@A <b>&\"x\"";

io::Site site_around(Point lonlat) {
  return {.name = hostile_name,
          .shape = truth::rectangle(-30, -20, 30, 20),
          .frame = io::Frame{lonlat},
          .in_metres = true};
}

const io::Result two_sensors{.cover = {{{-15, 0}, {15, 0.1}}, 25, {30, 20}, 24, {{{30, 20}, 1}}},
                             .names = {hostile_name}};

TEST_CASE("every list of centres reads back exactly") {
  const Scratch scratch;
  const io::Site planar{.shape = truth::rectangle(-30, -20, 30, 20)};
  for (const auto& [name, lonlat] : std::vector<std::pair<std::string, bool>>{{"a.json", true},
                                                                              {"a.geojson", true},
                                                                              {"a.KML", true},
                                                                              {"a.csv", true},
                                                                              {"b.json", false},
                                                                              {"b.geojson", false},
                                                                              {"b.csv", false},
                                                                              {"b.yaml", false}}) {
    INFO(name);
    io::Site site = lonlat ? site_around({179.99995, -16}) : planar;
    const io::Frame frame = site.frame;
    write_result(scratch.path(name), site, two_sensors);
    const auto positions = io::read_positions(scratch.path(name), site);
    REQUIRE(positions.size() == 2);
    for (std::size_t i = 0; i < 2; ++i) {
      CHECK(site.frame.to_file(positions[i].point) == frame.to_file(two_sensors.cover.centers[i]));
    }
    if (!name.ends_with("csv") && !name.ends_with("yaml")) CHECK(positions[0].name == hostile_name);
  }
  check_says(scratch.get("b.yaml"), "{x: -15.0, y: 0.0, z: 0.0}");
  check_says(scratch.get("a.csv"), R"(1,"'=1+1;'@A <b>&""x""",)");
}

TEST_CASE("written discs hold the whole disc and little more, anywhere on the Earth") {
  const Scratch scratch;
  for (const Point origin :
       {Point{10, 60}, Point{180, -16}, Point{-179.9, 75}, Point{30, 89.9}, Point{0, -90}}) {
    for (const double radius : {25.0, 2e5}) {
      INFO(origin.x << " " << origin.y << " " << radius);
      const io::Site site = site_around(origin);
      write_result(scratch.path("a.geojson"), site, {.cover = {{{3, 4}}, radius}});
      const json geometry = json::parse(scratch.get("a.geojson"))["features"][1]["geometry"];
      Shape drawn;
      for (const json& part : geometry["type"] == "Polygon" ? json::array({geometry["coordinates"]})
                                                            : geometry["coordinates"]) {
        auto& ring = drawn.polygons.emplace_back().outer;
        for (const json& at : part[0]) ring.push_back({at[0], at[1]});
        CHECK(ring.front() == ring.back());
        CHECK(ring_area(ring) > 0);
        CHECK(std::ranges::all_of(ring, [](Point p) { return std::abs(p.x) <= 180; }));
      }
      for (int step = 0; step < 500; ++step) {
        const Point way = radius * Point{std::cos(step), std::sin(step)};
        REQUIRE(truth::in_polygons(drawn, site.frame.to_file(Point{3, 4} + way)));
        REQUIRE_FALSE(truth::in_polygons(drawn, site.frame.to_file(Point{3, 4} + 1.003 * way)));
      }
    }
  }
}

TEST_CASE("each vehicle gets a plan, which keeps the site's fence") {
  const Scratch scratch;
  const std::string fence =
      R"({"circles":[],"polygons":[{"inclusion":true,"polygon":[[59.99,9.99],[59.99,10.01],[60.01,10.01],[60.01,9.99]],"version":1}],"version":2})";
  io::Site site = site_from("a.plan", "{\"geoFence\":" + fence + "}");
  site.rules.fixed = {two_sensors.cover.centers[0]};
  io::Result result = two_sensors;
  result.trips = {{"Ada", site.frame.pin({10.0001, 60.0002}), 1}};
  CHECK(write_result(scratch.path("f.plan"), site, result, {35}) ==
        std::vector{scratch.path("f-02.plan")});
  CHECK(scratch.file_count() == 1);
  const json plan = json::parse(scratch.get("f-02.plan"));
  const Point post = site.frame.to_file(result.cover.centers[1]);
  CHECK(plan["fileType"] == "Plan");
  CHECK(plan["geoFence"] == json::parse(fence));
  CHECK(plan["rallyPoints"]["version"] == 2);
  CHECK(plan["mission"]["plannedHomePosition"] == json{60.0002, 10.0001, 0});
  CHECK(plan["mission"]["items"].front()["command"] == 22);
  CHECK(plan["mission"]["items"].back()["command"] == 17);
  CHECK(plan["mission"]["items"].back()["params"] == json{0, 0, 0, nullptr, post.y, post.x, 35});
}

TEST_CASE("a caller's keep-out is in the fence, and a way within the clearance is refused") {
  const Scratch scratch;
  io::Site site = site_around({10, 60});
  site.rules = {.keep_out = truth::rectangle(-5, 3, 5, 10), .clearance = 2};
  io::Result result = two_sensors;
  result.trips = {{"Ada", {-20, 0}, 1}};
  write_result(scratch.path("f.plan"), site, result, {35});
  CHECK(json::parse(scratch.get("f-02.plan"))["geoFence"]["polygons"].at(0)["inclusion"] == false);
  site.rules.clearance = 4;
  CHECK_THROWS_AS(write_result(scratch.path("g.plan"), site, result, {35}), cordon::NoCover);
  CHECK(scratch.file_count() == 2);
}

TEST_CASE("pictures are well-formed, and names in them stay text") {
  io::Site site = site_around({10, 60});
  site.rules = {
      .allowed = site.shape, .keep_out = truth::rectangle(0, 0, 5, 5), .fixed = {{-15, 0}}};
  const io::Site one_point{.name = "\xff\x01", .shape = {.points = {{1, 1}}}};
  const std::vector<io::Result> table{{.cover = {{{1, 1}}}, .k = 1}, {.cover = {{{1, 1}}}, .k = 2}};
  for (const std::string& text :
       {to_svg(one_point, table[0]), to_svg(one_point, table), to_svg(site, two_sensors)}) {
    CHECK(pugi::xml_document{}.load_string(text.c_str()));
    CHECK(io::detail::is_utf8(text));
    CHECK(text.find("nan") == std::string::npos);
    CHECK(text.find("inf") == std::string::npos);
  }
  pugi::xml_document picture;
  picture.load_string(to_svg(site, two_sensors).c_str());
  std::string words;
  for (const auto& text : picture.select_nodes("//text"))
    words += text.node().child_value() + std::string{"|"};
  for (const char* part : {hostile_name.c_str(), "radius 25 m", "within 4.17%", "|1|2|", "keep-out",
                           "worst point", "|10 m|"}) {
    check_says(words, part);
  }
}

TEST_CASE("an output that cannot be right is refused") {
  const Scratch scratch;
  const io::Site planar = io::read_site(scratch.put("site.csv", "0,0\n1,1"));
  const io::Site earth = site_around({10, 60});
  std::filesystem::create_symlink(scratch.path("site.csv"), scratch.path("link.csv"));
  const auto refusal_for = [&](const std::string& name, const io::Site& site) {
    return refusal_of([&] { write_result(scratch.path(name), site, two_sensors); });
  };
  check_says(refusal_for("./site.csv", planar), "never written over");
  check_says(refusal_for("link.csv", planar), "never written over");
  check_says(refusal_for("a.kml", planar), "longitude");
  check_says(refusal_for("a.yaml", earth), "map's frame");
  check_says(refusal_for("a.plan", earth), "--altitude");
  check_says(refusal_for("a.dxf", earth), "extension");
  check_says(refusal_for("none/a.svg", earth), "folder");
  CHECK(scratch.file_count() == 2);
}

TEST_CASE("a write that fails leaves the old file, and nothing else") {
  const Scratch scratch;
  scratch.put("a.svg", "old");
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{100, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const std::string said = refusal_of([&] {
    write_result(scratch.path("a.svg"), site_around({10, 60}), two_sensors);
  });
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  check_says(said, "a.svg: cannot be written");
  CHECK(scratch.get("a.svg") == "old");
  CHECK(scratch.file_count() == 1);
}

}  // namespace
}  // namespace reading
