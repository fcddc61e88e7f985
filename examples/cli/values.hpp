#pragma once

// The values of flags. CLI11's own conversions take "nan", read "010" as 8 and wrap "-1" around.

#include "request.hpp"

#include <cordon/errors.hpp>
#include <cordon/geometry/cover.hpp>
#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/detail/text/units.hpp>

#include <charconv>
#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace cli {

[[noreturn]] inline void refuse_value(const std::string& flag, const std::string& needed,
                                      std::string_view text) {
  throw cordon::InvalidInput{flag + " must be " + needed + ", not " + words::quote(text)};
}

enum class Zero { allowed, refused };

inline constexpr std::string_view units_hint = " (mm, cm, m, km, in or ft may follow)";

inline double real_value(const std::string& flag, std::string_view text, Zero zero) {
  const auto value = words::parse_number(text);
  if (value && std::isfinite(*value) && (*value > 0 || (*value == 0 && zero == Zero::allowed))) {
    return *value;
  }
  refuse_value(flag,
               zero == Zero::allowed ? "a finite number of at least 0" : "a positive finite number",
               text);
}

inline std::uint64_t whole_value(const std::string& flag, std::string_view text,
                                 std::uint64_t least, std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc{} && end == text.data() + text.size() && value >= least && value <= most) {
    return value;
  }
  refuse_value(
      flag,
      "a whole number, at least " + std::to_string(least) + " and at most " + std::to_string(most),
      text);
}

/// "15" or "5..30".
inline void set_counts(Request& request, std::string_view text) {
  const std::size_t dots = text.find("..");
  request.k = whole_value("-k", text.substr(0, dots), 1, cordon::max_sensors);
  if (dots == std::string_view::npos) return;
  request.last_k =
      whole_value("the end of -k", text.substr(dots + 2), *request.k, cordon::max_sensors);
}

/// "0.05" or "5%".
inline double share_value(const std::string& flag, std::string_view text) {
  const bool percent = text.ends_with('%');
  if (percent) text.remove_suffix(1);
  return real_value(flag, text, Zero::allowed) / (percent ? 100 : 1);
}

/// "8", "30cm" or "25 ft". It may be infinite.
inline std::optional<cordon::io::Length> parse_length(std::string_view text) {
  if (const auto bare = words::parse_number(text)) return {{*bare}};
  const std::size_t end = text.find_last_of("0123456789.") + 1;
  const auto number = words::parse_number(text.substr(0, end));
  const auto unit = words::metres_in(words::trim(text.substr(end)));
  if (!number || !unit) return {};
  return {{*number * *unit, true}};
}

inline cordon::io::Length length_value(const std::string& flag, std::string_view text, Zero zero) {
  const auto length = parse_length(text);
  if (length && std::isfinite(length->value) &&
      (length->value > 0 || (length->value == 0 && zero == Zero::allowed)))
    return *length;
  refuse_value(
      flag,
      (zero == Zero::allowed ? "a finite number of at least 0" : "a positive finite number") +
          std::string{units_hint},
      text);
}

/// In metres.
inline double unit_value(std::string_view text) {
  if (const auto named = words::metres_in(text)) return *named;
  const auto length = parse_length(text);
  if (!length || !(length->value >= 1e-9 && length->value <= 1e6))
    refuse_value("--unit", "mm, cm, m, in, ft, or a length such as 0.5m", text);
  return length->value;
}

inline double in_site_unit(cordon::io::Length length, Request& request) {
  request.names_a_unit |= length.in_metres;
  return length.in_unit(request.unit);
}

/// A positive length, or "inf".
inline double range_value(const std::string& flag, std::string_view text, Request& request) {
  const auto length = parse_length(text);
  if (!length || !(length->value > 0))
    refuse_value(flag, "a positive finite number, or inf" + std::string{units_hint}, text);
  return in_site_unit(*length, request);
}

inline double fov_value(const std::string& flag, std::string_view text) {
  const auto value = words::parse_number(text);
  if (!value || !(*value > 0 && *value <= 360))
    refuse_value(flag, "a field of view above 0 and at most 360 degrees", text);
  return *value;
}

