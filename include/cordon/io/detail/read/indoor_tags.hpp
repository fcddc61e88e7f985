#pragma once

// What a feature is in an indoor map, by OpenStreetMap's Simple Indoor Tagging or by IMDF.

#include <cordon/geometry/shape.hpp>
#include <cordon/io/detail/read/levels.hpp>
#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/detail/text/units.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

namespace cordon::io::detail {

enum class Indoor {
  /// Its properties do not tell.
  untagged,
  room,
  /// Such as a shop. It is a room, but no sign that all rooms of its file are tagged.
  likely_room,
  open_area,
  /// The outline of a storey.
  storey,
  /// Its lines and rings are walls.
  wall,
  solid,
  door,
  /// A door without a leaf.
  gap,
  /// Neither floor nor wall, such as furniture.
  other,
};

inline bool is_floor(Indoor kind) {
  return kind == Indoor::room || kind == Indoor::open_area || kind == Indoor::storey;
}

inline bool is_doorway(Indoor kind) { return kind == Indoor::door || kind == Indoor::gap; }

/// Whether it makes floor or walls. Where the floor `is_tagged`, only what is tagged does.
inline bool is_structure(Indoor kind, bool is_tagged) {
  return !is_doorway(kind) && kind != Indoor::other && !(is_tagged && kind == Indoor::untagged);
}

/// The types of IMDF that are read, each from a file of that name.
inline bool is_imdf_shape_type(std::string_view type) {
  return is_one_of(type, {"unit", "opening", "fixture", "level", "kiosk", "detail", "section",
                          "venue", "footprint", "geofence", "amenity", "anchor"});
}

/// Empty if it is no feature of IMDF. A GIS drops `feature_type`, and keeps the file's name.
inline std::string_view imdf_type(const Properties& properties) {
  const std::string_view type = value_of(properties, {"feature_type"});
  if (is_imdf_shape_type(type) || same_word(type, "relationship")) return type;
  const std::string_view layer = value_of(properties, {"layer"});
  const bool is_on_level = find_property(properties, {"level_id"}) != nullptr;
  return is_on_level && is_one_of(layer, {"unit", "opening", "fixture"}) ? layer : "";
}

inline Indoor imdf_kind(std::string_view type, std::string_view category) {
  if (same_word(type, "opening")) return Indoor::door;
  if (same_word(type, "fixture") && same_word(category, "wall")) return Indoor::solid;
  if (same_word(type, "level")) return Indoor::storey;
  if (!same_word(type, "unit")) return Indoor::other;
  // A void is a hole in the floor, and to a site every hole is solid.
  if (is_one_of(category, {"brick", "column", "concrete", "drywall", "glass", "structure", "wood",
                           "opentobelow"}))
    return Indoor::solid;
  const bool is_open = is_one_of(
      category, {"walkway", "unenclosedarea", "ramp", "steps", "escalator", "movingwalkway",
                 "footbridge", "platform", "parking", "road", "terrace", "vegetation"});
  return is_open ? Indoor::open_area : Indoor::room;
}

/// A closed way is a ring of wall, which exports turn into a polygon, unless it says otherwise.
inline Indoor wall_kind(const Properties& properties, const Shape& shape) {
  const bool is_filled =
      same_word(value_of(properties, {"area"}), "yes") ||
      std::ranges::any_of(shape.polygons, [](const Polygon& one) { return !one.holes.empty(); });
  return is_filled ? Indoor::solid : Indoor::wall;
}

/// Mappers often say only what a room is used for.
inline bool has_use_of_room(const Properties& properties) {
  return value_of(properties, {"building"}).empty() &&
         (!is_one_of(value_of(properties, {"room", "shop", "office"}), {"", "no"}) ||
          is_one_of(value_of(properties, {"amenity"}),
                    {"toilets", "restaurant", "cafe", "fast_food", "bar", "pharmacy", "bank"}));
}

inline Indoor indoor_kind(const Properties& properties, const Shape& shape) {
  const auto tag = [&](std::string_view key) { return value_of(properties, {key}); };
  if (const std::string_view type = imdf_type(properties); !type.empty())
    return imdf_kind(type, tag("category"));
  const std::string_view indoor = value_of(properties, {"indoor", "buildingpart"});
  const std::string_view plain = value_of(properties, {"type", "category", "kind"});
  const bool has_extent = !shape.polygons.empty() || !shape.lines.empty();
  if (has_extent) {
    if (is_one_of(indoor, {"room", "verticalpassage"})) return Indoor::room;
    if (is_one_of(indoor, {"corridor", "area", "hall"})) return Indoor::open_area;
    if (is_one_of(indoor, {"level", "shell"})) return Indoor::storey;
    if (is_one_of(indoor, {"column", "pillar"}) || same_word(plain, "column")) return Indoor::solid;
    if (same_word(indoor, "wall") || (same_word(tag("barrier"), "wall") && !tag("level").empty()))
      return wall_kind(properties, shape);
  }
  const bool is_door = same_word(indoor, "door") || is_one_of(plain, {"door", "opening"});
  const bool is_way_in =
      !tag("door").empty() || (!tag("entrance").empty() && !same_word(tag("entrance"), "no"));
  // On a path or an area these tags say what it leads through, or what it has.
  if (is_door || (is_way_in && shape.polygons.empty() && tag("highway").empty()))
    return same_word(tag("door"), "no") ? Indoor::gap : Indoor::door;
  const bool is_indoors = !same_word(indoor, "no") && (!indoor.empty() || !tag("level").empty());
  if (shape.polygons.empty() || !is_indoors) return Indoor::untagged;
  if (!tag("room").empty() && !indoor.empty()) return Indoor::room;
  const bool is_passage = same_word(tag("highway"), "corridor") ||
                          (!indoor.empty() && is_one_of(tag("highway"), {"footway", "pedestrian"}));
  if (is_passage) return Indoor::open_area;
  return has_use_of_room(properties) ? Indoor::likely_room : Indoor::untagged;
}

/// In metres, of "0.9", "0,9" or "90 cm". None if it is missing, or if no door is so wide.
inline std::optional<double> door_width(const Properties& properties) {
  constexpr double narrowest = 0.3;
  constexpr double widest = 30;
  const std::string_view text = value_of(properties, {"door:width", "width", "est_width"});
  const std::size_t end = std::min(text.find_first_not_of("0123456789.,"), text.size());
  const auto number = parse_number(replace_all(text.substr(0, end), ",", "."));
  const auto unit = metres_in(end == text.size() ? "m" : trim(text.substr(end)));
  if (!number || !unit || *number * *unit < narrowest || *number * *unit > widest) return {};
  return *number * *unit;
}

}  // namespace cordon::io::detail
