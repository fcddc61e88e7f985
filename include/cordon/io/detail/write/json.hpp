#pragma once

// cordon's own JSON, and GeoJSON.

#include <cordon/io/detail/write/map_shapes.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/io/result.hpp>
#include <cordon/io/site.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {

using OrderedJson = nlohmann::ordered_json;

/// It grows only with a change that breaks a reader; new members do not.
inline constexpr int format_version = 1;

inline OrderedJson json_of(Point p) { return OrderedJson::array({p.x, p.y}); }

inline OrderedJson json_of(const Path& path, const Frame& frame = {}) {
  OrderedJson list = OrderedJson::array();
  for (const Point p : path) list.push_back(json_of(frame.to_file(p)));
  return list;
}

inline OrderedJson json_of(const std::vector<WeightedPoint>& points, const Frame& frame) {
  OrderedJson list = OrderedJson::array();
  for (const auto& [point, weight] : points) {
    list.emplace_back(json_of(frame.to_file(point))).push_back(weight);
  }
  return list;
}

/// One member on each line.
inline std::string lines_of(const OrderedJson& object) {
  std::vector<std::string> lines;
  for (auto at = object.begin(); at != object.end(); ++at) {
    lines.push_back("  \"" + at.key() + "\": " + at->dump());
  }
  return "{\n" + join(lines, ",\n") + "\n}\n";
}

inline OrderedJson json_heading(const Site& site, const Result& result) {
  return {{"format_version", format_version},
          {"site", printable(site.name)},
          {"method", printable(result.method)},
          {"cover", part_of(result)},
          {"crs", site.frame.lonlat() ? "lonlat" : "planar"}};
}

inline OrderedJson json_of_trips(const Site& site, const Result& result) {
  OrderedJson list = OrderedJson::array();
  for (const Trip& trip : result.trips) {
    list.push_back({{"robot", printable(trip.robot)},
                    {"from", json_of(site.frame.to_file(trip.from))},
                    {"center", trip.center ? OrderedJson(*trip.center) : OrderedJson()},
                    {"distance", length_of(way_of(trip, result))},
                    {"via", json_of(trip.via, site.frame)}});
  }
  return list;
}

inline OrderedJson json_of(const Polygon& polygon) {
  OrderedJson rings = OrderedJson::array();
  for_each_ring(polygon, [&](const Path& ring) { rings.push_back(json_of(ring)); });
  return rings;
}

inline OrderedJson geometry(const char* type, OrderedJson coordinates) {
  return {{"type", type}, {"coordinates", std::move(coordinates)}};
}

/// A GeoJSON geometry for each part.
inline OrderedJson geometries_of(const Shape& shape) {
  OrderedJson list = OrderedJson::array();
  for (const Polygon& polygon : shape.polygons)
    list.push_back(geometry("Polygon", json_of(polygon)));
  for (const Path& line : shape.lines) list.push_back(geometry("LineString", json_of(line)));
  for (const Point p : shape.points) list.push_back(geometry("Point", json_of(p)));
  return list;
}

/// Null stands for a value that the sensor lacks, so an unlimited one is a word.
inline OrderedJson json_of_own(std::optional<double> value) {
  if (!value) return {};
  return std::isinf(*value) ? OrderedJson("inf") : OrderedJson(*value);
}

inline void add_equipment(const Equipment& equipment, const std::vector<SensorRow>& sensors,
                          OrderedJson& object) {
  const bool turned =
      !std::ranges::all_of(equipment.catalogue, &Sensor::is_round) || has_headings(sensors);
  const bool named = equipment.cost || has_types(sensors);
  if (turned) object["headings"] = OrderedJson::array();
  if (turned) object["bearings"] = OrderedJson::array();
  if (named) object["types"] = OrderedJson::array();
  for (const SensorRow& sensor : sensors) {
    if (turned) object["headings"].push_back(sensor.heading.value_or(0));
    if (turned) object["bearings"].push_back(other_convention(sensor.heading.value_or(0)));
    if (named) object["types"].push_back(sensor.type);
  }
  for (const auto& [key, value] :
       {std::pair{"ranges", &SensorRow::own_range}, {"fovs", &SensorRow::own_fov}}) {
    if (!has_own(sensors, value)) continue;
    for (const SensorRow& sensor : sensors) object[key].push_back(json_of_own(sensor.*value));
  }
  if (equipment.cost) object["cost"] = *equipment.cost;
  if (equipment.fixed_cost) object["fixed_cost"] = *equipment.fixed_cost;
  if (equipment.budget) object["budget"] = *equipment.budget;
  if (equipment.cost_lower_bound) object["cost_lower_bound"] = *equipment.cost_lower_bound;
  if (equipment.scale) object["scale"] = *equipment.scale;
  object["views"] = equipment.views;
}

