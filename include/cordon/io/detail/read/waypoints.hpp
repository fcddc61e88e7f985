#pragma once

// Reads the fence and the rally points in Mission Planner's list of MAVLink commands.

#include <cordon/io/detail/read/document.hpp>
#include <cordon/io/detail/read/mavlink.hpp>
#include <cordon/io/detail/read/plan.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// Builds the QGroundControl plan that says the same as the commands.
class PlanOfCommands {
 public:
  explicit PlanOfCommands(Remarks& remarks) : remarks_{remarks} {}

  void add(const MavlinkItem& item) {
    if (!ring_.empty() && (item.command() != ring_[0].command() ||
                           item.first_parameter() != ring_[0].first_parameter())) {
      refuse_open_ring(item.line());
    }
    switch (item.command()) {
      case FenceCommand::inclusion_vertex:
      case FenceCommand::exclusion_vertex:
        return add_vertex(item);
      case FenceCommand::inclusion_circle:
      case FenceCommand::exclusion_circle:
        return add_circle(item, item.place());
      case FenceCommand::home_circle:
        return add_home_circle(item);
      case FenceCommand::return_point:
        return add_return_point(item);
      case FenceCommand::rally_point:
        if (auto point = refuge(item, "rally point"))
          plan_["rallyPoints"]["points"].push_back(std::move(*point));
        return;
      default:
        return add_other(item);
    }
  }

  /// Call this once, after the last command.
  [[nodiscard]] const Json& finish() {
    if (!ring_.empty()) refuse_open_ring(ring_.back().line());
    if (others_ > 0) {
      remarks_.notes.push_back("left out " + counted(others_, "command") +
                               " of the mission, which is no part of the fence");
    }
    if (has_groups()) {
      remarks_.warnings.push_back(
          "the inclusions are in " + std::to_string(groups_.size()) +
          " groups, and a vehicle may keep to any one; a plan has no groups, so all are obeyed at "
          "once");
    }
    return plan_;
  }

  [[nodiscard]] bool has_groups() const { return groups_.size() > 1; }

 private:
  [[noreturn]] void refuse_open_ring(std::size_t line) const {
    fail_on_line(line, "a polygon ends after " + std::to_string(ring_.size()) + " of its " +
                           rounded(ring_[0].first_parameter()) + " vertices");
  }

  static std::string on_line(const MavlinkItem& item, const std::string& name) {
    return "the " + name + " on line " + std::to_string(item.line());
  }

  void add_vertex(const MavlinkItem& item) {
    const double count = item.first_parameter();
    if (count < 3) fail_on_line(item.line(), "a polygon needs three vertices");
    if (count != std::floor(count))
      fail_on_line(item.line(), "a count of vertices must be whole, not " + rounded(count));
    const bool inclusion = item.command() == FenceCommand::inclusion_vertex;
    if (inclusion) groups_.insert(item.group());
    ring_.push_back(item);
    if (to_double(ring_.size()) < count) return;
    Json corners = Json::array();
    for (const MavlinkItem& vertex : std::exchange(ring_, {})) {
      const Point place = vertex.place();
      corners.push_back({place.y, place.x});
    }
    plan_["geoFence"]["polygons"].push_back({{"inclusion", inclusion}, {"polygon", corners}});
  }

  void add_circle(const MavlinkItem& item, Point center) {
    const double radius = item.first_parameter();
    if (radius <= 0 || radius > largest_fence_radius)
      fail_on_line(item.line(), "a radius must be positive and at most 1000 km");
    const bool inclusion = item.command() != FenceCommand::exclusion_circle;
    if (inclusion) groups_.insert(item.group());
    plan_["geoFence"]["circles"].push_back(
        {{"inclusion", inclusion},
         {"circle", {{"center", {center.y, center.x}}, {"radius", radius}}}});
  }

