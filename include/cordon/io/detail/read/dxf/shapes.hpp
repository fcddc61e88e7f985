#pragma once

// Hands the chosen items of a drawing to the document, as walls or as a plain shape.

#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>
#include <cordon/io/detail/read/dxf/unit.hpp>
#include <cordon/io/detail/shape/measures.hpp>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// How far a chord may stray from its curve: 2 mm, and less in a small drawing.
inline double chord_tolerance(double extent, std::optional<double> unit) {
  constexpr double metres = 0.002;
  constexpr double share = 2e-4;
  constexpr double share_without_unit = 2e-5;
  if (!(extent > 0)) return infinity;
  return unit ? std::min(metres / *unit, share * extent) : share_without_unit * extent;
}

/// In metres. Twice the area over the rim is a wall's thickness, and half a square room's side.
inline double thickness_of(const Polygon& fill, double unit) {
  return 2 * area_within(fill) * unit / length_of(lines_and_rings({{fill}}));
}

inline bool is_broad(const Polygon& fill, double unit) {
  constexpr double broadest_pier = 1;  // metres
  constexpr double thickest_masonry = 1.5;
  constexpr double slender = 12;  // thicknesses of rim
  const double rim = unit * length_of(lines_and_rings({{fill}}));
  const double thickness = thickness_of(fill, unit);
  return thickness > (rim > slender * thickness ? thickest_masonry : broadest_pier);
}

/// Whether it runs round more room than it takes, as masonry does and a floor's finish does not.
inline bool is_hollow(const Polygon& fill) {
  return std::abs(signed_area(fill.outer)) > 2 * area_within(fill);
}

/// A track or a ring road is hollow too, but thicker.
inline bool is_rampart(const Polygon& fill, double unit) {
  constexpr double thickest = 3;  // metres
  return is_hollow(fill) && thickness_of(fill, unit) <= thickest;
}

/// Whether each is wide enough to walk along. Without a unit they are judged in metres, or as a
/// usual building if none is so large.
inline bool are_walkable(const Scene& scene, const Shape& fills, std::optional<double> unit) {
  constexpr double narrowest_corridor = 0.9;  // metres
  constexpr double largest_building = 500;
  constexpr double usual_building = 50;
  const double extent = bounds(fills).extent();
  const bool is_in_metres = extent <= largest_building || scene.drawing().is_from_gis;
  const double metres = unit.value_or(is_in_metres ? 1 : usual_building / extent);
  return std::ranges::all_of(fills.polygons, [&](const Polygon& fill) {
    return thickness_of(fill, metres) >= narrowest_corridor;
  });
}

/// Whether the lines run round an area that compares with the fills, as a road beside them does
/// not.
inline bool have_outlines(const std::vector<Polygon>& fills, const std::vector<Path>& lines) {
  constexpr double comparable = 0.25;
  constexpr double way_round = 0.75;
  const Path hull = hull_of(lines);
  return signed_area(hull) > comparable * area_within(fills) &&
         length_of(lines) >= way_round * length_of({hull});
}

/// Whether the fills are the site itself, as a GIS saves polygons: none is like a wall, and no
/// lines outline them.
inline bool fills_are_areas(const Scene& scene, Items items, const ReadOptions& options) {
  Flattener flatten{infinity, scene.limits()};
  Shape fills;
  std::erase_if(items, [&](Index i) {
    const Item& item = scene.items[i];
    if (item.kind() == Kind::line) return false;
    if (item.is_drawn()) append(fills.polygons, scene.shape_of(item, flatten).polygons);
    return true;
  });
  if (fills.empty()) return false;
  std::optional<double> known = declared_unit(scene.drawing());
  if (known && !cordon::detail::is_believable(*known, bounds(fills).extent())) known.reset();
  return are_walkable(scene, fills, options.unit ? options.unit : known) &&
         !have_outlines(fills.polygons, sketch_of(scene, items));
}

/// A broad fill that its layer calls a wall is a core or a pier, if it is a small part of the plan.
inline bool is_core(const Polygon& fill, const Box& plan) {
  constexpr double largest_share = 0.1;
  return area_within(fill) < largest_share * plan.width() * plan.height();
}

inline void add_walls(const Scene& scene, const Choice& choice, double tolerance, double unit,
                      Document& document) {
  constexpr double widest_pen = 0.03;  // metres
  Flattener flatten{tolerance, scene.limits()};
  Shape walls;
  std::vector<Polygon> floors;
  const Box plan = bounds({.lines = sketch_of(scene, choice.taken)});
  for (const Index i : choice.taken) {
    const Item& item = scene.items[i];
    const bool is_band = scene.width_of(item) * unit > widest_pen;
    Shape shape = scene.shape_of(item, flatten, is_band);
    // Among obstacles a broad fill is a machine or a rack, unless it is part of a building's plan.
    const bool may_be_broad =
        is_band || (!document.is_site && item.meaning != Meaning::wall &&
                    (choice.basis == Basis::asked || choice.basis == Basis::simple));
    const bool is_named = item.meaning == Meaning::wall || item.meaning == Meaning::column;
    for (Polygon& fill : shape.polygons) {
      const bool is_solid = may_be_broad || !is_broad(fill, unit) || is_rampart(fill, unit) ||
                            (is_named && is_core(fill, plan));
      (is_solid ? walls.polygons : floors).push_back(std::move(fill));
    }
    append(walls.lines, std::move(shape.lines));
  }
  document.is_walls = !walls.empty();
  if (walls.empty()) {
    document.remarks.warnings.emplace_back(
        "it has no walls, but only broad fills, and those are taken as its areas");
    walls.polygons = std::move(floors);
  } else if (!floors.empty()) {
    document.remarks.warnings.push_back("left out " + counted(floors.size(), "fill") +
                                        " too broad for a wall; give what is solid as --obstacle");
    append(document.survey.left_out.polygons, std::move(floors));
  }
  document.add_picked(std::move(walls));
  Flattener coarse{infinity, scene.limits()};
  for (const Index i : choice.fittings)
    append(document.fittings, scene.paths_of(scene.items[i], coarse));
}

/// A fill would win over the lines as the site, so it yields to outlines of its own size.
inline void add_outlines(const Scene& scene, const Choice& choice, double tolerance,
                         Document& document) {
  Flattener flatten{tolerance, scene.limits()};
  Shape all;
  for (const Index i : choice.taken) append(all, scene.shape_of(scene.items[i], flatten));
  Shape fills{.polygons = std::exchange(all.polygons, {})};
  const bool may_be_site = document.is_site && !fills.empty();
  if (may_be_site && have_outlines(fills.polygons, all.lines)) {
    document.remarks.notes.push_back("left out " + counted(fills.polygons.size(), "fill") +
                                     ", since the drawing has outlines");
    append(document.survey.left_out, std::move(fills));
  } else if (may_be_site && std::ranges::all_of(fills.polygons, is_hollow) &&
             !are_walkable(scene, fills, document.unit)) {
    document.remarks.notes.emplace_back(
        "took the area that its fills run round, since they look like walls");
    for (Polygon& fill : fills.polygons) all.polygons.push_back({std::move(fill.outer)});
  } else {
    append(all, std::move(fills));
  }
  document.add_picked(std::move(all));
}

}  // namespace cordon::io::detail::dxf