inline OrderedJson json_of(const Site& site, const Result& result) {
  const Cover<>& cover = result.cover;
  OrderedJson object = json_heading(site, result);
  object["k"] = k_of(result);
  if (result.k_lower_bound) object["k_lower_bound"] = *result.k_lower_bound;
  object["radius"] = cover.radius;
  object["lower_bound"] = cover.lower_bound;
  if (cover.bound_reason != BoundReason::none)
    object["bound_reason"] = reason_name(cover.bound_reason);
  if (result.range) object["range"] = *result.range;
  if (result.uncovered_share) object["uncovered_share"] = *result.uncovered_share;
  if (result.area) object["area"] = *result.area;
  object["seconds"] = result.seconds;
  if (!result.equipment) object["farthest"] = json_of(site.frame.to_file(cover.farthest));
  object["fixed"] = site.rules.fixed.size();
  object["centers"] = json_of(cover.centers, site.frame);
  const std::vector<SensorRow> sensors = sensors_of(site, result);
  if (std::ranges::any_of(sensors, [](const SensorRow& sensor) { return !sensor.name.empty(); })) {
    for (const SensorRow& sensor : sensors) object["names"].push_back(sensor.name);
  }
  if (result.equipment) add_equipment(*result.equipment, sensors, object);
  if (!result.trips.empty()) object["trips"] = json_of_trips(site, result);
  for (const Path& stretch : result.stretches) {
    object["stretches"].push_back(json_of(stretch, site.frame));
  }
  if (result.stretches.empty()) object["certificate"] = json_of(cover.certificate, site.frame);
  if (result.k_lower_bound) object["k_certificate"] = json_of(result.k_certificate, site.frame);
  if (!result.blind_spots.empty() && result.method == "audit")
    object["blind_spots"] = geometries_of(blind_spots_of(site, result));
  return object;
}

inline std::string json_table(const Site& site, std::span<const Result> results) {
  OrderedJson object = json_heading(site, results.front());
  object["seconds"] = results.front().seconds;
  for (const Result& result : results) object["covers"].push_back(json_of(site, result));
  return lines_of(object);
}

/// Without a word, GeoJSON means degrees. So a planar site names its system, as GDAL and QGIS do.
inline std::string crs_member(const Site& site) {
  if (site.frame.lonlat()) return {};
  std::string name = site.crs;
  if (name.empty() || name == "planar" || name == "lonlat") {
    name = site.in_metres ? R"(LOCAL_CS["planar",UNIT["metre",1]])"
                          : R"(LOCAL_CS["planar",UNIT["unknown",1]])";
  } else if (!contains(name, "[")) {
    name = "urn:ogc:def:crs:" + replace_all(name, ":", "::");
  }
  const OrderedJson crs{{"type", "name"}, {"properties", {{"name", printable(name, name.size())}}}};
  return "\"crs\":" + crs.dump() + ",";
}

/// A point for each sensor, then what each sees, and then the blind spots.
inline std::string to_geojson(const Site& site, const Result& result) {
  std::vector<std::string> features;
  const auto add = [&](OrderedJson properties, OrderedJson shape) {
    features.push_back(OrderedJson{
        {"type", "Feature"}, {"properties", std::move(properties)}, {"geometry", std::move(shape)}}
                           .dump());
  };
  const auto properties_of = [&](const SensorRow& sensor, const char* kind) {
    OrderedJson properties{{"kind", kind},
                           {"sensor", sensor.number},
                           {"name", sensor.label()},
                           {"radius", sensor.range},
                           {"fixed", sensor.fixed}};
    if (!sensor.type.empty()) properties["type"] = sensor.type;
    if (sensor.heading)
      properties.update(OrderedJson{{"heading", *sensor.heading}, {"bearing", sensor.bearing()}});
    if (sensor.own_range) properties["range"] = json_of_own(sensor.own_range);
    if (sensor.own_fov) properties["fov"] = *sensor.own_fov;
    return properties;
  };
  const std::vector<SensorRow> sensors = sensors_of(site, result);
  for (const SensorRow& sensor : sensors)
    add(properties_of(sensor, "center"), geometry("Point", json_of(sensor.place)));
  for (const SensorRow& sensor : sensors) {
    OrderedJson parts = OrderedJson::array();
    for (const Polygon& part : footprint_of(sensor, site, result).polygons)
      parts.push_back(json_of(part));
    if (parts.empty()) continue;
    add(properties_of(sensor, result.equipment ? "footprint" : "disc"),
        parts.size() == 1 ? geometry("Polygon", parts.front()) : geometry("MultiPolygon", parts));
  }
  for (const OrderedJson& spot : geometries_of(blind_spots_of(site, result))) {
    // A point would pass for a sensor when the file is read again.
    const OrderedJson& at = spot["coordinates"];
    add({{"kind", "blind"}},
        spot["type"] == "Point" ? geometry("LineString", OrderedJson::array({at, at})) : spot);
  }
  return R"({"type":"FeatureCollection",)" + crs_member(site) + "\"features\":[\n" +
         join(features, ",\n") + "\n]}\n";
}

}  // namespace cordon::io::detail
