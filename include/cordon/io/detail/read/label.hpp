#pragma once

// What a feature's properties say of a robot or a sensor.

#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/read_options.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cordon::io::detail {

using Properties = std::vector<Property>;

/// The first of `keys` that has a value.
inline const Property* find_property(const Properties& properties,
                                     std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    for (const Property& has : properties) {
      if (same_word(has.key, key) && !trim(has.value).empty()) return &has;
    }
  }
  return nullptr;
}

/// Empty if there is none.
inline std::string_view value_of(const Properties& properties,
                                 std::initializer_list<std::string_view> keys) {
  const Property* found = find_property(properties, keys);
  return found != nullptr ? trim(found->value) : std::string_view{};
}

/// What a feature's properties say of the robot or sensor that it may be. Values are as the file
/// has them, with the unit of their column if that names one.
struct Label {
  std::string name{};
  std::string type{};
  std::string heading{};
  /// The heading is clockwise from north.
  bool is_bearing = false;
  /// The file says only "heading", which people use for both.
  bool is_ambiguous = false;
  /// The file says "direction", which has other meanings too, such as "forward".
  bool is_direction = false;
  std::string range{};
  std::string fov{};
  /// The range is a bare `radius` with no heading or fov beside it, as in the table of a cover.
  bool is_mere_radius = false;
  /// Nor is there any other column, except those that a GIS adds.
  bool is_radius_alone = false;
  std::string level{};
  /// The keys of numbers that mean nothing to cordon.
  std::vector<std::string> unread{};
};

/// "Field of view (deg)" has the word "fieldofview" and the unit "deg".
struct Key {
  std::string word{};
  std::string unit{};
};

inline bool is_unit_word(std::string_view word) {
  return is_one_of(word, {"mm", "cm", "m", "km", "in", "ft", "metre", "metres", "meter", "meters",
                          "foot", "feet", "deg", "degree", "degrees", "\u00b0", "rad"});
}

/// Such as "12", "4,5" or "12 m".
inline bool is_quantity(std::string_view text) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  return (end == text.size() || is_unit_word(trim(text.substr(end)))) &&
         parse_number(replace_all(text.substr(0, end), ",", "."));
}

inline Key key_of(std::string_view name) {
  const std::string spaced =
      replace_all(replace_all(name, "\u00ba", "\u00b0"), "\u00b0", " \u00b0");
  Key key;
  for (std::string_view text = spaced; !text.empty();) {
    const std::string_view part = take_until(text, " _-.:/()[]");
    if (part.empty()) continue;
    key.word += std::exchange(key.unit, {});
    (!key.word.empty() && is_unit_word(part) ? key.unit : key.word) += lower(part);
  }
  return key;
}

/// Finds the first of several keys that has a value, and remembers which were asked for.
class PropertyFinder {
 public:
  using Words = std::initializer_list<std::string_view>;

  explicit PropertyFinder(const Properties& properties)
      : properties_{properties}, asked_(properties.size()) {
    keys_.reserve(properties.size());
    for (const Property& has : properties) keys_.push_back(key_of(has.key));
  }

  [[nodiscard]] std::string text(Words keys) {
    for (std::size_t i = 0; i < keys_.size(); ++i)
      asked_[i] = asked_[i] || is_one_of(properties_[i].key, keys);
    return printable(value_of(properties_, keys));
  }

  [[nodiscard]] std::string quantity(Words words) {
    pass_over(words);
    for (const std::string_view word : words) {
      for (std::size_t i = 0; i < keys_.size(); ++i) {
        if (keys_[i].word != word) continue;
        const std::string value = printable(trim(properties_[i].value));
        if (is_one_of(value, {"", "-", "na", "n/a", "null", "none"})) continue;
        return is_digit(value.back()) && !keys_[i].unit.empty() ? value + " " + keys_[i].unit
                                                                : value;
      }
    }
    return {};
  }

  [[nodiscard]] bool has(std::string_view word) const {
    return std::ranges::count(keys_, word, &Key::word) > 0;
  }

  [[nodiscard]] bool has_only(Words words) const {
    return std::ranges::all_of(keys_, [&](const Key& key) { return is_one_of(key.word, words); });
  }

  void pass_over(Words words) {
    for (std::size_t i = 0; i < keys_.size(); ++i)
      asked_[i] = asked_[i] || is_one_of(keys_[i].word, words);
  }

  [[nodiscard]] std::vector<std::string> keys_of_other_numbers() const {
    std::vector<std::string> keys;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      if (!asked_[i] && is_quantity(trim(properties_[i].value))) keys.push_back(properties_[i].key);
    }
    return keys;
  }

 private:
  const Properties& properties_;
  std::vector<Key> keys_;
  std::vector<bool> asked_;
};

inline void add_heading(PropertyFinder& find, Label& label) {
  const auto takes = [&](PropertyFinder::Words words) {
    find.pass_over(words);
    if (!label.heading.empty()) return false;
    label.heading = find.quantity(words);
    return !label.heading.empty();
  };
  label.is_bearing = takes({"bearing", "azimuth"});
  takes({"yaw"});
  label.is_ambiguous = takes({"heading"});
  // A shapefile cuts OpenStreetMap's camera:direction to ten letters.
  label.is_direction = takes({"cameradirection", "cameradir", "direction"});
  label.is_bearing = label.is_bearing || label.is_direction;
}

inline Label label_in(const Properties& properties) {
  PropertyFinder find{properties};
  Label label{find.text({"name", "title", "label", "robot", "id", "ref", "@id"}),
              find.text({"type", "sensor_type", "model"})};
  add_heading(find, label);
  label.range = find.quantity(
      {"range", "maxrange", "rangemax", "camerarange", "sensorrange", "detectionrange", "reach"});
  // In cordon's own results, the radius is that of the run, which the next run may change.
  const bool is_result = find.has("sensor") && find.has("fixed");
  const std::string radius = find.quantity({"radius"});
  const bool is_by_radius = label.range.empty() && !is_result;
  if (is_by_radius) label.range = radius;
  // OpenStreetMap's camera:angle is the tilt, and so is not among these.
  label.fov = find.quantity({"fov", "hfov", "fovh", "fieldofview", "horizontalfov",
                             "horizontalfieldofview", "angleofview", "viewangle", "camerafov"});
  label.is_mere_radius =
      is_by_radius && parse_number(radius) && label.heading.empty() && label.fov.empty();
  label.is_radius_alone = find.has_only({"radius", "", "id", "fid", "layer"});
  find.pass_over({"", "x", "y", "z", "lat", "lon", "latitude", "longitude", "fid", "sensor"});
  if (!is_result) label.unread = find.keys_of_other_numbers();
  return label;
}

}  // namespace cordon::io::detail
