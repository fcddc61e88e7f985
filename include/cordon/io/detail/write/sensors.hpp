#pragma once

// What every writer says about a result's sensors.

#include <cordon/errors.hpp>
#include <cordon/io/detail/shape/earth.hpp>
#include <cordon/io/detail/shape/geography.hpp>
#include <cordon/io/detail/shape/shapes.hpp>
#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/detail/text/units.hpp>
#include <cordon/io/result.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cordon::io::detail {

struct SensorRow {
  /// From 1.
  std::size_t number = 0;
  Point center{};
  /// In the file's coordinates, with a longitude from -180 to 180.
  Point place{};
  bool fixed = false;
  /// Its own or its robot's, or empty.
  std::string name{};
  /// Where its robot is now, in the plane.
  std::optional<Point> from{};
  Path via{};
  /// Anticlockwise from east, where it matters; and the name of its type, where
  /// types have names.
  std::optional<double> heading{};
  std::string type{};
  double range = 0;
  /// What an installed sensor has of its own, and that in words.
  std::optional<double> own_range{};
  std::optional<double> own_fov{};
  std::string optics_text{};

  /// Clockwise from north.
  [[nodiscard]] double bearing() const { return other_convention(*heading); }

  /// Such as "heading 135 (bearing 315)".
  [[nodiscard]] std::string heading_text() const {
    const auto tenths = [](double angle) { return exact(tidy_angle(std::round(10 * angle) / 10)); };
    return "heading " + tenths(*heading) + " (bearing " + tenths(bearing()) + ")";
  }

  [[nodiscard]] std::string label() const {
    return name.empty() ? "Sensor " + std::to_string(number) : name;
  }
};

inline Point place_of(Point planar, const Site& site) {
  const Point p = site.frame.to_file(planar);
  return site.frame.lonlat() ? Point{std::remainder(p.x, 360), p.y} : p;
}

/// From the robot to its centre, or only where it is if it is spare.
inline Path way_of(const Trip& trip, const Result& result) {
  Path way{trip.from};
  append(way, trip.via);
  if (trip.center) way.push_back(result.cover.centers.at(*trip.center));
  return way;
}

inline double length_of(const Path& path) {
  double length = 0;
  for (std::size_t i = 1; i < path.size(); ++i)
    length += cordon::detail::distance(path[i - 1], path[i]);
  return length;
}

inline double disc_radius(const Result& result) {
  return result.range.value_or(result.cover.radius);
}

/// How far it sees at most.
inline double reach_of(const Sensor& sensor) {
  double corner = 0;
  for (const Point p : sensor.footprint) corner = std::max(corner, cordon::detail::norm(p));
  return sensor.footprint.empty() ? sensor.range : std::min(sensor.range, corner);
}

inline std::string length_text(double length, const Site& site, int digits = 4) {
  const std::string_view symbol = site.in_metres ? "m" : symbol_of(site.unit.value_or(0));
  return rounded(length, digits).append(symbol.empty() ? "" : " ").append(symbol);
}

inline std::string range_text(double range, const Site& site) {
  return std::isfinite(range) ? "range " + length_text(range, site) : "unlimited range";
}

inline std::string fov_text(double fov) { return rounded(fov) + "\u00b0 wide"; }

inline std::string own_optics_text(const Pose& pose, const Site& site) {
  std::vector<std::string> parts;
  if (pose.range) parts.push_back(range_text(*pose.range, site));
  if (pose.fov) parts.push_back(fov_text(*pose.fov));
  return join(parts, ", ");
}

inline void add_equipment(const Site& site, const Equipment& equipment,
                          std::vector<SensorRow>& sensors) {
  if (equipment.poses.size() != sensors.size())
    throw InvalidInput{"a result needs one pose for each centre"};
  for (SensorRow& sensor : sensors) {
    const Pose& pose = equipment.poses[sensor.number - 1];
    if (pose.type >= equipment.catalogue.size())
      throw InvalidInput{"a pose has a type that the catalogue lacks"};
    const Sensor type = pose.applied_to(equipment.catalogue[pose.type]);
    if (!type.is_round())
      sensor.heading = heading_from_east(pose.heading, sensor.center, site.frame);
    sensor.type = printable(type.name);
    sensor.range = reach_of(type);
    sensor.own_range = pose.range;
    sensor.own_fov = pose.fov;
    sensor.optics_text = own_optics_text(pose, site);
  }
}

inline std::vector<SensorRow> sensors_of(const Site& site, const Result& result) {
  std::vector<SensorRow> sensors;
  for (const Point center : result.cover.centers) {
    const std::size_t i = sensors.size();
    sensors.push_back({i + 1, center, place_of(center, site), i < site.rules.fixed.size(),
                       i < result.names.size() ? printable(result.names[i]) : ""});
  }
  for (SensorRow& sensor : sensors) sensor.range = disc_radius(result);
  if (result.equipment) add_equipment(site, *result.equipment, sensors);
  for (const Trip& trip : result.trips) {
    if (!trip.center) continue;
    if (*trip.center >= sensors.size()) throw InvalidInput{"a trip leads to no centre"};
    sensors[*trip.center].from = trip.from;
    sensors[*trip.center].via = trip.via;
    sensors[*trip.center].name = printable(trip.robot);
  }
  return sensors;
}

