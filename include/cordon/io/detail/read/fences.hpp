#pragma once

// Makes a site obey the fences of all the flight plans that are read for it.

#include <cordon/io/detail/read/json_text.hpp>
#include <cordon/io/detail/read/to_site.hpp>

#include <cmath>
#include <cstddef>
#include <set>
#include <string>
#include <utility>

namespace cordon::io::detail {

/// Adds to the JSON list `all` those of `more` that it lacks.
inline void add_missing(Json& all, const Json& more) {
  const std::set<Json> known(all.begin(), all.end());
  for (const Json& item : more) {
    if (!known.contains(item)) all.push_back(item);
  }
}

/// A vehicle in trouble flies to such a `position`, so one from another field's file is a danger.
inline void warn_of_far_refuge(const std::string& name, const Json& position, const Site& site,
                               Remarks& remarks) {
  constexpr double farthest = 2000;  // metres: some minutes of flight on a low battery
  if (!site.frame.lonlat() || !position.is_array() || position.size() < 2 ||
      !position[0].is_number() || !position[1].is_number()) {
    return;
  }
  const Point planar = site.frame.to_plane({position[1].get<double>(), position[0].get<double>()});
  const double distance = std::sqrt(bounds(site.shape).distance2_to(planar));
  if (distance <= farthest) return;
  remarks.warnings.push_back(
      name + " is " + rounded(distance / 1000, 3) +
      " km from the site, and written plans carry it; check its coordinates");
}

/// Written plans carry on the fences, the breach-return point and the rally points of all.
inline void carry_over(Document& document, Site& site) {
  if (!document.rally_points.empty()) {
    Json all = Json::parse(site.rally_points.empty() ? "[]" : site.rally_points);
    const Json points = Json::parse(document.rally_points);
    for (std::size_t i = 0; i < points.size(); ++i)
      warn_of_far_refuge("rally point " + std::to_string(i + 1), points[i], site, document.remarks);
    add_missing(all, points);
    site.rally_points = all.dump();
    document.remarks.notes.emplace_back("written plans carry its rally points");
  }
  if (document.geofence.empty()) return;
  const Json more = Json::parse(document.geofence);
  Json all = site.geofence.empty() ? more : Json::parse(site.geofence);
  for (const char* zones : {"polygons", "circles"}) add_missing(all[zones], more[zones]);
  if (more.contains("breachReturn") &&
      all.emplace("breachReturn", more["breachReturn"]).first.value() != more["breachReturn"]) {
    document.remarks.warnings.emplace_back(
        "left out its breach-return point: a plan has one, and an earlier file gave it");
  } else if (more.contains("breachReturn")) {
    warn_of_far_refuge("the breach-return point", more["breachReturn"], site, document.remarks);
  }
  site.geofence = all.dump();
}

/// All that lies around the site and outside `inclusion`, as a keep-out.
inline Polygon outside_of(const Shape& inclusion, const Site& site) {
  constexpr double widths = 10;
  Box box = bounds(site.shape);
  for_each_vertex(inclusion, [&](Point p) { box.add(p); });
  box = box.grown(widths * box.extent());
  Polygon outside{{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}};
  for (const Polygon& polygon : inclusion.polygons)
    for_each_ring(polygon, [&](const Path& ring) { outside.holes.push_back(ring); });
  return outside;
}

/// Returns what the document's fence forbids, beyond the outside of the site itself. `shape` is its
/// shape in the plane.
inline Shape obey_fence(Document& document, const Shape& shape, Site& site) {
  carry_over(document, site);
  Shape forbidden;
  if (!document.exclusions.empty()) {
    document.remarks.notes.push_back("sensors stay out of the fence's " +
                                     counted(document.exclusions.polygons.size(), "exclusion"));
    forbidden = repaired_in_plane(std::move(document.exclusions), site.frame, document.remarks);
  }
  if (document.is_inclusion) {
    document.remarks.notes.emplace_back("sensors stay inside the fence");
    site.fences.push_back(shape);
    if (&shape == &site.shape) {
      append(site.fenced, shape.polygons);
    } else {
      forbidden.polygons.push_back(outside_of(shape, site));
    }
  }
  append(site.fenced, forbidden.polygons);
  return forbidden;
}

}  // namespace cordon::io::detail
