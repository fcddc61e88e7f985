#pragma once

// QGroundControl's plan files. Their positions are latitude first.

#include <cordon/errors.hpp>
#include <cordon/geometry/shape.hpp>
#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/json_text.hpp>
#include <cordon/io/detail/repair/inspection.hpp>
#include <cordon/io/detail/repair/overlay.hpp>
#include <cordon/io/detail/shape/earth.hpp>
#include <cordon/io/detail/shape/geography.hpp>
#include <cordon/io/detail/shape/shapes.hpp>
#include <cordon/io/frame.hpp>
#include <cordon/io/repair.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// In metres.
inline constexpr double largest_fence_radius = 1e6;

inline Point plan_position(const Json& value) {
  const Point swapped = position_of(value);
  const Point lonlat{swapped.y, swapped.x};
  if (!is_lonlat(lonlat)) throw JsonFault{value, "expected [latitude, longitude] in degrees"};
  return lonlat;
}

inline Polygon plan_polygon(const Json& value) {
  Polygon polygon;
  for (const Json& at : array_of(value, "positions")) polygon.outer.push_back(plan_position(at));
  if (polygon.outer.size() < 3) throw JsonFault{value, "a polygon needs three vertices"};
  return polygon;
}

/// An autopilot takes a fence's edges as straight in degrees.
inline Polygon fence_polygon(const Json& value) {
  constexpr double tolerance = 0.005;  // metres
  constexpr int most_halvings = 10;
  const Path corners = plan_polygon(value).outer;
  const Frame frame{corners[0]};
  Path ring{corners[0]};
  for (std::size_t i = 1; i <= corners.size(); ++i) {
    extend_along(ring, corners[i % corners.size()], Course::straight_in_degrees, frame, tolerance,
                 most_halvings);
  }
  ring.pop_back();
  return {std::move(ring)};
}

/// The polygon errs on the side of the fence on which a vehicle is safe, whether the autopilot
/// measures on the ellipsoid or on a sphere. The two differ by up to 0.6%.
inline Polygon plan_circle(const Json& circle, bool inclusion) {
  constexpr std::size_t sides = 360;
  const Json& radius = member(circle, "radius");
  const Disc disc{{}, coordinate_of(radius)};
  if (disc.radius <= 0 || disc.radius > largest_fence_radius) {
    throw JsonFault{radius, "a radius must be positive and at most 1000 km"};
  }
  const Point center = plan_position(member(circle, "center"));
  const Frame around{center};
  Path ring = inclusion ? inscribed_ring(disc, sides) : circumscribed_ring(disc, sides);
  for (Point& p : ring) {
    const double ratio = cordon::detail::norm(p) / distance_on_sphere(center, around.to_file(p));
    const double scale = inclusion ? std::min(ratio, 1.0) - 1e-5 : std::max(ratio, 1.0) + 1e-5;
    p = around.to_file((std::isfinite(scale) ? scale : 1) * p);
  }
  return {std::move(ring)};
}

inline bool is_inclusion(const Json& zone) {
  const Json& inclusion = member(zone, "inclusion");
  if (!inclusion.is_boolean()) throw JsonFault{inclusion, "expected true or false"};
  return inclusion.get<bool>();
}

inline std::string home_circle_text(Point home) {
  return "the circle around the home stays at " + place_text(home) +
         ", and does not follow a vehicle that takes off elsewhere";
}

/// Says what a zone of a fence means beyond its shape, since written plans carry only that.
inline void remark_on_zone(const Json& zone, Remarks& remarks) {
  const auto warn = [&](const std::string& warning) {
    if (std::ranges::count(remarks.warnings, warning) == 0) remarks.warnings.push_back(warning);
  };
  for (auto at = zone.begin(); at != zone.end() && remarks.warnings.size() < 10; ++at) {
    if (same_word(at.key(), "homeCentered") && find_member(zone, "circle") != nullptr) {
      if (*at == true)
        warn(home_circle_text(plan_position(member(member(zone, "circle"), "center"))));
    } else if (!is_one_of(at.key(), {"version", "inclusion", "polygon", "circle"})) {
      warn("left out " + quote(at.key()) + " of a zone of the fence");
    }
  }
}

/// A rally point or the breach-return point. The format has its altitude above the home, whatever
/// the mission's items have.
inline std::optional<Json> plan_refuge(const Json& value, const std::string& name,
                                       Remarks& remarks) {
  const Point place = plan_position(value);
  if (value.size() > 2 && !value[2].is_null())
    return std::optional<Json>{std::in_place,
                               Json::array({place.y, place.x, coordinate_of(value[2])})};
  remarks.warnings.push_back("left out the " + name + " at " + place_text(place) +
                             ", which has no altitude");
  return std::nullopt;
}

/// The zones, with the members that QGroundControl writes today, in its spelling.
inline Json fence_of_version_2(const Json& given) {
  Json fence{{"version", 2}, {"polygons", Json::array()}, {"circles", Json::array()}};
  const auto add = [&](const char* list, const char* kind, bool inclusion, const Json& zone) {
    fence[list].push_back({{"version", 1}, {"inclusion", inclusion}, {kind, zone}});
  };
  const auto numbers = [](const Json& position) {
    return Json{coordinate_of(position[0]), coordinate_of(position[1])};
  };
  const auto add_polygon = [&](bool inclusion, const Json& positions) {
    Json ring = Json::array();
    for (const Json& position : positions) ring.push_back(numbers(position));
    if (!ring.empty()) add("polygons", "polygon", inclusion, ring);
  };
  if (const Json* of_version_1 = find_member(given, "polygon")) add_polygon(true, *of_version_1);
  if (const Json* polygons = find_member(given, "polygons")) {
    for (const Json& zone : *polygons) add_polygon(is_inclusion(zone), member(zone, "polygon"));
  }
  if (const Json* circles = find_member(given, "circles")) {
    for (const Json& zone : *circles) {
      const Json& circle = member(zone, "circle");
      add("circles", "circle", is_inclusion(zone),
          {{"center", numbers(member(circle, "center"))},
           {"radius", coordinate_of(member(circle, "radius"))}});
    }
  }
  return fence;
}

