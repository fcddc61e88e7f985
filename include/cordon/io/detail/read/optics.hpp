#pragma once

// Reads where a sensor looks, how far and how wide, as people type it.

#include <cordon/errors.hpp>
#include <cordon/io/detail/read/decimals.hpp>
#include <cordon/io/detail/read/label.hpp>
#include <cordon/io/detail/shape/coordinates.hpp>
#include <cordon/io/detail/shape/headings.hpp>
#include <cordon/io/detail/text/units.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cordon::io::detail {

/// A number, and in lower case whatever follows its last digit.
struct Quantity {
  std::string number;
  std::string unit;
};

inline Quantity quantity_in(std::string_view text) {
  std::size_t end = text.find_last_of("0123456789") + 1;
  if (end > 0 && text.substr(end).starts_with('.')) ++end;
  return {plain_number(text.substr(0, end)), lower(trim(text.substr(end)))};
}

inline std::optional<double> parse_degrees(std::string_view text) {
  const auto [number, unit] = quantity_in(text);
  const std::optional<double> value = parse_number(replace_all(number, ",", "."));
  if (!value || !is_coordinate(*value)) return {};
  if (unit == "rad") return *value * 180 / std::numbers::pi;
  return is_one_of(unit, {"", "\u00b0", "\u00ba", "deg", "degree", "degrees"}) ? value
                                                                               : std::nullopt;
}

/// The bearing of "NNW" or "north-east".
inline std::optional<double> parse_compass_point(std::string_view text) {
  constexpr std::array<std::string_view, 16> points{"n",  "nne", "ne", "ene", "e",  "ese",
                                                    "se", "sse", "s",  "ssw", "sw", "wsw",
                                                    "w",  "wnw", "nw", "nnw"};
  std::string letters = lower(trim(text));
  const std::size_t length = letters.size();
  for (const std::string_view word : {"north", "east", "south", "west"})
    letters = replace_all(letters, word, word.substr(0, 1));
  // Between letters, as in "N-E", a hyphen means a sweep.
  if (letters.size() < length)
    std::erase_if(letters, [](char c) { return c == '-' || c == '_' || c == ' '; });
  const auto* const found = std::ranges::find(points, letters);
  if (found == points.end()) return {};
  return 360.0 / points.size() * static_cast<double>(found - points.begin());
}

struct Direction {
  /// In degrees, anticlockwise from east.
  double yaw = 0;
  /// Of a camera that turns: the angle that it sweeps.
  std::optional<double> sweep{};
};

/// One bearing, or a sweep clockwise from one to another, as OpenStreetMap's "270-90".
inline std::optional<Direction> parse_bearing(std::string_view text) {
  const auto one = [](std::string_view part) {
    const std::optional<double> degrees = parse_degrees(trim(part));
    return degrees ? degrees : parse_compass_point(part);
  };
  if (const auto bearing = one(text)) return Direction{other_convention(*bearing)};
  const std::size_t hyphen = text.find('-', 1);
  if (hyphen == std::string_view::npos) return {};
  const auto from = one(text.substr(0, hyphen));
  const auto to = one(text.substr(hyphen + 1));
  if (!from || !to) return {};
  if (*from == *to) return Direction{other_convention(*from)};
  constexpr double all_round = 359;  // "0-359" is meant as "0-360"
  const double sweep = tidy_angle(*to - *from);
  return Direction{other_convention(*from + sweep / 2),
                   sweep == 0 || sweep >= all_round ? 360 : sweep};
}

/// Several bearings, as in "90;270", are several sensors on one mast. There are none if the label's
/// heading cannot be used.
inline std::vector<Direction> directions_of(const Label& label) {
  if (!label.is_bearing) {
    if (const auto yaw = parse_degrees(label.heading)) return {{*yaw}};
    const auto point = label.is_ambiguous ? parse_compass_point(label.heading) : std::nullopt;
    return point ? std::vector<Direction>{{other_convention(*point)}} : std::vector<Direction>{};
  }
  std::vector<Direction> directions;
  for (std::string_view rest = label.heading; !rest.empty();) {
    const std::optional<Direction> direction = parse_bearing(trim(take_until(rest, ";")));
    if (!direction) return {};
    directions.push_back(*direction);
  }
  return directions;
}

/// "90,270" is as likely a list as a number with a decimal comma.
inline bool may_be_two_bearings(const Label& label) {
  std::string_view second = label.heading;
  take_until(second, ",");
  second = trim(second);
  const std::optional<double> degrees = parse_degrees(second);
  return label.is_bearing && parse_degrees(label.heading) && !second.starts_with('0') && degrees &&
         *degrees >= 10 && *degrees <= 360;
}

inline std::string heading_key(const Label& label) {
  if (label.is_bearing) return label.is_direction ? "direction" : "bearing";
  return label.is_ambiguous ? "heading" : "yaw";
}

/// What is wrong with a heading that gives no direction, to follow the sensor's name.
inline std::string heading_fault(const Label& label) {
  const std::string key = heading_key(label);
  return "has the " + key + " " + quote(label.heading) +
         (key == "yaw" ? ", which is no finite number"
          : may_be_two_bearings(label)
              ? ", which may be two; part them with a semicolon, or give decimals a point"
              : ", which is neither a finite number nor a compass point such as NE");
}

inline std::optional<double> metres_in_word(std::string_view word) {
  if (is_one_of(word, {"metre", "metres", "meter", "meters"})) return 1;
  return metres_in(is_one_of(word, {"feet", "foot", "'"}) ? "ft" : word);
}

/// These two throw what is wrong, to follow the sensor's name.
inline std::optional<Length> range_of(const Label& label, DecimalMark mark = DecimalMark::detect) {
  if (label.range.empty() || same_word(label.range, "nan")) return {};
  if (is_one_of(label.range, {"inf", "infinity", "unlimited"}))
    return Length{std::numeric_limits<double>::infinity()};
  const std::string fault = "has the range " + quote(label.range) + ", which ";
  const auto [number, unit] = quantity_in(label.range);
  const auto by_point = mark == DecimalMark::comma ? std::nullopt : parse_with_mark(number, '.');
  const auto by_comma = mark == DecimalMark::point ? std::nullopt : parse_with_mark(number, ',');
  if (by_point && by_comma && contains(number, ","))
    throw InvalidInput{fault + "may have decimals or thousands (see --decimal)"};
  const std::optional<double> value = by_point ? by_point : by_comma;
  const std::optional<double> metres = unit.empty() ? 1 : metres_in_word(unit);
  if (!value || !metres || !(*value > 0) || !is_coordinate(*value))
    throw InvalidInput{fault + "is no positive length such as 12 or 12 m"};
  return Length{*value * *metres, !unit.empty()};
}

inline std::optional<double> fov_of(const Label& label) {
  if (label.fov.empty() || same_word(label.fov, "nan")) return {};
  const std::optional<double> degrees = parse_degrees(label.fov);
  if (degrees && *degrees > 0 && *degrees <= 360) return degrees;
  throw InvalidInput{"has the field of view " + quote(label.fov) +
                     ", which is no angle above 0 and of at most 360 degrees"};
}

}  // namespace cordon::io::detail
