#pragma once

// What was guessed in finding a floor, and what is in doubt.

#include <cordon/floor/building.hpp>
#include <cordon/floor/detail/sizes.hpp>
#include <cordon/io/detail/shape/measures.hpp>
#include <cordon/io/read_options.hpp>
#include <cordon/io/remarks.hpp>

#include <algorithm>
#include <cmath>
#include <string>

namespace cordon::io::detail {

inline void note_guesses(const Floor& floor, const ReadOptions& options, Remarks& remarks) {
  if (!floor.obstacles.polygons.empty()) {
    const std::string shafts = ", and so are " + area_text(floor.shaft_area, floor.unit) +
                               " of small spaces with no way in";
    remarks.notes.push_back("what is narrower than " +
                            rounded(floor.wall_thickness * floor.unit, 3) + " m is solid" +
                            (floor.shaft_area > 0 ? shafts : "") + " (see --wall-thickness)");
  }
  if (floor.closures.empty()) return;
  remarks.notes.push_back("gaps in the outer wall of up to " +
                          rounded(floor.opening * floor.unit, 3) +
                          " m are closed, as doors and windows (see --opening" +
                          (options.find_floor ? " and --doors)" : ")"));
}

/// Whether the outline is one unbroken line, and has thick walls within it that enclose rooms.
inline bool may_be_framed(const Floor& floor) {
  constexpr double rounding = 1e-3;
  constexpr double room = 3;  // metres
  if (floor.buildings.size() != 1) return false;
  const double whole = std::abs(signed_area(floor.buildings[0].outer));
  const auto is_margin = [&](const Polygon& piece) {
    return std::abs(signed_area(piece.outer)) > (1 - rounding) * whole;
  };
  const auto encloses = [&](const Polygon& solid) {
    const Box box = cordon::detail::box_of(solid.outer);
    return std::min(box.width(), box.height()) * floor.unit > room &&
           2 * area_within(solid) < box.width() * box.height();
  };
  return std::ranges::any_of(floor.site.polygons, is_margin) &&
         std::ranges::any_of(floor.obstacles.polygons, encloses);
}

inline void warn_of_floor(const Floor& floor, bool is_opening_given, Remarks& remarks) {
  constexpr double smallest_credible = 2.5;  // metres
  constexpr double largest_credible = 2000;
  constexpr double least_floor_share = 0.55;
  constexpr double mostly_outdoors = 0.6;
  constexpr double smallest_hall = 15;  // square metres
  const Box box = bounds({floor.buildings});
  if (const double size = box.extent() * floor.unit;
      size < smallest_credible || size > largest_credible) {
    remarks.warnings.push_back(size_text(box, floor.unit) +
                               " is an unlikely size for a building; check --unit or --scale");
  }
  if (floor.area < least_floor_share * area_within(floor.buildings)) {
    remarks.warnings.emplace_back(
        "nearly half of the building or more is solid; check --unit, --scale and --where");
  }
  if (may_be_framed(floor)) {
    remarks.warnings.emplace_back(
        "the outermost wall is a single line around thick ones; if it is the sheet's frame or the "
        "plot's boundary, leave its layer out with --where, or delete it");
  }
  if (!is_opening_given &&
      floor.opening * floor.unit > 1.5 * cordon::detail::BuildingSizes::usual_opening) {
    remarks.warnings.emplace_back(
        "the building was found only by closing very wide gaps, so open ground may count as floor; "
        "look at --inspect -o FILE.svg, and see --opening");
  }
  if (floor.outdoor_share > mostly_outdoors) {
    remarks.warnings.emplace_back(
        "most of the walls stand outdoors, so a part of the building may be missing; try --where "
        "or a wider --opening");
  } else if (floor.open_area * floor.unit * floor.unit > smallest_hall) {
    remarks.warnings.push_back(
        "another " + area_text(floor.open_area, floor.unit) +
        " behind wider gaps is taken for outdoors; if it is a hall, give --opening " +
        rounded(2 * floor.opening * floor.unit, 3) + "m");
  }
}

}  // namespace cordon::io::detail
