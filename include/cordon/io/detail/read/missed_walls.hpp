#pragma once

// Warns if the floor holds far more walls on layers that were left out than on those taken.

#include <cordon/floor/detail/parallels.hpp>
#include <cordon/floor/detail/tidy_lines.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>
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

/// In metres, the length of the `lines` that stand within the `buildings` as walls do, and do not
/// merely trace the `known` ones.
inline double inner_wall_length(const Shape& lines, const cordon::detail::Area& buildings,
                                const cordon::detail::SegmentTree& known, double unit) {
  constexpr double longest_furniture = 2.2;  // metres
  constexpr double apart = 1;
  constexpr double drawn_twice = 0.05;
  constexpr double largest_tile = 2;
  constexpr std::size_t patience = 400;
  const auto segments = cordon::detail::segments_of(lines);
  const cordon::detail::SegmentTree tree{segments};
  double length = 0;
  for (const cordon::detail::Segment& line : segments) {
    if (line.length() * unit <= longest_furniture || known.has_within(line.at(0.5), apart / unit) ||
        !buildings.contains(line.at(0.05)) || !buildings.contains(line.at(0.95)))
      continue;
    const auto beside =
        parallels_at(tree, line, 0.5, {drawn_twice / unit, largest_tile / unit, patience});
    if (!beside.is_even()) length += line.length() * unit;
  }
  return length;
}

/// So it is if only the wall round a plot is named for walls, or only a building's outer wall.
/// `unnamed` is by layer, in the plane of the survey, which must have a floor.
inline void warn_of_missed_walls(const std::map<std::string, Shape>& unnamed, const Survey& survey,
                                 Remarks& remarks) {
  constexpr double one_room = 20;  // metres
  constexpr double rival = 0.2;    // of the fullest layer
  if (unnamed.empty()) return;
  const Floor& floor = *survey.floor;
  const cordon::detail::IndexedShape buildings{with_closed_rings({floor.buildings})};
  const Shape taken = with_closed_rings(survey.drawing.walls);
  const cordon::detail::SegmentTree walls{cordon::detail::segments_of(taken)};
  std::multimap<double, std::string, std::greater<>> by_length;
  double missed = 0;
  for (const auto& [layer, lines] : unnamed) {
    const double length = inner_wall_length(lines, buildings.area, walls, floor.unit);
    by_length.emplace(length, layer);
    missed += length;
  }
  if (missed < one_room ||
      missed <= 2 * inner_wall_length(taken, buildings.area, buildings.edges, floor.unit))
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

}  // namespace cordon::io::detail