/// "60x40", "60x40m" or "6mx40cm".
inline std::vector<cordon::Point> footprint_value(const std::string& flag, std::string_view text,
                                                  Request& request) {
  const std::size_t sign = text.find_first_of("xX");
  if (sign == std::string_view::npos) refuse_value(flag, "two lengths, such as 60x40", text);
  std::string length{text.substr(0, sign)};
  const std::string_view width = text.substr(sign + 1);
  if (words::parse_number(length) && parse_length(width))
    length += width.substr(width.find_last_of("0123456789.") + 1);
  const auto side = [&](const std::string& name, std::string_view its) {
    return in_site_unit(length_value(name + flag, its, Zero::refused), request);
  };
  const double along = side("the length of ", length);
  return cordon::rectangle(along, side("the width of ", width));
}

/// "bullet:range=20,fov=60,cost=2,count=4".
inline cordon::Sensor sensor_value(const std::string& text, Request& request) {
  const std::string form = "NAME:range=R[,fov=DEG][,cost=C][,count=N], or with footprint=WxH";
  const std::size_t colon = text.rfind(':');
  if (colon == std::string::npos || colon == 0) refuse_value("--sensor", form, text);
  cordon::Sensor sensor{.name = words::printable(words::trim(text.substr(0, colon)))};
  std::set<std::string> given;
  for (std::string_view rest = std::string_view{text}.substr(colon + 1); !rest.empty();) {
    std::string_view value = words::take_until(rest, ",");
    const std::string key = words::lower(words::trim(words::take_until(value, "=")));
    const std::string flag = std::string{"the "}.append(key).append(" of --sensor ") + sensor.name;
    value = words::trim(value);
    if (!words::is_one_of(key, {"range", "fov", "footprint", "cost", "count"}) ||
        !given.insert(key).second)
      refuse_value("--sensor", form, text);
    if (key == "range") sensor.range = range_value(flag, value, request);
    if (key == "fov") sensor.fov = fov_value(flag, value);
    if (key == "footprint") sensor.footprint = footprint_value(flag, value, request);
    if (key == "cost") sensor.cost = real_value(flag, value, Zero::refused);
    if (key == "count") sensor.count = whole_value(flag, value, 0, cordon::max_sensors);
  }
  if (!given.contains("range") && !given.contains("footprint"))
    refuse_value("--sensor", form, text);
  return sensor;
}

inline PriorityFile priority_value(const std::string& text) {
  const std::size_t sign = text.rfind('=');
  if (sign == std::string::npos || sign == 0) refuse_value("--priority", "FILE=WEIGHT", text);
  return {text.substr(0, sign),
          real_value("the weight of --priority", text.substr(sign + 1), Zero::refused)};
}

inline cordon::io::Property property_value(const std::string& text) {
  const std::size_t sign = text.find('=');
  if (sign == std::string::npos || sign == 0) refuse_value("--where", "KEY=VALUE", text);
  return {text.substr(0, sign), text.substr(sign + 1)};
}

/// "0.025", "2cm" or "1:100".
inline void set_scale(cordon::io::ReadOptions& options, std::string_view text) {
  const std::size_t sign = text.find_first_of(":/");
  const auto positive = [&](std::optional<double> value) {
    if (!value || !std::isfinite(*value) || !(*value > 0))
      refuse_value("--scale",
                   "the size of a pixel, such as 0.025 or 2.5cm, or a ratio such as 1:100", text);
    return *value;
  };
  const auto part = [&](std::string_view number) {
    return positive(words::parse_number(words::trim(number)));
  };
  if (sign == std::string_view::npos) {
    options.pixel_size =
        positive(parse_length(words::trim(text)).value_or(cordon::io::Length{}).value);
  } else {
    options.paper_scale = part(text.substr(sign + 1)) / part(text.substr(0, sign));
  }
}

inline std::string crs_value(const std::string& text) {
  if (!words::is_one_of(text, {"planar", "lonlat"}) && !words::contains(text, ":")) {
    refuse_value("--crs", "planar, lonlat or a code such as EPSG:32632", text);
  }
  return words::contains(text, ":") ? text : words::lower(text);
}

}  // namespace cli
