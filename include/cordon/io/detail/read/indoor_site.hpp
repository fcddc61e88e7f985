#pragma once

// The steps from a parsed indoor map, or from any polygons that share edges, to a site with walls.

#include <cordon/floor/detail/joined_rooms.hpp>
#include <cordon/io/detail/read/buildings.hpp>
#include <cordon/io/detail/read/indoor_features.hpp>
#include <cordon/io/detail/read/to_site.hpp>
#include <cordon/io/detail/text/units.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// How much the properties of a file say of its rooms.
enum class Evidence { none, several_polygons, tags };

inline Evidence evidence_of_rooms(const Document& document) {
  std::size_t with_polygons = 0;
  Inventory::Entry sum{};
  bool has_doors = false;
  bool has_walls = false;
  for (const Inventory::Entry& entry : document.inventory.picked) {
    const Indoor kind = entry.tags.kind;
    if (kind == Indoor::likely_room || (kind == Indoor::untagged && entry.polygons > 0))
      ++with_polygons;
    has_doors |= is_doorway(kind);
    has_walls |= kind == Indoor::wall || kind == Indoor::solid;
    sum.polygons += entry.polygons;
    sum.lines += entry.lines;
    sum.points += entry.points;
  }
  const Shape& shape = document.shape;
  // The polygons of drawn walls and of pictures are no rooms.
  if (document.is_walls || document.survey.has_picture || !document.geofence.empty() ||
      sum.polygons != shape.polygons.size() || sum.lines != shape.lines.size() ||
      sum.points != shape.points.size())
    return Evidence::none;
  const bool has_inner_doors = has_doors && with_polygons + sum.lines > 1;
  if (document.inventory.has_tagged_floor() ||
      (with_polygons > 0 && (has_walls || has_inner_doors)))
    return Evidence::tags;
  return with_polygons > 1 ? Evidence::several_polygons : Evidence::none;
}

inline void project(IndoorMap& map, const Frame& frame) {
  for (Path* path : cordon::detail::indoor::paths_of(map)) {
    for (Point& p : *path) p = frame.to_plane(p);
  }
  for (IndoorMap::Door& door : map.doors) door.at = frame.to_plane(door.at);
}

/// Gives `map` its tolerance, and its doors their widths in the site's unit. Plain polygons need
/// not be of a building at all, so nothing is assumed of their unit or of their walls' thickness.
inline FloorOptions settle_sizes(IndoorMap& map, Evidence evidence, Site& site,
                                 Document& document) {
  namespace indoor = cordon::detail::indoor;
  constexpr double rounding = 1e-6;  // of the extent
  const ReadOptions& given = document.options;
  const Shape outlines{.lines = indoor::outlines_of(map)};
  const bool is_plain = evidence != Evidence::tags;
  const double unit = site.unit ? *site.unit : indoor::unit_of_rooms(outlines.lines);
  if (!site.unit && !is_plain) {
    site.unit = unit;
    document.remarks.notes.push_back("the map is taken to be in " + unit_text(unit) +
                                     " (see --unit)");
  }
  FloorOptions options{.unit = unit, .closed_doors = given.closed_doors};
  if (is_plain && map.doors.empty() && map.openings.empty()) options.wall_thickness = 0;
  if (given.wall_thickness) options.wall_thickness = given.wall_thickness->in_unit(unit);
  map.tolerance = is_plain && !site.frame.lonlat() ? rounding * bounds(outlines).extent()
                                                   : indoor::usual_tolerance / unit;
  for (IndoorMap::Door& door : map.doors) {
    if (door.width) *door.width /= unit;
  }
  return options;
}

inline void warn_of_faulty_outlines(const IndoorMap& map, const Frame& frame, Remarks& remarks) {
  Path places;
  const auto check = [&](const Polygon& polygon) {
    Remarks found;
    const Shape repaired = repair({.polygons{polygon}}, found);
    if (repaired.polygons.empty() || !found.warnings.empty()) places.push_back(polygon.outer[0]);
  };
  for (const Parts& room : map.rooms) std::ranges::for_each(room, check);
  std::ranges::for_each(map.open_areas, check);
  if (places.empty()) return;
  remarks.warnings.push_back("repaired a room whose outline crosses or touches itself" +
                             at_places(frame.to_file(places[0]), places.size()));
}

/// Tags make an overlap a room within a room. Among plain polygons it may as well be a slip.
inline void warn_of_overlaps(const IndoorMap& map, const Frame& frame, Remarks& remarks) {
  namespace indoor = cordon::detail::indoor;
  const auto scaling = cordon::detail::Scaling::around(Shape{.lines = indoor::outlines_of(map)});
  IndoorMap snapped =
      indoor::snapped_map(map, scaling, scaling.to_local(map.tolerance.value_or(0)));
  Parts polygons;
  for (Parts& room : snapped.rooms) append(polygons, std::move(room));
  tidy(polygons);
  const Inspection inspection{polygons};
  for (const auto& [fault, found] : inspection.findings()) {
    if (fault != Fault::polygons_overlap) continue;
    remarks.warnings.push_back(
        "polygons overlap" +
        at_places(frame.to_file(scaling.to_world(found.first_place)), found.count) +
        "; the smaller one has the floor, with walls all round");
  }
}