inline std::size_t k_of(const Result& result) {
  return result.k > 0 ? result.k : result.cover.centers.size();
}

inline std::string part_of(const Result& result) { return result.region ? "region" : "perimeter"; }

inline bool has_headings(const std::vector<SensorRow>& sensors) {
  return std::ranges::any_of(sensors,
                             [](const SensorRow& sensor) { return sensor.heading.has_value(); });
}

inline bool has_types(const std::vector<SensorRow>& sensors) {
  return std::ranges::any_of(sensors, [](const SensorRow& sensor) { return !sensor.type.empty(); });
}

using OwnValue = std::optional<double> SensorRow::*;

inline bool has_own(const std::vector<SensorRow>& sensors, OwnValue value) {
  return std::ranges::any_of(sensors,
                             [&](const SensorRow& sensor) { return (sensor.*value).has_value(); });
}

/// Such as "range 12 m, 90 degrees wide".
inline std::string kind_text(const Sensor& sensor, const Site& site) {
  std::vector<std::string> parts;
  if (!sensor.footprint.empty()) {
    const Box box = cordon::detail::box_of(sensor.footprint);
    parts.push_back("footprint " + rounded(box.width(), 4) + " by " +
                    length_text(box.height(), site));
  }
  if (std::isfinite(sensor.range) || parts.empty()) parts.push_back(range_text(sensor.range, site));
  if (sensor.fov < 360) parts.push_back(fov_text(sensor.fov));
  return join(parts, ", ");
}

/// Such as "range 8 to 12 m, 60 to 90 degrees wide".
inline std::string spread_text(const std::vector<Sensor>& sensors, const Site& site) {
  const auto [nearest, farthest] =
      std::ranges::minmax(sensors, {}, [](const Sensor& sensor) { return reach_of(sensor); });
  const auto [narrowest, widest] = std::ranges::minmax(sensors, {}, &Sensor::fov);
  const double least = reach_of(nearest);
  const double most = reach_of(farthest);
  std::string text = least == most ? range_text(most, site)
                     : std::isinf(most)
                         ? range_text(least, site) + " and more"
                         : "range " + rounded(least, 4) + " to " + length_text(most, site);
  if (narrowest.fov == 360) return text;
  text += narrowest.fov < widest.fov ? ", " + rounded(narrowest.fov) + " to " : ", ";
  return text + fov_text(widest.fov);
}

/// As `kind_text`, with what the sensors of this type have of their own.
inline std::string kind_text(const Equipment& equipment, std::size_t type, const Site& site) {
  const Sensor& kind = equipment.catalogue[type];
  std::vector<Sensor> own;
  bool has_plain = false;
  for (const Pose& pose : equipment.poses) {
    if (pose.type != type) continue;
    if (pose.has_own_optics()) own.push_back(pose.applied_to(kind));
    has_plain = has_plain || !pose.has_own_optics();
  }
  if (own.empty()) return kind_text(kind, site);
  if (!has_plain) return spread_text(own, site);
  return kind_text(kind, site) + "; " + std::to_string(own.size()) + " with " +
         spread_text(own, site);
}

inline std::string percent_text(double share) { return rounded(100 * share, 3) + "%"; }

/// Rounded down, so that only a full cover has 100%.
inline std::string seen_text(const Result& result) {
  const double missed = std::ceil(1e4 * result.uncovered_share.value_or(0) * (1 - 1e-9));
  return rounded(100 - missed / 100) + "%";
}

inline bool is_about_shares(std::span<const Result> results) {
  return std::ranges::all_of(results, [](const Result& result) {
    return result.equipment && result.equipment->sees_most && result.uncovered_share;
  });
}

/// Rounded up, so that it claims no more than is proved.
inline std::string gap_percent(double gap) {
  const double steps = gap < 0.1 ? 1e4 : 1e3;
  return rounded(100 * std::ceil(gap * steps) / steps) + "%";
}

/// What is proved about the radius, or nothing.
inline std::string gap_text(const Cover<>& cover) {
  constexpr double closed = 1e-6;
  if (!std::isfinite(cover.gap())) return {};
  return cover.gap() <= closed ? "proved optimal"
                               : "proved within " + gap_percent(cover.gap()) + " of optimal";
}

inline std::string xml_text(std::string_view text) {
  const std::string safe = replace_all(printable(text, text.size()), "&", "&amp;");
  return replace_all(replace_all(replace_all(safe, "<", "&lt;"), ">", "&gt;"), "\"", "&quot;");
}

}  // namespace cordon::io::detail
