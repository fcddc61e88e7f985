#pragma once

// Reads GeoJSON, WKT, CSV, KML, GPX, the plans of QGroundControl and Mission Planner, ROS maps,
// DXF, images, cordon's own results and, with GDAL, Shapefile, GeoPackage and PDF. Every function
// throws `InvalidInput` with the file's name and the place of the fault.

#include <cordon/errors.hpp>
#include <cordon/geometry/shape.hpp>
#include <cordon/io/detail/read/choose_reader.hpp>
#include <cordon/io/detail/read/fences.hpp>
#include <cordon/io/detail/read/further_walls.hpp>
#include <cordon/io/detail/read/positions.hpp>
#include <cordon/io/detail/read/site_of.hpp>
#include <cordon/io/detail/read/to_site.hpp>
#include <cordon/io/read_options.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io {

/// What a further file's shape is for.
enum class Role {
  /// CSV rows are points, unless the last repeats the first. A ROS map gives its free cells. A
  /// flight plan gives its inclusion, and adds all that its fence forbids to the site's rules.
  allowed,
  /// CSV rows are a ring. Lines give the area that they enclose, and a ROS mask its occupied cells.
  /// A flight plan gives all that its fence forbids, which is nothing if it has only rally points.
  keep_out,
  /// A zone to skip or to prefer. CSV rows are a ring. A ROS mask gives its occupied cells.
  zone,
  /// What blocks sight: polygons and lines together. A ROS map gives its occupied cells.
  /// `ReadOptions::where` picks among its features. With `find_floor`, a drawing's walls are solid.
  obstacle,
};

namespace detail {

inline Document read_further(const std::filesystem::path& path, ReadOptions options,
                             const Site& site, std::optional<Rows> rows,
                             std::optional<Role> role = {}) {
  if (role != Role::obstacle) options.where.clear();
  options.crs.clear();
  const Purpose purpose = !role                    ? Purpose::positions
                          : role == Role::obstacle ? Purpose::walls
                                                   : Purpose::shape;
  std::optional<LevelFilter> filter;
  if (role == Role::obstacle && std::ranges::none_of(options.where, is_level_key, &Property::key))
    filter.emplace(site.survey.picked_levels);
  return read_document(path, options, rows, purpose, role && role != Role::allowed, false,
                       std::move(filter));
}

/// Without a `role`, for positions. The site's rim matters to a sensor's place only if it is a wall
/// or a limit.
inline Edges edges_for(std::optional<Role> role, const Site& site, const ReadOptions& options) {
  const bool matters = site.rules.line_of_sight || options.keep_lines || role == Role::zone ||
                       role == Role::obstacle || (role && site.rules.inside);
  return matters ? Edges::all : Edges::of_obstacles;
}

}  // namespace detail

/// The format is known by the extension, or else by the content. Polygons win over lines and lines
/// over points; polygons are repaired and merged; longitude and latitude are projected.
[[nodiscard]] inline Site read_site(const std::filesystem::path& path,
                                    const ReadOptions& options = {}) {
  return detail::naming_file(path, [&] {
    const bool has_walls = options.keep_lines || options.find_floor;
    detail::Document document = detail::read_document(
        path, options, options.rows, has_walls ? detail::Purpose::walls : detail::Purpose::shape);
    return detail::site_of(document, path);
  });
}

/// Gives a site that has only lines the floor that they enclose as walls. `read_site` does so
/// itself for a drawing. If they lack a whole side, that is their convex hull. If they enclose
/// none, the site gets a warning and keeps them.
inline void add_floor(Site& site, const ReadOptions& options = {}) {
  const bool was_sought = !site.survey.drawing.walls.empty();
  if (was_sought || !site.shape.polygons.empty() || site.shape.lines.empty()) return;
  ReadOptions with_walls = options;
  with_walls.find_floor = true;
  const double unit = detail::settled_unit(site, site.remarks);
  if (!options.wall_thickness)
    with_walls.wall_thickness = detail::thickness_in_sketch(site.shape, unit);
  detail::replace_by_floor(site, {}, with_walls, site.remarks, true);
  if (site.survey.floor) detail::choose_building(site, options.building, site.remarks);
}

