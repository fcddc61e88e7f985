#pragma once

// Converts cordon's plain values from and to Python. A list of points is an array of n by 2, and a
// shape is a tuple of its polygons' rings, its lines and its points.

#include <cordon/cordon.hpp>
#include <cordon/sensing.hpp>

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace py = pybind11;

namespace pybind11::detail {

template <>
struct type_caster<std::vector<cordon::Point>> {
  PYBIND11_TYPE_CASTER(std::vector<cordon::Point>, const_name("Points"));

  bool load(handle source, bool /*convert*/) {
    const auto given = array_t<double, array::c_style | array::forcecast>::ensure(source);
    if (!given || given.ndim() != 2 || given.shape(1) != 2) return false;
    const auto rows = given.unchecked<2>();
    value.reserve(static_cast<std::size_t>(rows.shape(0)));
    for (ssize_t i = 0; i < rows.shape(0); ++i) value.push_back({rows(i, 0), rows(i, 1)});
    return true;
  }

  static handle cast(const std::vector<cordon::Point>& points, return_value_policy /*policy*/,
                     handle /*parent*/) {
    array_t<double> result{array::ShapeContainer{static_cast<ssize_t>(points.size()), ssize_t{2}}};
    double* out = result.mutable_data();
    for (const cordon::Point p : points) {
      *out++ = p.x;
      *out++ = p.y;
    }
    return result.release();
  }
};

template <>
struct type_caster<cordon::Shape> {
  PYBIND11_TYPE_CASTER(cordon::Shape, const_name("Shape"));
  using Path = std::vector<cordon::Point>;
  using Parts = std::tuple<std::vector<std::vector<Path>>, std::vector<Path>, Path>;

  bool load(handle source, bool /*convert*/) {
    auto [polygons, lines, points] = source.cast<Parts>();
    for (std::vector<Path>& rings : polygons) {
      if (!rings.empty()) value.polygons.push_back({rings[0], {rings.begin() + 1, rings.end()}});
    }
    value.lines = std::move(lines);
    value.points = std::move(points);
    return true;
  }

  static handle cast(const cordon::Shape& shape, return_value_policy /*policy*/,
                     handle /*parent*/) {
    std::vector<std::vector<Path>> polygons;
    for (const cordon::Polygon& polygon : shape.polygons) {
      polygons.push_back(polygon.holes);
      polygons.back().insert(polygons.back().begin(), polygon.outer);
    }
    return pybind11::cast(Parts{std::move(polygons), shape.lines, shape.points}).release();
  }
};

}  // namespace pybind11::detail

