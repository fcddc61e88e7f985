#pragma once

// Gives a site the floor in its drawing, and says what was guessed and what is in doubt.

#include <cordon/floor/detail/open_sketch.hpp>
#include <cordon/floor/detail/sizes.hpp>
#include <cordon/floor/detail/unit_guess.hpp>
#include <cordon/floor/find_floor.hpp>
#include <cordon/io/detail/read/floor_remarks.hpp>
#include <cordon/io/detail/read/to_site.hpp>
#include <cordon/io/detail/shape/measures.hpp>
#include <cordon/io/detail/text/units.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// A length in metres is taken as it is if the unit is not known.
inline FloorOptions floor_options(const ReadOptions& options, std::optional<double> unit) {
  const auto in_unit = [&](std::optional<Length> length) {
    return length ? std::optional{length->in_unit(unit.value_or(1))} : std::nullopt;
  };
  return {unit, in_unit(options.opening), in_unit(options.wall_thickness), options.closed_doors};
}

/// What a file has beside its shape, in the plane of `site`.
inline Shape in_plane(Shape shape, const std::string& crs, const Site& site) {
  if (!site.frame.lonlat() || shape.empty()) return shape;
  convert_to_lonlat(crs, shape);
  return projected(std::move(shape), site.frame);
}

/// Bare lines have no unit, and the sizes of doors and walls need one.
inline double settled_unit(Site& site, Remarks& remarks) {
  if (site.unit) return *site.unit;
  const double unit = cordon::detail::guessed_unit(site.shape);
  (unit == 1 ? remarks.notes : remarks.warnings)
      .push_back("the drawing is taken to be in " + unit_text(unit) + " (see --unit)");
  site.unit = unit;
  return unit;
}

/// The lines of a small site may be a model or a maze, whose passages are narrower than a wall.
inline std::optional<Length> thickness_in_sketch(const Shape& sketch, double unit) {
  constexpr double share = 1.0 / 30;
  const double thickness = share * bounds(sketch).extent();
  if (thickness * unit >= cordon::detail::BuildingSizes::usual_wall_thickness) return {};
  return Length{thickness};
}

/// Unless the caller has chosen an opening, a sketch that lacks a whole side is closed by its hull.
inline Floor floor_of_sketch(WallDrawing sketch, const FloorOptions& options, Remarks& remarks) {
  Floor floor = cordon::find_floor(sketch, options);
  std::vector<Path>& lines = sketch.walls.lines;
  if (options.opening || !cordon::detail::lies_open(floor, lines)) return floor;
  remarks.warnings.emplace_back(
      "the outer wall has a wide gap, so the floor is all within the lines' convex hull; to say "
      "otherwise, give --opening, or the outline as the site and the lines as --obstacle");
  lines.push_back(hull_of(lines));
  return cordon::find_floor(sketch, options);
}

/// The site's shape holds the walls as they were drawn. If they enclose nothing, it keeps their
/// lines.
inline void replace_by_floor(Site& site, std::vector<Path> fittings, const ReadOptions& options,
                             Remarks& remarks, bool is_sketch = false) {
  site.shape.points.clear();
  const FloorOptions sizes = floor_options(options, settled_unit(site, remarks));
  WallDrawing& drawing = site.survey.drawing = {std::move(site.shape), std::move(fittings)};
  Floor floor =
      is_sketch ? floor_of_sketch(drawing, sizes, remarks) : cordon::find_floor(drawing, sizes);
  if (floor.area == 0) {
    site.shape = {.lines = lines_and_rings(drawing.walls)};
    remarks.warnings.emplace_back(
        "the walls enclose no floor; look at them with --inspect, and try --where, --unit or a "
        "wider --opening");
    return;
  }
  remarks.notes.push_back("found " + area_text(floor.area, floor.unit) + " of floor in " +
                          counted(floor.rooms, "room") + ", within " +
                          size_text(bounds({floor.buildings}), floor.unit));
  note_guesses(floor, options, remarks);
  warn_of_floor(floor, options.opening.has_value(), remarks);
  Remarks unwanted;
  site.shape = repair({options.find_floor ? floor.site.polygons : floor.buildings}, unwanted);
  if (options.find_floor) {
    site.shape.lines = floor.site.lines;
  } else {
    remarks.notes.emplace_back(
        "the site is the building's outline, and its walls hide nothing (see --line-of-sight)");
  }
  site.survey.floor = std::move(floor);
}

}  // namespace cordon::io::detail
