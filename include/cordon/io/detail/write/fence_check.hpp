#pragma once

// Flies a plan on paper against the fence that it carries, as an autopilot would judge it.
// It works from the plan's JSON alone, and so trusts none of the steps before it.

#include <cordon/geometry/detail/kernel/predicates.hpp>
#include <cordon/io/detail/shape/earth.hpp>

#include <nlohmann/json.hpp>

#include <cstddef>
#include <string>

namespace cordon::io::detail {

/// With a longitude near that of `near`.
inline Point lonlat_in(const nlohmann::ordered_json& position, Point near) {
  return {unwrapped(position.at(1).get<double>(), near.x), position.at(0).get<double>()};
}

/// By the even-odd rule. A point on the ring may fall either way.
inline bool encloses(const Path& ring, Point p) {
  bool inside = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[(i + 1) % ring.size()];
    if ((a.y > p.y) != (b.y > p.y))
      inside = inside != ((cordon::detail::orientation(a, b, p) > 0) == (b.y > a.y));
  }
  return inside;
}

/// In degrees. To touch an edge is a breach too, since an autopilot may round either way.
inline bool breaches_polygon(const Path& way, const nlohmann::ordered_json& zone) {
  using cordon::detail::orientation;
  using cordon::detail::Segment;
  Path ring;
  for (const auto& vertex : zone.at("polygon"))
    ring.push_back(lonlat_in(vertex, ring.empty() ? way[0] : ring.back()));
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Segment edge{ring[i], ring[(i + 1) % ring.size()]};
    for (std::size_t j = 0; j < way.size(); ++j) {
      const Segment leg{way[j > 0 ? j - 1 : 0], way[j]};
      if (box_of(leg).meets(box_of(edge)) &&
          orientation(leg.a, leg.b, edge.a) * orientation(leg.a, leg.b, edge.b) <= 0 &&
          orientation(edge.a, edge.b, leg.a) * orientation(edge.a, edge.b, leg.b) <= 0) {
        return true;
      }
    }
  }
  return encloses(ring, way[0]) != zone.at("inclusion").get<bool>();
}

/// On both the sphere and the ellipsoid.
inline bool breaches_circle(const Path& way, const nlohmann::ordered_json& zone) {
  constexpr int thirdings = 50;
  const Point center = lonlat_in(zone.at("circle").at("center"), way[0]);
  const auto radius = zone.at("circle").at("radius").get<double>();
  const bool inclusion = zone.at("inclusion").get<bool>();
  for (const auto distance : {distance_on_sphere, distance_on_ellipsoid}) {
    for (std::size_t j = 0; j < way.size(); ++j) {
      // Along a leg the distance is greatest at an end, and has one minimum.
      Point from = way[j > 0 && !inclusion ? j - 1 : j];
      Point to = way[j];
      for (int i = 0; i < thirdings && from != to; ++i) {
        const Point early = cordon::detail::lerp(from, to, 1.0 / 3);
        const Point late = cordon::detail::lerp(from, to, 2.0 / 3);
        distance(center, early) < distance(center, late) ? to = late : from = early;
      }
      if (inclusion ? distance(center, to) >= radius : distance(center, to) <= radius) return true;
    }
  }
  return false;
}

/// Names the first part of `fence` that `way` breaches, such as "exclusion circle 2", or is empty.
inline std::string first_breach(Path way, const nlohmann::ordered_json& fence) {
  for (Point& p : way) p.x = unwrapped(p.x, way[0].x);
  for (const std::string kind : {"polygon", "circle"}) {
    std::size_t number = 0;
    for (const auto& zone : fence.at(kind + "s")) {
      ++number;
      if (kind == "polygon" ? !breaches_polygon(way, zone) : !breaches_circle(way, zone)) continue;
      return (zone.at("inclusion").get<bool>() ? "inclusion " : "exclusion ") + kind + " " +
             std::to_string(number);
    }
  }
  return {};
}

/// The home, and the position of each item of the mission.
inline Path track_of(const nlohmann::ordered_json& plan) {
  Path track{lonlat_in(plan.at("mission").at("plannedHomePosition"), {})};
  for (const auto& item : plan.at("mission").at("items")) {
    track.push_back({item.at("params").at(5).get<double>(), item.at("params").at(4).get<double>()});
  }
  return track;
}

}  // namespace cordon::io::detail