namespace binding {

using namespace cordon;
using namespace py::literals;
using Points = std::vector<Point>;
using Seconds = std::chrono::duration<double>;

/// Sets `value` from the entry `name` of `given`, unless that is missing or None.
template <std::movable T>
void take(const py::dict& given, const char* name, T& value) {
  if (!given.contains(name) || given[name].is_none()) return;
  try {
    value = given[name].cast<T>();
  } catch (const py::cast_error&) {
    throw InvalidInput{std::string{name} + " cannot be " + std::string{py::repr(given[name])}};
  }
}

inline void take(const py::dict& given, const char* name, std::optional<Seconds>& value) {
  std::optional<double> seconds;
  take(given, name, seconds);
  if (seconds) value = Seconds{*seconds};
}

inline Rules rules_of(const py::dict& given) {
  Rules rules;
  take(given, "inside", rules.inside);
  take(given, "allowed", rules.allowed);
  take(given, "keep_out", rules.keep_out);
  take(given, "clearance", rules.clearance);
  take(given, "fixed", rules.fixed);
  take(given, "outer_only", rules.outer_only);
  take(given, "skip", rules.skip);
  take(given, "line_of_sight", rules.line_of_sight);
  take(given, "obstacles", rules.obstacles);
  std::vector<std::pair<Shape, double>> zones;
  take(given, "priorities", zones);
  for (auto& [zone, weight] : zones) rules.priorities.push_back({std::move(zone), weight});
  return rules;
}

inline std::vector<Sensor> catalogue_of(const std::vector<py::dict>& given) {
  std::vector<Sensor> catalogue;
  for (const py::dict& entry : given) {
    Sensor& sensor = catalogue.emplace_back();
    take(entry, "range", sensor.range);
    take(entry, "fov", sensor.fov);
    take(entry, "footprint", sensor.footprint);
    take(entry, "cost", sensor.cost);
    take(entry, "count", sensor.count);
    take(entry, "name", sensor.name);
  }
  return catalogue;
}

using OwnValues = std::vector<std::optional<double>>;
/// Positions, headings, types, ranges and fields of view.
using Poses =
    std::tuple<Points, std::vector<double>, std::vector<std::size_t>, OwnValues, OwnValues>;

inline std::vector<Pose> poses_of(const Poses& given) {
  const auto& [positions, headings, types, ranges, fovs] = given;
  std::vector<Pose> poses;
  for (std::size_t i = 0; i < positions.size(); ++i)
    poses.push_back({positions[i], headings.at(i), types.at(i), ranges.at(i), fovs.at(i)});
  return poses;
}

inline Goal goal_of(const py::dict& given) {
  Goal goal;
  take(given, "share", goal.share);
  take(given, "views", goal.views);
  take(given, "spacing", goal.spacing);
  take(given, "on_walls", goal.on_walls);
  take(given, "no_mount", goal.no_mount);
  take(given, "barriers", goal.barriers);
  Poses fixed;
  take(given, "fixed", fixed);
  goal.fixed = poses_of(fixed);
  return goal;
}

/// Points, and their weights.
using Certificate = std::pair<Points, std::vector<double>>;

inline std::vector<WeightedPoint> certificate_of(const Certificate& given) {
  std::vector<WeightedPoint> certificate;
  for (std::size_t i = 0; i < given.first.size(); ++i)
    certificate.push_back({given.first[i], given.second.at(i)});
  return certificate;
}

inline py::array_t<double> array_of(const std::vector<WeightedPoint>& certificate) {
  py::array_t<double> result{
      py::array::ShapeContainer{static_cast<py::ssize_t>(certificate.size()), py::ssize_t{3}}};
  double* out = result.mutable_data();
  for (const auto& [point, weight] : certificate) {
    for (const double value : {point.x, point.y, weight}) *out++ = value;
  }
  return result;
}

inline py::dict fields_of(const Cover<>& cover) {
  return py::dict{"centers"_a = cover.centers,
                  "radius"_a = cover.radius,
                  "farthest"_a = Points{cover.farthest},
                  "lower_bound"_a = cover.lower_bound,
                  "certificate"_a = array_of(cover.certificate),
                  "bound_reason"_a = reason_name(cover.bound_reason)};
}

inline py::dict fields_of(const CountedCover<>& cover) {
  return py::dict{**fields_of(static_cast<const Cover<>&>(cover)),
                  "k_lower_bound"_a = cover.k_lower_bound,
                  "k_certificate"_a = array_of(cover.k_certificate)};
}

inline py::dict fields_of(const ContiguousCover<>& cover) {
  return py::dict{**fields_of(static_cast<const Cover<>&>(cover)), "stretches"_a = cover.stretches};
}

inline py::dict fields_of(const ContiguousCount<>& cover) {
  return py::dict{**fields_of(static_cast<const ContiguousCover<>&>(cover)),
                  "k_lower_bound"_a = cover.k_lower_bound};
}

inline py::dict fields_of(const GridCover<>& cover) {
  return py::dict{**fields_of(static_cast<const Cover<>&>(cover)),
                  "sample_radius"_a = cover.sample_radius,
                  "sample_lower_bound"_a = cover.sample_lower_bound, "proved"_a = cover.proved};
}

inline py::dict fields_of(const Placement& placement) {
  std::tuple<Points, std::vector<double>, std::vector<std::size_t>> poses;
  auto& [positions, headings, types] = poses;
  for (const Pose& pose : placement.poses) {
    positions.push_back(pose.position);
    headings.push_back(pose.heading);
    types.push_back(pose.type);
  }
  return py::dict{
      "poses"_a = poses,
      "uncovered_share"_a = placement.uncovered_share,
      "cost"_a = placement.cost,
      "cost_lower_bound"_a = placement.cost_lower_bound,
      "k_lower_bound"_a = placement.k_lower_bound,
      "scale"_a = placement.scale,
      "range"_a = placement.range,
      "range_lower_bound"_a = placement.range_lower_bound,
      "certificate"_a = array_of(placement.certificate),
      "sensors_for_last_percent"_a = placement.sensors_for_last_percent,
      "fixed_cost"_a = placement.fixed_cost,
      "bound_reason"_a = reason_name(placement.bound_reason),
      "routes"_a = placement.routes,
      "discs"_a = placement.discs ? py::object{fields_of(*placement.discs)} : py::none{}};
}

template <std::movable Answer>
py::list fields_of(const std::vector<Answer>& answers) {
  py::list all;
  for (const Answer& answer : answers) all.append(fields_of(answer));
  return all;
}

/// The share that is missed, and the blind spots.
inline std::pair<double, std::vector<Shape>> findings_of(Audit found) {
  return {found.uncovered_share, std::move(found.blind_spots)};
}

inline const char* name_of(PoseFault fault) {
  switch (fault) {
    case PoseFault::in_wall:
      return "in_wall";
    case PoseFault::outdoors:
      return "outdoors";
    case PoseFault::sees_nothing:
      return "sees_nothing";
    case PoseFault::on_both_sides:
      return "on_both_sides";
    case PoseFault::too_far:
      return "too_far";
    case PoseFault::off_walls:
      return "off_walls";
    case PoseFault::none:
      break;
  }
  return "";
}

inline py::dict fields_of(const Assignment& assignment) {
  return py::dict{"position_of"_a = assignment.position_of,
                  "longest_trip"_a = assignment.longest_trip,
                  "total_trip"_a = assignment.total_trip};
}

inline py::dict fields_of(const RoutedAssignment& found) {
  return py::dict{**fields_of(static_cast<const Assignment&>(found)), "routes"_a = found.routes,
                  "hurried"_a = found.hurried};
}

}  // namespace binding