  void add_home_circle(const MavlinkItem& item) {
    if (!home_) {
      fail_on_line(item.line(),
                   "command 5005 is a circle around the home, but the file's first row gives no "
                   "home; set one, or draw the circle where it belongs");
    }
    add_circle(item, home_->place());
    remarks_.warnings.push_back(home_circle_text(home_->place()));
  }

  void add_return_point(const MavlinkItem& item) {
    if (plan_["geoFence"].contains("breachReturn")) {
      remarks_.warnings.push_back("left out " + on_line(item, "breach-return point") +
                                  ": a plan has one, and an earlier line gave it");
    } else if (auto point = refuge(item, "breach-return point")) {
      plan_["geoFence"]["breachReturn"] = std::move(*point);
    }
  }

  void add_other(const MavlinkItem& item) {
    if (item.is_home_row()) {
      if (item.has_place()) home_ = item;
    } else if (item.is_about_fence()) {
      remarks_.warnings.push_back(
          "left out " + on_line(item, "fence's command") +
          ", since its number is unknown: " + std::to_string(static_cast<int>(item.command())));
    } else {
      ++others_;
    }
  }

  /// A place to fly to, with its altitude above the home. To guess that could fly a vehicle into
  /// the ground, whereas one without the place returns home.
  std::optional<Json> refuge(const MavlinkItem& item, const std::string& name) {
    const Point place = item.place();
    const auto leave_out = [&](const std::string& why) {
      remarks_.warnings.push_back("left out " + on_line(item, name) + ": " + why +
                                  "; give it an altitude above the home, in frame 3");
      return std::nullopt;
    };
    double altitude = item.altitude();
    if (item.datum() == Datum::terrain)
      return leave_out("its altitude is above the terrain, whose height the file does not give");
    if (item.datum() == Datum::none) return leave_out("its frame has no altitude");
    if (item.datum() == Datum::sea) {
      // Ground stations write 0 for an altitude that they do not know.
      if (altitude == 0) return leave_out("its altitude above sea level is 0, which means unset");
      if (!home_ || home_->datum() != Datum::sea || home_->altitude() == 0)
        return leave_out("its altitude is above sea level, and the file does not give the home's");
      altitude = std::round(1000 * (altitude - home_->altitude())) / 1000;
      (altitude > 0 ? remarks_.notes : remarks_.warnings)
          .push_back(on_line(item, name) + " is " + rounded(item.altitude()) +
                     " m above sea level, which is " + rounded(std::abs(altitude)) + " m " +
                     (altitude < 0 ? "below" : "above") + " the file's home");
    }
    return std::optional<Json>{std::in_place, Json::array({place.y, place.x, altitude})};
  }

  Remarks& remarks_;
  Json plan_{{"geoFence", Json::object()}};
  std::optional<MavlinkItem> home_;
  /// The vertices of a polygon that is not yet whole.
  std::vector<MavlinkItem> ring_;
  std::set<double> groups_;
  std::size_t others_ = 0;
};

inline void read_waypoints(std::string_view given, Document& document) {
  const std::string plain = with_plain_signs(given);
  check_values(plain, "\n\t", document.options.limits.values);
  PlanOfCommands commands{document.remarks};
  std::size_t line = 1;
  for (std::string_view text = plain; !text.empty(); ++line) {
    const std::string_view row = trim(take_until(text, "\n"));
    if (row.empty() || row.starts_with('#') || same_word(row.substr(0, 7), "QGC WPL")) continue;
    commands.add(MavlinkItem{row, line});
  }
  const Json& plan = commands.finish();
  try {
    read_plan(plan, document);
  } catch (const InvalidInput& error) {
    if (!commands.has_groups()) throw;
    throw InvalidInput{std::string{error.what()} +
                       "; they are in several groups, which a plan cannot hold, so keep only one"};
  }
  document.why_empty = "the file has no inclusion fence (commands 5001, 5003 and 5005)";
  // A refusal shows no remarks, and these may say why nothing is left.
  for (const std::string& warning : document.remarks.warnings) {
    if (document.why_empty.size() < 200) document.why_empty += "; " + warning;
  }
}

}  // namespace cordon::io::detail