/// Returns the inclusions, and leaves the exclusions in `document`.
inline Shape read_fence(const Json& fence, Document& document) {
  Shape inclusions;
  std::size_t vertices = 0;
  const auto add = [&](bool inclusion, Polygon polygon) {
    document.check_vertices(vertices += polygon.outer.size());
    (inclusion ? inclusions : document.exclusions).polygons.push_back(std::move(polygon));
  };
  if (const Json* of_version_1 = find_member(fence, "polygon")) {
    if (!of_version_1->empty()) add(true, fence_polygon(*of_version_1));
  }
  if (const Json* polygons = find_member(fence, "polygons")) {
    for (const Json& zone : array_of(*polygons, "polygons")) {
      add(is_inclusion(zone), fence_polygon(member(zone, "polygon")));
      remark_on_zone(zone, document.remarks);
    }
  }
  if (const Json* circles = find_member(fence, "circles")) {
    for (const Json& zone : array_of(*circles, "circles")) {
      add(is_inclusion(zone), plan_circle(member(zone, "circle"), is_inclusion(zone)));
      remark_on_zone(zone, document.remarks);
    }
  }
  Json carried = fence_of_version_2(fence);
  if (const Json* given = find_member(fence, "breachReturn")) {
    if (auto point = plan_refuge(*given, "breach-return point", document.remarks))
      carried["breachReturn"] = std::move(*point);
  }
  if (vertices > 0 || carried.contains("breachReturn")) document.geofence = carried.dump();
  return inclusions;
}

inline Shape common_part(Shape inclusions, Document& document) {
  constexpr std::size_t most_inclusions = 100;
  if (inclusions.polygons.size() == 1) return inclusions;
  check_limit(inclusions.polygons.size(), most_inclusions, "inclusions in a fence");
  if (!unwrap(inclusions)) throw InvalidInput{"the fence's inclusions are too far apart"};
  for (Polygon& inclusion : inclusions.polygons) {
    const Path given = inclusion.outer;
    drop_repeats(inclusion.outer);
    if (inclusion.outer.size() < 3)
      throw InvalidInput{"the inclusion at " + place_text(given[0]) + " has no area"};
  }
  const Inspection refuses_tangles{inclusions.polygons};
  Overlay overlay{bounds(inclusions)};
  for (const Polygon& inclusion : inclusions.polygons) overlay.add(inclusion);
  Shape common{overlay.in_all()};
  if (common.empty()) throw InvalidInput{"the fence's inclusions have no area in common"};
  document.remarks.notes.push_back("took what the fence's " +
                                   counted(inclusions.polygons.size(), "inclusion") +
                                   " have in common, as PX4 does");
  return common;
}

inline const Json& mission_items(const Json& plan) {
  static const Json none = Json::array();
  const Json* mission = find_member(plan, "mission");
  const Json* items = mission != nullptr ? find_member(*mission, "items") : nullptr;
  return items != nullptr ? array_of(*items, "mission items") : none;
}

inline void read_survey_outlines(const Json& plan, Document& document) {
  for (const Json& item : mission_items(plan)) {
    const std::string type = text_member(item, "complexItemType");
    if (!is_one_of(type, {"survey", "StructureScan"})) continue;
    document.add({.polygons{plan_polygon(member(item, "polygon"))}}, {{"type", type}});
  }
  if (!document.shape.empty()) {
    document.remarks.notes.emplace_back("no inclusion fence, so the survey's outline is taken");
  }
}

/// Returns their places.
inline Path read_rally_points(const Json& plan, Document& document) {
  const Json* rally = find_member(plan, "rallyPoints");
  const Json* points = rally != nullptr ? find_member(*rally, "points") : nullptr;
  if (points == nullptr) return {};
  Path places;
  Json carried = Json::array();
  for (const Json& given : array_of(*points, "rally points")) {
    places.push_back(plan_position(given));
    if (auto point = plan_refuge(given, "rally point", document.remarks))
      carried.push_back(std::move(*point));
  }
  if (!carried.empty()) document.rally_points = carried.dump();
  return places;
}

inline void read_plan(const Json& plan, Document& document) {
  Path rally_points = read_rally_points(plan, document);
  document.crs = "lonlat";
  const Json* fence = find_member(plan, "geoFence");
  Shape inclusions = fence != nullptr ? read_fence(*fence, document) : Shape{};
  document.is_inclusion = !inclusions.empty();
  document.is_inclusion ? document.add(common_part(std::move(inclusions), document))
                        : read_survey_outlines(plan, document);
  if (const std::size_t items = mission_items(plan).size(); items > 0) {
    document.remarks.notes.push_back("left out the route of the mission, which has " +
                                     counted(items, "item"));
  } else if (!rally_points.empty() && document.shape.empty() && document.exclusions.empty() &&
             !document.as_mask) {
    document.remarks.notes.emplace_back("it has only rally points, so they are its shape");
    document.add({.points = std::move(rally_points)});
  }
  document.why_empty = "the plan has no inclusion fence and no survey polygon";
}

}  // namespace cordon::io::detail
