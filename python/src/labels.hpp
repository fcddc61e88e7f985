#pragma once

// The columns of a table of sensors are read as the program reads them.

#include "values.hpp"

#include <cordon/io/detail/read/optics.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace binding {

inline py::dict label_in(const std::vector<std::pair<std::string, std::string>>& row) {
  namespace reader = io::detail;
  reader::Properties properties;
  for (const auto& [key, value] : row) properties.push_back({key, value});
  const reader::Label label = reader::label_in(properties);
  std::vector<std::pair<double, std::optional<double>>> directions;
  for (const auto& [yaw, sweep] : reader::directions_of(label)) directions.emplace_back(yaw, sweep);
  const bool is_number = reader::parse_degrees(label.heading).has_value();
  py::dict said{"name"_a = label.name,
                "heading"_a = label.heading,
                "key"_a = reader::heading_key(label),
                "is_number"_a = is_number,
                "is_ambiguous"_a = label.is_ambiguous && is_number,
                "directions"_a = directions,
                "has_optics"_a = !label.range.empty() || !label.fov.empty(),
                "may_be_two"_a = reader::may_be_two_bearings(label),
                "is_mere_radius"_a = label.is_mere_radius,
                "is_radius_alone"_a = label.is_radius_alone,
                "fault"_a = label.is_direction && reader::may_be_two_bearings(label)
                                ? reader::heading_fault(label)
                                : ""};
  const auto if_usable = [&](auto read) -> decltype(read()) {
    try {
      return read();
    } catch (const InvalidInput& fault) {
      said["optics_fault"] = fault.what();
      return {};
    }
  };
  const std::optional<io::Length> range = if_usable([&] { return reader::range_of(label); });
  said["range"] = range ? std::optional{range->value} : std::nullopt;
  said["in_metres"] = range && range->in_metres;
  said["fov"] = if_usable([&] { return reader::fov_of(label); });
  return said;
}

}  // namespace binding
