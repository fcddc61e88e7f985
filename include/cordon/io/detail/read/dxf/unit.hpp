#pragma once

// Settles a drawing's unit, and says how.

#include <cordon/floor/detail/unit_guess.hpp>
#include <cordon/io/detail/read/dxf/swings.hpp>
#include <cordon/io/detail/text/units.hpp>

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

/// In metres, by the codes of $INSUNITS. No plan is in light years.
inline std::optional<double> declared_unit(const Drawing& drawing) {
  constexpr double survey_foot = 1200.0 / 3937;
  constexpr std::array<std::pair<int, double>, 12> units{{{1, metres_per_inch},
                                                          {2, 0.3048},
                                                          {3, 1609.344},
                                                          {4, 0.001},
                                                          {5, 0.01},
                                                          {6, 1},
                                                          {7, 1000},
                                                          {10, 0.9144},
                                                          {14, 0.1},
                                                          {15, 10},
                                                          {16, 100},
                                                          {21, survey_foot}}};
  for (const auto& [code, metres] : units) {
    if (code == drawing.unit_code) return metres;
  }
  return {};
}

inline void note_given_unit(std::optional<double> declared, Document& document) {
  if (!declared || declared == document.options.unit) return;
  document.remarks.notes.push_back("it declares " + unit_text(*declared) + ", and is read in " +
                                   unit_text(*document.options.unit) + " as --unit says");
}

inline void note_declared_unit(double declared, Remarks& remarks) {
  remarks.notes.push_back("it declares its unit as " + unit_text(declared) + " (see --unit)");
}

/// Sets the document's unit, and returns the one by which to judge sizes. `walls` need only be a
/// first guess at them.
inline double settle_unit_of_building(const std::vector<Path>& walls,
                                      const std::vector<Swing>& swings,
                                      std::optional<double> declared, Document& document) {
  constexpr double smallest_obstacle = 0.2;  // metres
  if (document.options.unit) {
    note_given_unit(declared, document);
    return *(document.unit = document.options.unit);
  }
  std::vector<double> radii;
  radii.reserve(swings.size());
  for (const Swing& swing : swings) radii.push_back(swing.radius);
  auto [unit, is_plausible] = cordon::detail::guess_unit(walls, radii, declared);
  // Obstacles without doors may have any size, and are in the site's unit unless they name one.
  const bool is_building = document.is_site || !swings.empty();
  if (!is_building && !declared) return unit;
  if (!is_building && extent_of(walls) * *declared >= smallest_obstacle) unit = *declared;
  document.unit = unit;
  if (is_building && !is_plausible && (!declared || unit == declared) &&
      is_one_of(document.options.crs, {"", "planar"})) {
    document.remarks.warnings.push_back(
        "it is taken to be in " + unit_text(unit) + (declared ? ", as it declares" : "") +
        ", but has not the sizes of a building then; give --unit, or export it at full size");
  } else if (!declared) {
    document.remarks.notes.push_back("it declares no unit, and by its sizes is taken to be in " +
                                     unit_text(unit) + " (see --unit)");
  } else if (unit == declared) {
    note_declared_unit(unit, document.remarks);
  } else {
    const double door = cordon::detail::door_size(radii).length;
    const double size = door > 0 ? door : extent_of(walls);
    document.remarks.warnings.push_back(
        "it declares " + unit_text(*declared) + ", which would make " +
        (door > 0 ? "its doors " : "the building ") + rounded(size * *declared, 3) +
        " m wide; it is taken to be in " + unit_text(unit) + " (see --unit)");
  }
  return unit;
}

/// A drawing of anything else has no sizes to go by. But programs declare millimetres unasked, so
/// a site that they would make smaller than a table is left without a unit.
inline std::optional<double> unit_of_outline(double extent, std::optional<double> declared,
                                             Document& document) {
  constexpr double smallest_site = 1;  // metres
  if (document.options.unit) {
    note_given_unit(declared, document);
    return document.options.unit;
  }
  if (!declared) return {};
  if (extent * *declared >= smallest_site || *declared >= 1) {
    note_declared_unit(*declared, document.remarks);
    return declared;
  }
  document.remarks.warnings.push_back("it declares " + unit_text(*declared) +
                                      ", which would make it " + rounded(extent * *declared, 3) +
                                      " m wide, so its unit is taken as unknown (see --unit)");
  return {};
}

}  // namespace cordon::io::detail::dxf
