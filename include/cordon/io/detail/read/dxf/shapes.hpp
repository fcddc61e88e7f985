#pragma once

// Hands the chosen items of a drawing to the document, as walls or as a plain shape.

#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>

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

/// Twice the area over the rim is a wall's thickness, and half the side of a square room.
inline bool is_broad(const Polygon& fill, double unit) {
  constexpr double broadest_pier = 1;  // metres
  constexpr double thickest_masonry = 1.5;
  constexpr double slender = 12;  // thicknesses of rim
  const double rim = unit * length_of(lines_and_rings({{fill}}));
  const double thickness = 2 * area_within({fill}) * unit * unit / rim;
  return thickness > (rim > slender * thickness ? thickest_masonry : broadest_pier);
}

/// Whether it runs round more room than it takes, as masonry does and a floor's finish does not.
inline bool is_hollow(const Polygon& fill) {
  return std::abs(signed_area(fill.outer)) > 2 * area_within({fill});
}

/// A broad fill that its layer calls a wall is a core or a pier, if it is a small part of the plan.
inline bool is_core(const Polygon& fill, const Box& plan) {
  constexpr double largest_share = 0.1;
  return area_within({fill}) < largest_share * plan.width() * plan.height();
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
      const bool is_solid = may_be_broad || !is_broad(fill, unit) || is_hollow(fill) ||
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

/// A fill would win over the lines as the site, so it yields to any of its own size.
inline void add_outlines(const Scene& scene, const Choice& choice, double tolerance,
                         Document& document) {
  constexpr double comparable = 0.5;
  Flattener flatten{tolerance, scene.limits()};
  Shape all;
  for (const Index i : choice.taken) append(all, scene.shape_of(scene.items[i], flatten));
  Shape fills{.polygons = std::exchange(all.polygons, {})};
  if (document.is_site && !fills.empty() && !all.lines.empty() &&
      extent_of(all.lines) >= comparable * bounds(fills).extent()) {
    document.remarks.notes.push_back("left out " + counted(fills.polygons.size(), "fill") +
                                     ", since the drawing has outlines");
    append(document.survey.left_out, std::move(fills));
  } else if (document.is_site && !fills.empty() && std::ranges::all_of(fills.polygons, is_hollow)) {
    document.remarks.notes.emplace_back(
        "took the area that its fills run round, since they look like walls");
    for (Polygon& fill : fills.polygons) all.polygons.push_back({std::move(fill.outer)});
  } else {
    append(all, std::move(fills));
  }
  document.add_picked(std::move(all));
}

}  // namespace cordon::io::detail::dxf