inline void tell_of_floor(const SortedFeatures& sorted,
                          const cordon::detail::indoor::JoinedRooms& joined, Document& document) {
  std::vector<std::string>& notes = document.remarks.notes;
  const Inventory& inventory = document.inventory;
  const Levels level = inventory.common_levels();
  const bool is_tagged = inventory.has_tagged_floor();
  notes.push_back(
      (level.size() == 1 ? "level " + quote(level[0]) : "the floor") + " has " +
      counted(joined.floor.rooms, "room") + " and " + counted(joined.inner_doors, "inner door") +
      (joined.floor.closures.empty() ? "" : ", shut up to 1.2 m") + "; " +
      (is_tagged ? "the edges of rooms are walls"
                 : "an edge that two features share is a wall, unless you make them one feature"));
  const std::size_t doors = sorted.map.doors.size() + sorted.map.openings.size();
  if (doors > joined.inner_doors) {
    notes.push_back("left out " + counted(doors - joined.inner_doors, "door") +
                    " with no inner wall to open");
  }
  if (sorted.fills_storey)
    notes.emplace_back(
        "where a level has no corridors, all within its outline is floor (see --where)");
  if (!sorted.open_ends.empty()) {
    notes.push_back("closed the open outline of a room" +
                    at_places(sorted.open_ends[0], sorted.open_ends.size()));
  }
  constexpr double notable_share = 1e-3;
  if (joined.narrow_area > notable_share * joined.floor.area) {
    notes.push_back(area_text(joined.narrow_area, joined.floor.unit) + " is narrower than " +
                    rounded(joined.floor.wall_thickness * joined.floor.unit, 3) +
                    " m, and so is solid (see --wall-thickness)");
  }
  if (sorted.features_left_out > 0) {
    notes.push_back("left out " + counted(sorted.features_left_out, "feature") + " that " +
                    (sorted.features_left_out == 1 ? "is" : "are") +
                    " no room, corridor, wall or door");
  }
  if (is_tagged && sorted.likely_rooms > 0) {
    notes.push_back("took " + counted(sorted.likely_rooms, "polygon") +
                    " with a use, such as shop=*, for rooms (see --where)");
  }
}

/// What lies around the floor, in the plane. Warns if the floor is a small part of a polygon there.
inline Shape left_out_near(const Floor& floor, Shape left_out, Remarks& remarks) {
  constexpr double much_larger = 4;
  const Box box = bounds(floor.site);
  const auto is_far = [near = box.grown(box.extent())](const Path& path) {
    return !near.meets(cordon::detail::box_of(path));
  };
  std::erase_if(left_out.polygons, [&](const Polygon& one) { return is_far(one.outer); });
  std::erase_if(left_out.lines, is_far);
  std::erase_if(left_out.points, [&](Point p) { return is_far({p}); });
  if (std::ranges::any_of(left_out.polygons, [&](const Polygon& one) {
        return std::abs(signed_area(one.outer)) > much_larger * floor.area;
      })) {
    remarks.warnings.emplace_back(
        "the rooms and corridors are a small part of what the file shows; to cover another "
        "polygon, pick it with --where");
  }
  return left_out;
}

/// Of the layers that were picked, some hold only doors, or nothing of use.
inline void survey_layers(Document& document) {
  std::vector<Survey::Part>& layers = document.survey.layers;
  if (layers.size() != document.inventory.layers.size()) return;
  const bool is_tagged = document.inventory.has_tagged_floor();
  for (Survey::Part& layer : layers) layer.use = Survey::Use::left_out;
  for (const Inventory::Entry& entry : document.inventory.picked) {
    const Indoor kind = entry.tags.kind;
    if (entry.layer >= layers.size()) continue;
    Survey::Use& use = layers[entry.layer].use;
    if (is_doorway(kind) && use == Survey::Use::left_out) use = Survey::Use::fittings;
    if (is_structure(kind, is_tagged) && entry.polygons + entry.lines > 0) use = Survey::Use::taken;
  }
}

/// None unless a floor is wanted, and the file has rooms or features that share an edge. `site`
/// has only its name.
inline std::optional<Site> indoor_site(const Document& parsed, Site site,
                                       const std::filesystem::path& path) {
  const Evidence evidence = parsed.options.find_floor ? evidence_of_rooms(parsed) : Evidence::none;
  if (evidence == Evidence::none) return {};
  Document document = parsed;  // only in the plane can it be told whether edges are shared
  std::vector<Feature> features = framed_features(document, site);
  keep_doors_of_level(features, document);
  SortedFeatures sorted{features};
  IndoorMap& map = sorted.map;
  if (map.rooms.empty() && map.open_areas.empty()) return {};
  if (site.frame.lonlat()) map.rooms = mend_antimeridian(std::move(map.rooms));
  project(map, site.frame);
  const FloorOptions options = settle_sizes(map, evidence, site, document);
  if (evidence == Evidence::several_polygons && !share_an_edge(map.rooms, *map.tolerance))
    return {};

  warn_of_faulty_outlines(map, site.frame, document.remarks);
  auto joined = cordon::detail::indoor::joined_rooms(map, options);
  if (!document.inventory.has_tagged_floor()) warn_of_overlaps(map, site.frame, document.remarks);
  tell_of_floor(sorted, joined, document);
  survey_layers(document);
  Remarks unwanted;
  site.shape = repair(joined.floor.site, unwanted);
  if (site.frame.lonlat()) {
    follow_geodesics(site.shape, site.frame);
    site.sources.back().outline.planar = site.shape;
    site.sources.back().outline.shift = *map.tolerance;
  }
  site.survey = std::move(document.survey);
  site.survey.left_out = left_out_near(
      joined.floor, projected(std::move(sorted.left_out), site.frame), document.remarks);
  site.survey.floor = std::move(joined.floor);
  choose_building(site, document.options.building, document.remarks);
  pass_on_remarks(document, path, site);
  return site;
}

}  // namespace cordon::io::detail
