#pragma once

// One row of a list of MAVLink commands, as Mission Planner saves it.

#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/shape/geography.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace cordon::io::detail {

/// MAVLink's numbers. A row may have any other.
enum class FenceCommand {
  return_point = 5000,
  inclusion_vertex = 5001,
  exclusion_vertex = 5002,
  inclusion_circle = 5003,
  exclusion_circle = 5004,
  home_circle = 5005,
  rally_point = 5100,
};

/// What an altitude is measured from.
enum class Datum { sea, home, terrain, none };

/// Its numbers are read when they are asked for, since those that a command does not use may be
/// NaN. It refers to the text of its row.
class MavlinkItem {
 public:
  MavlinkItem(std::string_view row, std::size_t line) : line_{line} {
    std::size_t count = 0;
    while (!row.empty() && count <= words_.size()) {
      const std::string_view word = take_until(row, " \t");
      if (!word.empty() && count++ < words_.size()) words_[count - 1] = word;
    }
    if (count != words_.size()) fail_on_line(line, "expected the 12 numbers of a command");
  }

  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] FenceCommand command() const { return FenceCommand{code(command_column)}; }
  /// A polygon's count of vertices, or a circle's radius.
  [[nodiscard]] double first_parameter() const { return number(parameter_column); }
  /// Of an inclusion.
  [[nodiscard]] double group() const { return parsed(parameter_column + 1).value_or(0); }
  [[nodiscard]] double altitude() const {
    return is_home_row() ? parsed(altitude_column).value_or(0) : number(altitude_column);
  }

  [[nodiscard]] bool is_home_row() const {
    constexpr int waypoint = 16;
    return parsed(0) == 0.0 && code(command_column) == waypoint;
  }

  [[nodiscard]] bool is_about_fence() const {
    return command() >= FenceCommand::return_point && command() < FenceCommand::rally_point;
  }

  /// A home that was never set is at latitude and longitude 0.
  [[nodiscard]] bool has_place() const {
    const auto latitude = parsed(latitude_column);
    const auto longitude = parsed(longitude_column);
    return latitude && longitude && (*latitude != 0 || *longitude != 0);
  }

  /// As longitude and latitude.
  [[nodiscard]] Point place() const {
    constexpr int frame_of_mission = 2;  // no frame at all, which some programs give to a fence
    if (datum() == Datum::none && code(frame_column) != frame_of_mission) {
      fail_on_line(line_, "frame " + std::to_string(code(frame_column)) +
                              " has no latitude and longitude; expected 0, 3, 5, 6, 10 or 11");
    }
    const Point lonlat{number(longitude_column), number(latitude_column)};
    if (!is_lonlat(lonlat)) fail_on_line(line_, "expected a latitude and a longitude");
    return lonlat;
  }

  /// Each global frame has a second number, for the message that holds its degrees as integers.
  [[nodiscard]] Datum datum() const {
    const int frame = code(frame_column);
    if (frame == 0 || frame == 5) return Datum::sea;
    if (frame == 3 || frame == 6) return Datum::home;
    return frame == 10 || frame == 11 ? Datum::terrain : Datum::none;
  }

 private:
  static constexpr std::size_t frame_column = 2;
  static constexpr std::size_t command_column = 3;
  static constexpr std::size_t parameter_column = 4;
  static constexpr std::size_t latitude_column = 8;
  static constexpr std::size_t longitude_column = 9;
  static constexpr std::size_t altitude_column = 10;

  [[nodiscard]] std::optional<double> parsed(std::size_t column) const {
    return parse_coordinate(replace_all(words_[column], ",", "."));
  }

  [[nodiscard]] double number(std::size_t column) const {
    const std::optional<double> value = parsed(column);
    if (!value) fail_on_line(line_, why_no_coordinate(words_[column]));
    return *value;
  }

  [[nodiscard]] int code(std::size_t column) const {
    constexpr double largest = 65535;
    const double value = number(column);
    if (value < 0 || value > largest || value != std::floor(value))
      fail_on_line(line_, quote(words_[column]) + " is not the number of a command or a frame");
    return static_cast<int>(value);
  }

  std::array<std::string_view, 12> words_;
  std::size_t line_;
};

}  // namespace cordon::io::detail
