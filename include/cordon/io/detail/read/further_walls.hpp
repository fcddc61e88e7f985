#pragma once

// Drawings that are given for a rule: the walls of an obstacle, and the lines around a keep-out.

#include <cordon/floor/detail/sizes.hpp>
#include <cordon/floor/detail/tidy_lines.hpp>
#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/io/detail/read/floor_of.hpp>
#include <cordon/io/detail/read/further.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// A further file's coordinates are the site's, so the two must have one unit.
inline void share_unit(Document& document, Site& site) {
  if (!document.unit || site.frame.lonlat()) return;
  const double extent = bounds(site.shape).extent();
  const bool is_vouched = !document.fittings.empty() || document.options.unit;
  const bool fits = cordon::detail::is_believable(*document.unit, extent) &&
                    cordon::detail::leaves_a_building(*document.unit, extent);
  if (!site.unit && !is_vouched && !fits) {
    document.remarks.warnings.push_back("in " + unit_text(*document.unit) + " the site would be " +
                                        rounded(extent * *document.unit, 3) +
                                        " m wide, so its unit stays unknown (see --unit)");
  } else if (!site.unit) {
    site.unit = document.unit;
    document.remarks.notes.push_back("the site is taken to be in " + unit_text(*site.unit) +
                                     " too (see --unit)");
  } else if (site.unit != document.unit && document.survey.has_picture) {
    throw InvalidInput{"an image or a PDF is read in metres, and the site is in " +
                       unit_text(*site.unit) + "; give the site in metres"};
  } else if (site.unit != document.unit && !document.options.unit) {
    document.remarks.warnings.push_back("it is in " + unit_text(*document.unit) +
                                        " and the site in " + unit_text(*site.unit) +
                                        ", but its coordinates are taken as they are");
  }
}

/// A wall that ends a hair before the site's own is joined to it.
inline void join_to_site(Shape& walls, const Site& site) {
  if (!site.rules.line_of_sight || !site.unit) return;
  const auto edges = cordon::detail::segments_of({.lines = lines_and_rings(site.shape)});
  const cordon::detail::SegmentTree tree{edges};
  std::vector<Path> joints;
  for_each_vertex(walls, [&](Point p) {
    const auto near = tree.nearest(p, cordon::detail::BuildingSizes{1 / *site.unit, 0}.near_miss());
    if (near.index != cordon::detail::no_index && near.distance2 > 0)
      joints.push_back({p, edges[near.index].nearest(p)});
  });
  append(walls.lines, std::move(joints));
}

/// `drawn` is the document's shape in the plane of `site`.
inline Shape obstacles_in(Shape drawn, const std::string& crs, Document& document,
                          const Site& site) {
  join_to_site(drawn, site);
  Shape fittings = in_plane({.lines = std::move(document.fittings)}, crs, site);
  // Racks and machines have any size and spacing, and so tell no unit.
  if (!site.unit) {
    constexpr double largest_likely = 2000;
    (bounds(drawn).extent() > largest_likely ? document.remarks.warnings : document.remarks.notes)
        .emplace_back("its walls and gaps are judged as if it were in metres (see --unit)");
  }
  Floor floor = find_obstacles({std::move(drawn), std::move(fittings.lines)},
                               floor_options(document.options, site.unit.value_or(1)));
  note_guesses(floor, document.options, document.remarks);
  // Bare outlines are shelves, machines or houses, unless they hold the site itself.
  const double area = area_within(floor.buildings);
  if (floor.closures.empty() && floor.rooms <= floor.buildings.size() && floor.wall_thickness > 0 &&
      area > 0 && 2 * area < area_within(site.shape.polygons)) {
    document.remarks.notes.push_back("the inside of " +
                                     counted(floor.buildings.size(), "closed outline") +
                                     " is solid; --wall-thickness 0 leaves it open");
    append(floor.obstacles.polygons, std::move(floor.buildings));
  }
  return std::move(floor.obstacles);
}

/// Replaces loose lines by the areas that they enclose. Outside a drawing they must form plain
/// rings, since a grid of roads is meant as lines.
inline void enclose_loose_lines(Shape& shape, Document& document, const Site& site) {
  constexpr double bare_rings = 0.6;   // of the lines' sides are outdoors, with overshoots
  constexpr double widest_gap = 0.01;  // of their size
  constexpr double overshoot = 0.05;
  // The walls in an image are polygons.
  const Shape lines{.lines = document.is_walls ? lines_and_rings(shape) : shape.lines};
  if (lines.empty()) return;
  const double extent = bounds(lines).extent();
  const auto segments = cordon::detail::segments_of(lines);
  if (extent == 0 || is_tangled(segments, cordon::detail::SegmentTree{segments})) return;
  FloorOptions options{.unit = site.unit, .wall_thickness = 0};
  if (!document.is_drawing) options.opening = widest_gap * extent;
  const Floor floor = cordon::find_floor({lines}, options);
  const bool are_rings = floor.rooms <= floor.buildings.size() && floor.outdoor_share < bare_rings;
  if (floor.buildings.empty() || (!document.is_drawing && !are_rings)) return;

  Remarks unwanted;
  append(shape.polygons, floor.buildings);
  shape.polygons = repair({std::move(shape.polygons)}, unwanted).polygons;
  const cordon::detail::IndexedShape areas{with_closed_rings({floor.buildings})};
  std::erase_if(shape.lines, [&](const Path& line) {
    return std::ranges::all_of(line, [&](Point p) {
      return areas.area.contains(p) || areas.edges.has_within(p, overshoot * extent);
    });
  });
  document.remarks.notes.push_back("took the " + counted(floor.buildings.size(), "area") +
                                   " that its loose lines enclose");
}

}  // namespace cordon::io::detail
