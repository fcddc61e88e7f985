#pragma once

// Warns of walls on layers that were left out: on the floor, or as a wing beside it.

#include <cordon/floor/detail/parallels.hpp>
#include <cordon/floor/detail/tidy_lines.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/io/detail/read/dxf/wall_look.hpp>
#include <cordon/io/detail/shape/measures.hpp>
#include <cordon/io/detail/text/mentions.hpp>
#include <cordon/io/remarks.hpp>
#include <cordon/io/survey.hpp>

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace cordon::io::detail {

/// In metres, the faces of the walls of one room.
inline constexpr double walls_of_a_room = 20;

/// For each end `2 * i` or `2 * i + 1` of the segments, the end at which the one that goes on from
/// it leaves off, if that turns by under 30 degrees.
inline std::vector<cordon::detail::Index> onward_ends(
    const std::vector<cordon::detail::Segment>& segments, double unit) {
  constexpr double stride = 0.02;  // metres
  const auto step = [&](const cordon::detail::Segment& line) {
    return (stride / unit / line.length()) * (line.b - line.a);
  };
  Path ways_in;
  for (const auto& line : segments) append(ways_in, {line.b - step(line), line.a + step(line)});
  const cordon::detail::SegmentTree tree{ways_in};
  std::vector<cordon::detail::Index> onward;
  for (const auto& line : segments) {
    for (const Point p : {line.a - step(line), line.b + step(line)})
      onward.push_back(tree.nearest(p, stride / unit / 2).index);
  }
  return onward;
}

/// The segments that are part of a nearly straight run which is longer than furniture.
inline std::vector<cordon::detail::Segment> long_runs(std::vector<cordon::detail::Segment> segments,
                                                      double unit) {
  constexpr double longest_furniture = 2.2;  // metres
  constexpr double straight = 0.95;          // chord over length, at a radius of 2 m
  constexpr int most_steps = 64;
  std::erase_if(segments, [](const auto& line) { return !(line.length() > 0); });
  const auto onward = onward_ends(segments, unit);
  std::vector<cordon::detail::Segment> found;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    double length = segments[i].length();
    const auto go_on = [&](std::size_t end) {
      for (int step = 0; step < most_steps && length * unit <= longest_furniture &&
                         onward[end] != cordon::detail::no_index;
           ++step) {
        end = onward[end];
        length += segments[end / 2].length();
      }
      return end % 2 == 0 ? segments[end / 2].a : segments[end / 2].b;
    };
    const Point first = go_on(2 * i);
    const Point last = go_on(2 * i + 1);
    if (length * unit > longest_furniture &&
        cordon::detail::distance(first, last) > straight * length)
      found.push_back(segments[i]);
  }
  return found;
}

inline cordon::detail::Parallels beside(const cordon::detail::SegmentTree& all,
                                        const cordon::detail::Segment& line, double unit) {
  constexpr double largest_tile = 2;  // metres
  constexpr std::size_t patience = 400;
  return parallels_at(all, line, 0.5, {dxf::thinnest_wall / unit, largest_tile / unit, patience});
}

/// In metres, the length of the `lines` that stand within the `buildings` as walls do, and do not
/// merely trace their outlines or the `known` walls.
inline double inner_wall_length(const Shape& lines, const cordon::detail::IndexedShape& buildings,
                                const cordon::detail::SegmentTree& known, double unit) {
  constexpr double apart = 1;  // metres
  const auto segments = cordon::detail::segments_of(lines);
  const cordon::detail::SegmentTree tree{segments};
  double length = 0;
  for (const cordon::detail::Segment& line : long_runs(segments, unit)) {
    if (known.has_within(line.at(0.5), apart / unit) ||
        buildings.edges.has_within(line.at(0.5), apart / unit) ||
        !buildings.area.contains(line.at(0.05)) || !buildings.area.contains(line.at(0.95)))
      continue;
    if (!beside(tree, line, unit).is_even()) length += line.length() * unit;
  }
  return length;
}