/// A shape for one of the rules, in the plane of `site`, whose remarks and files it adds to.
/// What it has on an edge of the site or of an obstacle stays on it, so set `inside` and
/// `line_of_sight` first, and read the obstacles before the rest.
[[nodiscard]] inline Shape read_shape(const std::filesystem::path& path, Role role, Site& site,
                                      const ReadOptions& options = {}) {
  return detail::naming_file(path, [&] {
    const bool is_zone = role != Role::allowed;
    detail::Document document = detail::read_further(
        path, options, site, is_zone ? std::optional{Rows::ring} : std::nullopt, role);
    const bool is_flight_plan = !document.geofence.empty() || !document.rally_points.empty();
    const bool is_fence =
        role == Role::keep_out && is_flight_plan &&
        (document.is_inclusion || !document.exclusions.empty() || document.shape.empty());
    if (document.shape.empty() && !is_fence) throw InvalidInput{document.why_empty};
    detail::share_unit(document, site);
    if (role == Role::keep_out || (role == Role::zone && options.fill_closed_lines))
      detail::fill_closed_lines(document);
    detail::note_rows(document, "");
    const bool has_polygons = !document.shape.polygons.empty();
    detail::keep_winners(document.shape, document.remarks.warnings,
                         role == Role::obstacle || role == Role::keep_out);
    // A fence stays where the autopilot has it.
    const auto edges =
        is_flight_plan ? detail::Edges::none : detail::edges_for(role, site, options);
    const bool is_drawn = role == Role::obstacle && document.is_walls && options.find_floor;
    detail::Laid laid = detail::lay_over_site(document, site, edges, is_drawn);
    Shape shape = laid.outline.planar;
    if (is_drawn) shape = detail::obstacles_in(std::move(shape), laid.crs, document, site);
    if (role == Role::keep_out) {
      detail::enclose_loose_lines(shape, document, site);
      detail::keep_winners(shape, document.remarks.warnings, !has_polygons);
    }
    if (role == Role::obstacle && site.frame.lonlat())
      site.sources.push_back({std::move(laid.outline), laid.crs});
    if (!shape.empty() && (!is_fence || document.is_inclusion)) {
      detail::warn_if_remote(shape, site, document.remarks);
      document.remarks.notes.push_back("read " + detail::contents_of(shape));
    }
    if (is_fence) {
      shape = detail::obey_fence(document, shape, site);
    } else if (role == Role::allowed) {
      detail::append(site.rules.keep_out, detail::obey_fence(document, shape, site));
    } else if (role == Role::keep_out) {
      detail::carry_over(document, site);
    } else if (is_flight_plan) {
      document.remarks.warnings.emplace_back(
          "as a zone, its fence is neither obeyed nor carried over, nor are its rally points; give "
          "it as --keep-out too");
    }
    detail::pass_on_remarks(document, path, site);
    return shape;
  });
}

/// The points of a file, or the centres of a result, in their order and in the plane of `site`.
/// `site.frame.to_file` gives them back exactly as the file has them. Those on a wall stay on it,
/// as in `read_shape`.
[[nodiscard]] inline std::vector<Position> read_positions(const std::filesystem::path& path,
                                                          Site& site,
                                                          const ReadOptions& options = {}) {
  return detail::naming_file(path, [&] {
    detail::Document document = detail::read_further(path, options, site, Rows::points);
    std::vector<Position> positions =
        detail::positions_in(document, site, detail::edges_for({}, site, options));
    detail::pass_on_remarks(document, path, site);
    return positions;
  });
}

/// As `read_positions`, for installed sensors: each has its own range and field of view if the file
/// gives them, and a point with several directions is several sensors. Those on other levels than
/// the one that was picked for the site are left out.
[[nodiscard]] inline std::vector<Position> read_sensors(const std::filesystem::path& path,
                                                        Site& site,
                                                        const ReadOptions& options = {}) {
  return detail::naming_file(path, [&] {
    detail::Document document = detail::read_further(path, options, site, Rows::points);
    std::vector<Position> sensors = detail::positions_in(
        document, site, detail::edges_for({}, site, options), detail::Posted::sensors);
    for (Position& sensor : sensors) sensor.file = path.filename().string();
    detail::pass_on_remarks(document, path, site);
    return sensors;
  });
}

/// One line with the site's pieces, vertices, size and unit.
[[nodiscard]] inline std::string describe(const Site& site) {
  const detail::Box box = detail::bounds(site.shape);
  const std::string vertices =
      detail::counted(detail::vertex_count(site.shape), "vertex", "vertices");
  return detail::contents_of(site.shape) + (site.shape.points.empty() ? ", " + vertices : "") +
         ", " + detail::size_text(box, site.in_metres ? 1 : site.unit);
}

}  // namespace cordon::io
