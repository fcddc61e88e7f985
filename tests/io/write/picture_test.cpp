// What a picture shows is what its legend says, and no marker hides another.

#include "io/reading.hpp"

#include <cordon/io/write.hpp>

#include <pugixml.hpp>

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

namespace reading {
namespace {

const io::Site lawn{.shape = truth::rectangle(0, 0, 100, 60)};

cordon::Disc disc_of(pugi::xml_node circle) {
  return {{circle.attribute("cx").as_double(), circle.attribute("cy").as_double()},
          circle.attribute("r").as_double()};
}

bool paints(pugi::xml_node node, Point p) {
  if (node.name() == std::string{"circle"})
    return truth::distance(disc_of(node).center, p) < disc_of(node).radius;
  std::istringstream data{node.attribute("d").value()};
  std::vector<std::vector<Point>> rings;
  for (std::string part; std::getline(data, part, 'Z');) {
    std::ranges::replace(part, ',', ' ');
    std::istringstream numbers{part.substr(1)};
    rings.emplace_back();
    for (Point at; numbers >> at.x >> at.y;) rings.back().push_back(at);
  }
  return std::ranges::count_if(
             rings,
             [&](const auto& ring) { return truth::in_polygons({.polygons = {{ring}}}, p); }) %
             2 !=
         0;
}

/// The fills at `p`, from the last opaque one up.
std::string color_at(const pugi::xml_document& picture, Point p) {
  std::string layers = "#ffffff";
  for (const auto& found : picture.select_nodes("//*[@fill!='none'][@d or @r]")) {
    const pugi::xml_node node = found.node();
    if (!paints(node, p)) continue;
    if (!node.attribute("fill-opacity")) layers.clear();
    layers.append(node.attribute("fill").value()).append(node.attribute("fill-opacity").value());
  }
  return layers;
}

TEST_CASE("what is seen once has the colour of the legend") {
  io::Result result{.cover = {{{50, 30}}, 25, {0, 0}}, .region = true};
  const bool among_walls = GENERATE(false, true);
  if (among_walls)
    result.equipment = {{{25}}, {{{50, 30}}}, {{{30, 10}, {70, 10}, {70, 50}, {30, 50}}}};
  pugi::xml_document picture;
  REQUIRE(picture.load_string(to_svg(lawn, result).c_str()));
  const Point sensor = disc_of(picture.select_node("//circle[title]").node()).center;
  const pugi::xml_node words =
      picture.select_node("//text[starts-with(.,'seen') or starts-with(.,'sensor and')]").node();
  const Point swatch{words.attribute("x").as_double() - 10, words.attribute("y").as_double() - 4};
  CHECK(color_at(picture, sensor + Point{60, 0}) == color_at(picture, swatch));
  CHECK(color_at(picture, sensor + Point{400, 0}) != color_at(picture, swatch));
}

TEST_CASE("no badge hides another, a robot or the worst point") {
  io::Result result{
      .cover = {{{0, 0}, {0, 0}, {50, 30}, {51, 30}, {80, 40}, {20, 40}}, 20, {80, 40}},
      .trips = {{"Ada", {20, 40}}, {"Bo", {20, 40}}}};
  result.cover.centers.resize(20, {50, 31});
  pugi::xml_document picture;
  REQUIRE(picture.load_string(to_svg(lawn, result).c_str()));
  std::vector<cordon::Disc> markers;
  for (const auto& circle : picture.select_nodes("//circle[title and title!='Bo']"))
    markers.push_back(disc_of(circle.node()));
  REQUIRE(markers.size() == 21);
  const std::string cross = picture.select_node("//path[@stroke-width=6]/@d").attribute().value();
  markers.push_back(
      {{std::stod(cross.substr(1)) + 5, std::stod(cross.substr(cross.find(',') + 1)) + 5}, 7});
  for (std::size_t i = 0; i < markers.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      CHECK(truth::distance(markers[i].center, markers[j].center) >=
            markers[i].radius + markers[j].radius);
    }
  }
  CHECK(picture.select_node("//text[.='\u00d72']"));
}

TEST_CASE("where badges have no room, sensors on one spot are marked as such") {
  io::Result result{.cover = {{}, 20}};
  for (int x = 0; x < 30; ++x) {
    for (int y = 0; y < 30; ++y) result.cover.centers.push_back({1.0 * x, 1.0 * y});
  }
  CHECK(to_svg(lawn, result).find("several on one spot") == std::string::npos);
  result.cover.centers.push_back({7, 7});
  check_says(to_svg(lawn, result), "several on one spot");
}

}  // namespace
}  // namespace reading
