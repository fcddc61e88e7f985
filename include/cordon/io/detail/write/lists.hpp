#pragma once

// The sensors as CSV, and as poses for ROS.

#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/io/result.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cordon::io::detail {

/// A spreadsheet runs a cell that starts like a formula, also where it splits at semicolons.
inline std::string csv_text(std::string_view text) {
  std::string cell = "\"";
  bool at_start = true;
  for (const char c : text) {
    if (at_start && (c == '=' || c == '+' || c == '-' || c == '@')) cell += '\'';
    cell.append(c == '"' ? 2 : 1, c);
    at_start = c == ';' || (at_start && (c == ' ' || c == '"'));
  }
  return cell + '"';
}

/// The WKT column is what makes GDAL and QGIS see a geometry without being told.
inline std::string to_csv(const Site& site, const Result& result) {
  std::string text = site.frame.lonlat() ? "sensor,name,lon,lat" : "sensor,name,x,y";
  const std::vector<SensorRow> sensors = sensors_of(site, result);
  const bool turned = has_headings(sensors);
  const bool typed = has_types(sensors);
  const bool ranged = has_own(sensors, &SensorRow::own_range);
  const bool angled = has_own(sensors, &SensorRow::own_fov);
  text.append(",radius,fixed")
      .append(turned ? ",heading,bearing" : "")
      .append(typed ? ",type" : "")
      .append(ranged ? ",range" : "")
      .append(angled ? ",fov" : "") += ",WKT\n";
  for (const SensorRow& sensor : sensors) {
    const std::vector<std::string> xy{exact(sensor.place.x), exact(sensor.place.y)};
    std::vector<std::string> cells{std::to_string(sensor.number), csv_text(sensor.label()),
                                   join(xy, ","), exact(sensor.range), sensor.fixed ? "1" : "0"};
    if (turned)
      cells.push_back(sensor.heading ? exact(*sensor.heading) + "," + exact(sensor.bearing())
                                     : ",");
    if (typed) cells.push_back(csv_text(sensor.type));
    if (ranged) cells.push_back(sensor.own_range ? exact(*sensor.own_range) : "");
    if (angled) cells.push_back(sensor.own_fov ? exact(*sensor.own_fov) : "");
    text += join(cells, ",") + ",POINT (" + join(xy, " ") + ")\n";
  }
  return text;
}

inline std::string csv_of_shares(std::span<const Result> results) {
  const bool has_costs = results.front().equipment->cost.has_value();
  std::string text = has_costs ? "k,uncovered_share,cost\n" : "k,uncovered_share\n";
  for (const Result& result : results) {
    text += std::to_string(k_of(result)) + "," + exact(*result.uncovered_share) +
            (has_costs ? "," + exact(result.equipment->cost.value_or(0)) : "") + "\n";
  }
  return text;
}

inline std::string csv_table(std::span<const Result> results) {
  if (!results.empty() && is_about_shares(results)) return csv_of_shares(results);
  std::string text = "k,radius,lower_bound\n";
  for (const Result& result : results) {
    text += join({std::to_string(k_of(result)), exact(result.cover.radius),
                  exact(result.cover.lower_bound) + "\n"},
                 ",");
  }
  return text;
}

/// YAML 1.1 takes a number without a point for an integer or a string, and ROS 2 refuses both.
inline std::string yaml_float(double value) {
  std::string text = exact(value);
  if (!contains(text, ".")) text.insert(std::min(text.find('e'), text.size()), ".0");
  return text;
}

/// A geometry_msgs/PoseArray.
inline std::string to_poses(const Site& site, const Result& result) {
  std::string text =
      "# radius: " + exact(disc_radius(result)) + "\nheader:\n  frame_id: map\nposes:\n";
  for (const SensorRow& sensor : sensors_of(site, result)) {
    const double half_turn = sensor.heading.value_or(0) * degree / 2;
    const std::string label = sensor.label() + (sensor.type.empty() ? "" : ", " + sensor.type) +
                              (sensor.optics_text.empty() ? "" : ", " + sensor.optics_text);
    // YAML also ends a comment at Unicode's line and paragraph separators.
    text += "  # " + replace_all(replace_all(label, "\u2028", " "), "\u2029", " ") +
            "\n  - position: {x: " + yaml_float(sensor.place.x) +
            ", y: " + yaml_float(sensor.place.y) +
            ", z: 0.0}\n    orientation: {x: 0.0, y: 0.0, z: " + yaml_float(std::sin(half_turn)) +
            ", w: " + yaml_float(std::cos(half_turn)) + "}\n";
  }
  return text;
}

}  // namespace cordon::io::detail
