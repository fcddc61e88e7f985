#pragma once

// Warns of walls on layers that were left out: on the floor, beside it or round it.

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

/// In metres, from a wall's line to the door or the window in it.
inline constexpr double fitting_reach = 0.3;

/// The segments that are part of a nearly straight run which is longer than furniture, or which
/// goes on as one of the `fittings`.
inline std::vector<cordon::detail::Segment> long_runs(std::vector<cordon::detail::Segment> segments,
                                                      const cordon::detail::SegmentTree& fittings,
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
    const bool is_long =
        length * unit > longest_furniture ||
        (length * unit > dxf::thickest_wall && (fittings.has_within(first, fitting_reach / unit) ||
                                                fittings.has_within(last, fitting_reach / unit)));
    if (is_long && cordon::detail::distance(first, last) > straight * length)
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

/// Compares the lines that were left out with the floor that was found without them.
class MissedWalls {
 public:
  /// The survey must have a floor.
  explicit MissedWalls(const Survey& survey)
      : survey_{&survey},
        unit_{survey.floor->unit},
        buildings_{with_closed_rings({survey.floor->buildings})} {
    auto fittings = cordon::detail::segments_of({.lines = survey.drawing.fittings});
    fittings_ = cordon::detail::SegmentTree{fittings};
    std::erase_if(fittings, [&](const auto& line) {
      return !is_outdoors(line.at(0.5), 2 * dxf::widest_door);
    });
    outdoor_fittings_ = cordon::detail::SegmentTree{fittings};
  }

  /// So it is if only the wall round a plot is named for walls, or only a building's outer wall.
  /// `unnamed` is by layer, in the plane of the survey.
  void warn_of_inner(const std::map<std::string, Shape>& unnamed, Remarks& remarks) const {
    constexpr double rival = 0.2;  // of the fullest layer
    const Shape taken = with_closed_rings(survey_->drawing.walls);
    const cordon::detail::SegmentTree walls{cordon::detail::segments_of(taken)};
    std::multimap<double, std::string, std::greater<>> by_length;
    double missed = 0;
    for (const auto& [layer, lines] : unnamed) {
      const double length = inner_length(lines, walls);
      by_length.emplace(length, layer);
      missed += length;
    }
    if (missed < walls_of_a_room || missed <= 2 * inner_length(taken, {})) return;
    std::vector<std::string> layers;
    for (const auto& [length, layer] : by_length) {
      if (length >= rival * by_length.begin()->first) layers.push_back(layer);
    }
    remarks.warnings.push_back("left out " + rounded(missed, 3) + " m of lines like walls on " +
                               some_of(layers) + ", which stand on the floor" + advice);
  }

  /// So it is if a wing, an annex or the hall round an office has no name.
  void warn_of_outer(const std::map<std::string, Shape>& unnamed, Remarks& remarks) const {
    std::vector<std::string> layers;
    for (const auto& [layer, lines] : unnamed) {
      if (!dxf::has_term(dxf::words_of(dxf::own_name(layer)), dxf::outdoor_terms) && is_wing(lines))
        layers.push_back(layer);
    }
    if (layers.empty()) return;
    remarks.warnings.push_back("left out lines like walls on " + some_of(layers) +
                               ", which stand beside or round the building" + advice);
  }

 private:
  using Segment = cordon::detail::Segment;

  static constexpr const char* advice =
      "; if they are the building, or a part of it, give --where layer=NAME for each layer of its "
      "walls";

  [[nodiscard]] bool is_outdoors(Point p, double metres) const {
    return !buildings_.area.contains(p) && !buildings_.edges.has_within(p, metres / unit_);
  }

  /// In metres, the length of the `lines` that stand within the buildings as walls do, and do not
  /// merely trace their outlines or the `known` walls.
  [[nodiscard]] double inner_length(const Shape& lines,
                                    const cordon::detail::SegmentTree& known) const {
    constexpr double apart = 1;  // metres
    const auto segments = cordon::detail::segments_of(lines);
    const cordon::detail::SegmentTree tree{segments};
    double length = 0;
    for (const Segment& line : long_runs(segments, fittings_, unit_)) {
      if (known.has_within(line.at(0.5), apart / unit_) ||
          buildings_.edges.has_within(line.at(0.5), apart / unit_) ||
          !buildings_.area.contains(line.at(0.05)) || !buildings_.area.contains(line.at(0.95)))
        continue;
      if (!beside(tree, line, unit_).is_even()) length += line.length() * unit_;
    }
    return length;
  }

  [[nodiscard]] bool has_fitting(const Segment& line) const {
    std::size_t patience = 200;
    bool found = false;
    const double reach = fitting_reach / unit_;
    static_cast<void>(outdoor_fittings_.any_along(line, reach, [&](const Segment& fitting) {
      for (const Point end : {fitting.a, fitting.b})
        found = found || cordon::detail::distance(end, line.nearest(end)) < reach;
      return found || --patience == 0;
    }));
    return found;
  }

  /// Whether the `lines` span a room outdoors, and have two of three signs of walls: they are in
  /// pairs, they carry a door or a window, and they adjoin or surround a building.
  [[nodiscard]] bool is_wing(const Shape& lines) const {
    constexpr double touch = 0.3;         // metres
    constexpr double smallest_wing = 15;  // square metres
    const auto segments = cordon::detail::segments_of(lines);
    const cordon::detail::SegmentTree tree{segments};
    Path ends;
    Box shell;  // of the lines with a sign, as a frame round the sheet has none
    double paired = 0;
    bool touches = false;
    bool has_door = false;
    for (const Segment& line : long_runs(segments, outdoor_fittings_, unit_)) {
      if (!is_outdoors(line.at(0.5), touch)) continue;
      const auto others = beside(tree, line, unit_);
      if (others.is_even()) continue;
      const bool is_paired = others.nearer() * unit_ <= dxf::thickest_wall;
      paired += is_paired ? line.length() * unit_ : 0;
      has_door = has_door || has_fitting(line);
      for (const Point end : {line.a, line.b}) {
        ends.push_back(end);
        if (is_paired) shell.add(end);
        touches = touches || buildings_.edges.has_within(end, 2 * touch / unit_);
      }
    }
    const bool is_paired = paired >= walls_of_a_room;
    if (has_door) shell = cordon::detail::box_of(ends);
    const Box own = buildings_.edges.box();
    const bool belongs = touches || (shell.contains(own.low) && shell.contains(own.high));
    return (belongs ? is_paired || has_door : is_paired && has_door) &&
           signed_area(hull_of(std::vector<Path>{ends})) * unit_ * unit_ >= smallest_wing;
  }

  const Survey* survey_;
  double unit_;
  cordon::detail::IndexedShape buildings_;
  cordon::detail::SegmentTree fittings_;
  /// Those that are too far from the buildings to be theirs.
  cordon::detail::SegmentTree outdoor_fittings_;
};

}  // namespace cordon::io::detail
