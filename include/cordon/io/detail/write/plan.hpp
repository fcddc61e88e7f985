#pragma once

// A QGroundControl plan for one multicopter: take off, follow the way to the post, and stay there.

#include <cordon/io/detail/write/fence.hpp>
#include <cordon/io/detail/write/fence_check.hpp>
#include <cordon/io/detail/write/json.hpp>
#include <cordon/io/detail/write/margin.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace cordon::io::detail {

// MAVLink's numbers.
enum class Command { waypoint = 16, loiter_unlimited = 17, takeoff = 22 };
inline constexpr int frame_relative_to_home = 3;
inline constexpr int autopilot_px4 = 12;
inline constexpr int vehicle_quadrotor = 2;

inline OrderedJson mission_item(int number, Command command, Point lonlat, double altitude,
                                const OrderedJson& yaw) {
  constexpr int altitude_mode_relative = 1;
  // The fourth parameter is the yaw as a compass bearing, and null leaves it to the vehicle.
  return {{"type", "SimpleItem"},
          {"doJumpId", number},
          {"command", static_cast<int>(command)},
          {"frame", frame_relative_to_home},
          {"params", {0, 0, 0, yaw, lonlat.y, lonlat.x, altitude}},
          {"autoContinue", true},
          {"Altitude", altitude},
          {"AltitudeMode", altitude_mode_relative},
          {"AMSLAltAboveTerrain", nullptr}};
}

inline OrderedJson rally_points_of(const Site& site) {
  const OrderedJson given = OrderedJson::parse(site.rally_points, nullptr, false);
  return given.is_array() ? given : OrderedJson::array();
}

/// From the take-off to the post. A vehicle flies a leg along a great circle and its fence is
/// straight in degrees, so long legs are cut until the two agree well within the clearance.
inline Path waypoints_of(const Site& site, const SensorRow& sensor, bool fenced) {
  const double tolerance = std::max(site.rules.clearance / 5, 0.005);
  Path corners = sensor.via;
  corners.push_back(sensor.center);
  Path way{sensor.from.value_or(sensor.center)};
  for (const Point corner : corners) {
    const Point from = way.back();
    const Point middle =
        halfway(site.frame.to_file(from), site.frame.to_file(corner), Course::straight_in_degrees);
    const double sag = cordon::detail::distance(site.frame.to_plane(middle), 0.5 * (from + corner));
    const int legs =
        !fenced ? 1 : static_cast<int>(std::min(std::ceil(std::sqrt(sag / tolerance)), 100.0));
    for (int i = 1; i < legs; ++i)
      way.push_back(cordon::detail::lerp(from, corner, 1.0 * i / legs));
    way.push_back(corner);
  }
  for (Point& p : way) p = place_of(p, site);
  return way;
}

inline OrderedJson plan_of(const Site& site, const SensorRow& sensor, const OrderedJson& fence,
                           double altitude) {
  const Path way = waypoints_of(site, sensor, item_count(fence) > 0);
  OrderedJson items = OrderedJson::array();
  const auto add = [&](Command command, Point place) {
    const bool at_post = command != Command::takeoff && place == way.back();
    const OrderedJson yaw =
        at_post && sensor.heading ? OrderedJson(sensor.bearing()) : OrderedJson();
    items.push_back(
        mission_item(static_cast<int>(items.size()) + 1, command, place, altitude, yaw));
  };
  for (const Point& place : way)
    add(&place == way.data() ? Command::takeoff : Command::waypoint, place);
  add(Command::loiter_unlimited, way.back());
  const OrderedJson mission{{"version", 2},
                            {"firmwareType", autopilot_px4},
                            {"vehicleType", vehicle_quadrotor},
                            {"plannedHomePosition", {way[0].y, way[0].x, 0}},
                            {"items", items}};
  return {{"fileType", "Plan"},
          {"version", 1},
          {"groundStation", "QGroundControl"},
          {"geoFence", fence},
          {"rallyPoints", {{"version", 2}, {"points", rally_points_of(site)}}},
          {"mission", mission}};
}

/// Gives only plans that keep to their fence, and to the site's clearance from it.
class CheckedPlans {
 public:
  CheckedPlans(const Site& site, const Result& result)
      : site_{site}, method_{result.method}, fence_{site}, margin_{site} {}

  /// Throws `NoCover`.
  [[nodiscard]] OrderedJson of(const SensorRow& sensor, double altitude) const {
    OrderedJson plan = plan_of(site_, sensor, fence_.around(sensor.center), altitude);
    const std::string name = quote(sensor.label());
    const std::string breach = first_breach(track_of(plan), plan["geoFence"]);
    if (!breach.empty()) refuse("that of " + name + " would breach its fence's " + breach);
    check_margin("the post of " + name + " is ", sensor.center, sensor.center);
    Path way{sensor.from.value_or(sensor.center)};
    append(way, sensor.via);
    way.push_back(sensor.center);
    for (std::size_t i = 1; i < way.size(); ++i)
      check_margin("the way of " + name + " passes ", way[i - 1], way[i]);
    return plan;
  }

 private:
  void check_margin(const std::string& subject, Point from, Point to) const {
    const std::string intrusion = margin_.intrusion({from, to});
    if (!intrusion.empty()) refuse(subject + intrusion);
  }

  [[noreturn]] void refuse(const std::string& why) const {
    const std::string remedy =
        method_ == "audit" ? "an audit moves no post, so move it in its file"
        : is_one_of(method_, {"gonzalez", "hochbaum-shmoys"})
            ? "--method " + method_ + " puts posts on the target's very edge, so use auto or ilp"
            : "posts and trips must keep the --clearance, which must be over 0";
    throw NoCover{"no plan is written, since " + why + "; " + remedy};
  }

  const Site& site_;
  std::string method_;
  Fence fence_;
  Margin margin_;
};

/// Throws what writing the plans would throw about their flights.
inline void check_flights(const Site& site, const Result& result, double altitude) {
  const CheckedPlans plans{site, result};
  for (const SensorRow& sensor : sensors_of(site, result)) {
    if (!sensor.fixed) static_cast<void>(plans.of(sensor, altitude));
  }
}

/// The rally points and the breach-return point that lie where `fence` forbids, in words.
inline std::vector<std::string> forbidden_refuges(const Site& site, const OrderedJson& fence) {
  std::vector<std::string> found;
  const auto check = [&](const std::string& name, const OrderedJson& position) {
    if (!position.at(0).is_number() || !position.at(1).is_number()) return;
    const std::string breach = first_breach({lonlat_in(position, {})}, fence);
    if (!breach.empty()) found.push_back(name + " breaches the fence's " + breach);
  };
  const OrderedJson rally = rally_points_of(site);
  for (std::size_t i = 0; i < rally.size(); ++i)
    check("rally point " + std::to_string(i + 1), rally[i]);
  if (fence.contains("breachReturn")) check("the breach-return point", fence["breachReturn"]);
  return found;
}

}  // namespace cordon::io::detail
