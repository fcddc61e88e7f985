#pragma once

// Hands the chosen items of a drawing to the document, as walls or as a plain shape.

#include <cordon/geometry/detail/kernel/predicates.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/dxf/choice.hpp>
#include <cordon/io/detail/read/dxf/fills.hpp>
#include <cordon/io/detail/shape/measures.hpp>

#include <algorithm>
#include <cstddef>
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

/// A broad fill that its layer calls a wall is a core or a pier, if it is a small part of the plan.
inline bool is_core(const Polygon& fill, const Box& plan) {
  constexpr double largest_share = 0.1;
  return area_within(fill) < largest_share * plan.width() * plan.height();
}

inline void add_walls(const Scene& scene, const Choice& choice, double tolerance, double unit,
                      Document& document) {
  constexpr double widest_pen = 0.03;  // metres
  Flattener flatten{tolerance, scene.limits()};
  const double given = given_thickness(document.options, unit);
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
      const bool is_solid = may_be_broad || !is_broad(fill, unit) ||
                            (is_strip(fill) && thickness_of(fill) < given) ||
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

/// Whether the lines enclose it or follow its rim: nearly every way out of it meets one.
inline bool is_outlined(const Polygon& fill, const cordon::detail::SegmentTree& lines) {
  constexpr double probes = 16;
  constexpr int most_gaps = 2;
  constexpr double overshoot = 0.02;
  const Path& ring = fill.outer;
  const double step = rim_of({ring}) / probes;
  if (!(step > 0)) return true;
  const double size = cordon::detail::box_of(ring).extent();
  const double reach = 2 * (size + lines.box().extent());
  const double side = signed_area(ring) > 0 ? -1 : 1;
  const auto meets_a_line = [&](const Segment& ray) {
    std::size_t patience = 200;  // in a heap of lines it takes that for granted
    return lines.any_along(ray, 0, [&](const Segment& line) {
      return cordon::detail::cross_properly(ray, line) || --patience == 0;
    });
  };
  int gaps = 0;
  double ahead = step / 2;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Segment edge{ring[i], ring[(i + 1) % ring.size()]};
    while (ahead < edge.length()) {
      const Point p = edge.at(ahead / edge.length());
      const Point out = (side / edge.length()) * cordon::detail::left_of(edge.b - edge.a);
      if (!meets_a_line({p - overshoot * size * out, p + reach * out}) && ++gaps > most_gaps)
        return false;
      ahead += step;
    }
    ahead -= edge.length();
  }
  return true;
}

/// A fill would win over the lines as the site. So one that they outline is left out, and any other
/// becomes an outline too.
inline void put_lines_first(Shape& shape, Document& document) {
  const cordon::detail::SegmentTree lines{cordon::detail::segments_of({.lines = shape.lines})};
  std::vector<Polygon> outlined;
  for (Polygon& fill : std::exchange(shape.polygons, {})) {
    if (is_outlined(fill, lines)) {
      outlined.push_back(std::move(fill));
    } else {
      append(shape.lines, lines_and_rings({{std::move(fill)}}));
    }
  }
  if (outlined.empty()) return;
  document.remarks.notes.push_back("left out " + counted(outlined.size(), "fill") +
                                   ", since the drawing has outlines");
  append(document.survey.left_out.polygons, std::move(outlined));
}

/// Each hatch is a feature. Faces are not, since their seams are those of a mesh.
inline void add_outlines(const Scene& scene, const Choice& choice, double tolerance,
                         bool lines_come_first, Document& document) {
  Flattener flatten{tolerance, scene.limits()};
  Shape rest;
  for (const Index i : choice.taken) {
    Shape shape = scene.shape_of(scene.items[i], flatten);
    if (scene.items[i].kind() == Kind::hatch && !lines_come_first) {
      document.add_picked(std::move(shape));
    } else {
      append(rest, std::move(shape));
    }
  }
  if (lines_come_first && !rest.polygons.empty() && !rest.lines.empty())
    put_lines_first(rest, document);
  document.add_picked(std::move(rest));
}

}  // namespace cordon::io::detail::dxf
