#pragma once

// A request as a catalogue and a goal, on the ground and in the site's plane.

#include "job.hpp"

#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/sensing/goal.hpp>

#include <algorithm>
#include <cstddef>
#include <set>
#include <utility>
#include <vector>

namespace cli {

using cordon::Pose;
using cordon::Sensor;
using cordon::io::Position;

inline std::vector<Sensor> catalogue_of(const Job& job) {
  const Request& request = job.request;
  if (request.catalogue.empty())
    return {
        {request.radius.value_or(Sensor{}.range), request.fov.value_or(360), request.footprint}};
  std::vector<Sensor> catalogue = request.catalogue;
  if (job.input.robots.empty() || !request.audit.empty()) return catalogue;
  // A fleet has only the robots that it has.
  std::vector<std::size_t> counts(catalogue.size(), 0);
  for (const auto* list : {&job.input.robots, &job.input.fixed}) {
    for (const Position& position : *list) ++counts[type_of(position, request)];
  }
  for (std::size_t type = 0; type < counts.size(); ++type)
    catalogue[type].count = std::min(catalogue[type].count.value_or(counts[type]), counts[type]);
  return catalogue;
}

/// With ranges that are sure to hold on the ground.
inline std::vector<Sensor> in_plane(std::vector<Sensor> catalogue, const cordon::io::Site& site) {
  for (Sensor& sensor : catalogue)
    sensor.range = cordon::io::ProjectionError{site, 0}.range_in_plane(sensor.range);
  return catalogue;
}

inline cordon::Goal in_plane(cordon::Goal goal, const cordon::io::Site& site) {
  const cordon::io::ProjectionError error{site, 0};
  for (Pose& pose : goal.fixed) {
    if (pose.range) pose.range = error.range_in_plane(*pose.range);
  }
  return goal;
}

/// With which a count for the ranges in the plane holds on the ground.
inline double range_margin(const std::vector<Sensor>& catalogue, const cordon::Goal& goal,
                           const cordon::io::Site& site) {
  std::set<double> reaches;
  for (const Sensor& sensor : catalogue) reaches.insert(words::reach_of(sensor));
  for (const Pose& pose : goal.fixed) {
    if (pose.range) reaches.insert(*pose.range);
  }
  const double ample = 4 * words::bounds(site.shape).extent() + 1;
  double margin = 0;
  for (const double given : reaches) {
    const double reach = std::min(given, ample);
    margin = std::max(margin, cordon::io::ProjectionError{site, reach}.range_margin(reach));
  }
  return margin;
}

inline cordon::Goal goal_of(const Job& job, std::vector<Pose> installed) {
  const Request& request = job.request;
  const double stretch = cordon::io::ProjectionError{job.input.site, 0}.stretch();
  cordon::Goal goal{request.share.value_or(1), request.views.value_or(1),
                    request.spacing.value_or(0) * (1 + stretch), request.on_walls,
                    std::move(installed)};
  goal.no_mount = job.input.no_mount;
  for (const cordon::Shape& fence : job.input.site.fences) words::append(goal.barriers, fence);
  const bool moves_robots = request.max_move && request.start.empty();
  for (const Position& position : moves_robots ? job.input.robots : job.input.start) {
    goal.start.push_back({position.point, position.heading.value_or(0),
                          position.type.empty() ? 0 : type_of(position, request)});
  }
  return goal;
}

}  // namespace cli
