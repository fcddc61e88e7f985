#pragma once

// Settles a drawing's unit, and says how.

#include <cordon/floor/detail/unit_guess.hpp>
#include <cordon/io/detail/read/dxf/swings.hpp>
#include <cordon/io/detail/text/units.hpp>

#include <algorithm>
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

inline std::vector<double> radii_of(const std::vector<Swing>& swings) {
  std::vector<double> radii(swings.size());
  std::ranges::transform(swings, radii.begin(), &Swing::radius);
  return radii;
}

/// Good enough to tell a door from a wing, before the walls are known.
inline double rough_unit(const Scene& scene, const std::vector<Swing>& swings,
                         const ReadOptions& options) {
  if (options.unit) return *options.unit;
  const Items lines = items_where(
      scene, [](const Item& item) { return item.is_drawn() && item.meaning != Meaning::other; });
  return cordon::detail::likely_unit(sketch_of(scene, lines), radii_of(swings),
                                     declared_unit(scene.drawing()));
}

/// Sets the document's unit, and returns the one by which to judge sizes. `walls` need only be a
/// first guess at them.
inline double settle_unit_of_building(const std::vector<Path>& walls,
                                      const std::vector<Swing>& swings,
                                      std::optional<double> declared, Document& document) {
  if (document.options.unit) {
    note_given_unit(declared, document);
    return *(document.unit = document.options.unit);
  }
  const std::vector<double> radii = radii_of(swings);
  const auto [unit, is_plausible] = cordon::detail::guess_unit({.lines = walls}, radii, declared);
  // Obstacles without doors may have any size, and are in the site's unit unless they name one.
  const bool is_building = document.is_site || !swings.empty();
  if (!is_building) {
    document.unit = declared;
    if (!declared) return unit;
    note_declared_unit(*declared, document.remarks);
    return cordon::detail::is_believable(*declared, extent_of(walls)) ? *declared : unit;
  }
  document.unit = unit;
  if (!is_plausible && (!declared || unit == declared) &&
      is_one_of(document.options.crs, {"", "planar"})) {
    document.remarks.warnings.push_back(
        "it is taken to be in " + unit_text(unit) + (declared ? ", as it declares" : "") +
        ", but has not the sizes of a building then; give --unit, or export it at full size");
  } else if (!declared) {
    document.remarks.notes.push_back("it declares no unit, and by its sizes is taken to be in " +
                                     unit_text(unit) + " (see --unit)");
  } else if (unit == declared && swings.empty() &&
             !cordon::detail::is_believable(unit, extent_of(walls)) &&
             cordon::detail::likely_unit(walls) != unit) {
    document.remarks.warnings.push_back(
        "it is taken to be in " + unit_text(unit) + ", as it declares, and so is only " +
        rounded(extent_of(walls) * unit, 3) + " m wide; if it is larger, give --unit");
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

/// A drawing of anything else has no sizes to go by, so it keeps its declared unit or has none.
inline std::optional<double> unit_of_outline(double extent, std::optional<double> declared,
                                             Document& document) {
  if (document.options.unit) {
    note_given_unit(declared, document);
    return document.options.unit;
  }
  if (!declared) return {};
  if (cordon::detail::is_believable(*declared, extent)) {
    note_declared_unit(*declared, document.remarks);
    return declared;
  }
  document.remarks.warnings.push_back("it declares " + unit_text(*declared) +
                                      ", which would make it " + rounded(extent * *declared, 3) +
                                      " m wide, so its unit is taken as unknown (see --unit)");
  return {};
}

}  // namespace cordon::io::detail::dxf
