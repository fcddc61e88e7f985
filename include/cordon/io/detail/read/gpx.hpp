#pragma once

// Reads GPX: tracks and routes as lines, and waypoints as points.

#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/walks.hpp>
#include <cordon/io/detail/read/xml.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cordon::io::detail {

inline Point gpx_position(const XmlFile& xml, pugi::xml_node node) {
  const auto coordinate = [&](const char* name) {
    const std::string plain = with_plain_signs(node.attribute(name).value());
    const auto value = parse_coordinate(trim(plain));
    if (!value)
      xml.fail(node.offset_debug(), std::string{"in "} + name + ", " + why_no_coordinate(plain));
    return *value;
  };
  return {coordinate("lon"), coordinate("lat")};
}

inline Properties gpx_properties(pugi::xml_node node) {
  Properties properties;
  for (const pugi::xml_node child : node.children()) {
    if (is_one_of(tag_of(child), {"name", "desc", "type"}))
      properties.push_back({std::string{tag_of(child)}, text_in(child)});
  }
  return properties;
}

/// A route, or a track. None of its segments is empty.
struct GpxWay {
  pugi::xml_node node;
  bool is_track;
  std::vector<Path> segments{};
};

inline std::vector<GpxWay> gpx_ways(const XmlFile& xml) {
  std::vector<GpxWay> ways;
  const auto add_segment = [&](pugi::xml_node node, std::string_view tag) {
    Path path;
    for_each_below(node, tag, [&](pugi::xml_node at) { path.push_back(gpx_position(xml, at)); });
    if (!path.empty()) ways.back().segments.push_back(std::move(path));
  };
  for_each_below(xml.root(), "rte", [&](pugi::xml_node route) {
    ways.push_back({route, false});
    add_segment(route, "rtept");
  });
  for_each_below(xml.root(), "trk", [&](pugi::xml_node track) {
    ways.push_back({track, true});
    for_each_below(track, "trkseg", [&](pugi::xml_node part) { add_segment(part, "trkpt"); });
    if (ways.back().segments.empty()) add_segment(track, "trkpt");
  });
  return ways;
}

inline void read_gpx(std::string_view text, Document& document) {
  const XmlFile xml{text, document.options.limits};
  document.crs = "lonlat";
  bool has_waypoints = false;
  for_each_below(xml.root(), "wpt", [&](pugi::xml_node node) {
    document.add({.points{gpx_position(xml, node)}}, gpx_properties(node));
    has_waypoints = true;
  });
  std::vector<GpxWay> ways = gpx_ways(xml);
  double widest = 0;
  for (const GpxWay& way : ways) {
    for (const Path& segment : way.segments) widest = std::max(widest, spread_of(segment));
  }
  std::size_t pauses = 0;
  for (GpxWay& way : ways) {
    if (way.is_track) way.segments = walks_of(std::move(way.segments), widest, document.remarks);
    Shape shape;
    for (Path& line : way.segments) {
      if (spread_of(line) > 0) {
        shape.lines.push_back(std::move(line));
      } else {
        shape.points.push_back(line[0]);
      }
    }
    // Where a walker stood still counts only in a file that has nothing else.
    if (!shape.points.empty() && (widest > 0 || has_waypoints || !shape.lines.empty())) {
      pauses += std::exchange(shape.points, {}).size();
      if (shape.empty()) continue;
    }
    document.add(std::move(shape), gpx_properties(way.node));
  }
  if (pauses > 0) {
    document.remarks.notes.push_back("left out " + counted(pauses, "segment") +
                                     " in which the position stays on one spot");
  }
}

}  // namespace cordon::io::detail