/// Whether the `lines` go out from the `buildings` and span a room there, either in pairs or with
/// `fittings` on them.
inline bool is_wing(const Shape& lines, const cordon::detail::IndexedShape& buildings,
                    const cordon::detail::SegmentTree& fittings, double unit) {
  constexpr double touch = 0.3;         // metres
  constexpr double smallest_wing = 15;  // square metres
  const auto is_near = [&](Point p, double metres) {
    return buildings.edges.has_within(p, metres / unit);
  };
  const auto is_outdoors = [&](Point p) {
    return !buildings.area.contains(p) && !is_near(p, touch);
  };
  const auto segments = cordon::detail::segments_of(lines);
  const cordon::detail::SegmentTree tree{segments};
  Path ends;
  double paired = 0;
  bool touches = false;
  bool has_door = false;
  for (const cordon::detail::Segment& line : long_runs(segments, unit)) {
    if (!is_outdoors(line.at(0.5))) continue;
    const auto others = beside(tree, line, unit);
    if (others.is_even()) continue;
    const bool is_paired = others.nearer() * unit <= dxf::thickest_wall;
    paired += is_paired ? line.length() * unit : 0;
    for (const Point end : {line.a, line.b}) {
      ends.push_back(end);
      touches = touches || is_near(end, 2 * touch);
      has_door = has_door ||
                 (fittings.has_within(end, touch / unit) && !is_near(end, 2 * dxf::widest_door));
    }
  }
  return touches && (has_door || paired >= walls_of_a_room) &&
         signed_area(hull_of(std::vector<Path>{ends})) * unit * unit >= smallest_wing;
}

/// So it is if only the wall round a plot is named for walls, or only a building's outer wall.
/// `unnamed` is by layer, in the plane of the survey, which must have a floor.
inline void warn_of_missed_walls(const std::map<std::string, Shape>& unnamed, const Survey& survey,
                                 Remarks& remarks) {
  constexpr double rival = 0.2;  // of the fullest layer
  if (unnamed.empty()) return;
  const Floor& floor = *survey.floor;
  const cordon::detail::IndexedShape buildings{with_closed_rings({floor.buildings})};
  const Shape taken = with_closed_rings(survey.drawing.walls);
  const cordon::detail::SegmentTree walls{cordon::detail::segments_of(taken)};
  std::multimap<double, std::string, std::greater<>> by_length;
  double missed = 0;
  for (const auto& [layer, lines] : unnamed) {
    const double length = inner_wall_length(lines, buildings, walls, floor.unit);
    by_length.emplace(length, layer);
    missed += length;
  }
  if (missed < walls_of_a_room || missed <= 2 * inner_wall_length(taken, buildings, {}, floor.unit))
    return;
  std::vector<std::string> layers;
  for (const auto& [length, layer] : by_length) {
    if (length >= rival * by_length.begin()->first) layers.push_back(layer);
  }
  remarks.warnings.push_back("left out " + rounded(missed, 3) + " m of lines like walls on " +
                             some_of(layers) +
                             ", which stand on the floor; if they are the building, or a part of "
                             "it, give --where layer=NAME for each layer of its walls");
}

/// Its arguments are those of `warn_of_missed_walls`.
inline void warn_of_missed_wings(const std::map<std::string, Shape>& unnamed, const Survey& survey,
                                 Remarks& remarks) {
  if (unnamed.empty()) return;
  const cordon::detail::IndexedShape buildings{with_closed_rings({survey.floor->buildings})};
  const cordon::detail::SegmentTree fittings{
      cordon::detail::segments_of({.lines = survey.drawing.fittings})};
  std::vector<std::string> layers;
  for (const auto& [layer, lines] : unnamed) {
    if (!dxf::has_term(dxf::words_of(dxf::own_name(layer)), dxf::outdoor_terms) &&
        is_wing(lines, buildings, fittings, survey.floor->unit))
      layers.push_back(layer);
  }
  if (layers.empty()) return;
  remarks.warnings.push_back("left out lines like walls on " + some_of(layers) +
                             ", which adjoin the building; if they are a wing of it, give --where "
                             "layer=NAME for each layer of its walls");
}

}  // namespace cordon::io::detail
