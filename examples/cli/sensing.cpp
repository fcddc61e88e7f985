// The questions about walls and real sensors.

#include "installed.hpp"
#include "job.hpp"

#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/sensing.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

using cordon::Pose;
using cordon::Sensor;
using cordon::io::Position;
using cordon::io::Result;

constexpr double unlimited = std::numeric_limits<double>::infinity();

std::vector<Sensor> catalogue_of(const Job& job) {
  const Request& request = job.request;
  if (request.catalogue.empty())
    return {{request.radius.value_or(unlimited), request.fov.value_or(360), request.footprint}};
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
std::vector<Sensor> in_plane(std::vector<Sensor> catalogue, const cordon::io::Site& site) {
  for (Sensor& sensor : catalogue)
    sensor.range = cordon::io::ProjectionError{site, 0}.range_in_plane(sensor.range);
  return catalogue;
}

cordon::Goal in_plane(cordon::Goal goal, const cordon::io::Site& site) {
  const cordon::io::ProjectionError error{site, 0};
  for (Pose& pose : goal.fixed) {
    if (pose.range) pose.range = error.range_in_plane(*pose.range);
  }
  return goal;
}

/// With which a count for the ranges in the plane holds on the ground.
double range_margin(const std::vector<Sensor>& catalogue, const cordon::Goal& goal,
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

cordon::Goal goal_of(const Job& job, std::vector<Pose> installed) {
  const Request& request = job.request;
  const double stretch = cordon::io::ProjectionError{job.input.site, 0}.stretch();
  cordon::Goal goal{request.share.value_or(1), request.views.value_or(1),
                    request.spacing.value_or(0) * (1 + stretch), request.on_walls,
                    std::move(installed)};
  goal.no_mount = job.input.no_mount;
  for (const Position& position : job.input.start) {
    goal.start.push_back({position.point, position.heading.value_or(0),
                          position.type.empty() ? 0 : type_of(position, request)});
  }
  return goal;
}

void scale(std::vector<Sensor>& catalogue, const cordon::Placement& placement) {
  for (Sensor& sensor : catalogue) {
    sensor.range = std::isinf(sensor.range) && sensor.footprint.empty()
                       ? placement.range
                       : sensor.range * placement.scale;
    for (cordon::Point& corner : sensor.footprint) corner = placement.scale * corner;
  }
}

bool draws_shapes(const Request& request) {
  return std::ranges::any_of(request.outputs, [](const std::string& path) {
    const std::string name = words::lower(path);
    return name.ends_with(".svg") || name.ends_with(".geojson") || name.ends_with(".kml");
  });
}

void advise_on_share(const cordon::Placement& placement, cordon::io::Remarks& remarks) {
  const std::size_t idle = placement.sensors_for_last_percent;
  if (idle < 3 || 5 * idle < placement.poses.size()) return;
  remarks.notes.push_back(
      std::to_string(idle) + " of these " + std::to_string(placement.poses.size()) +
      " sensors are there for the last 1% of the target; --share 0.99 would save at least those");
}

/// Sets the range and the poses, or finds the range that they need.
void audit_into(Result& result, const Job& job, const cordon::Goal& goal) {
  cordon::io::Equipment& equipment = *result.equipment;
  equipment.poses = goal.fixed;
  if (job.request.has_size() || have_own_ranges(equipment.poses)) return;
  Sensor& sensor = equipment.catalogue[0];
  sensor.range = cordon::needed_range(job.target, sensor, equipment.poses, goal);
}

void place_into(Result& result, const Job& job, const cordon::Goal& on_ground,
                cordon::io::Remarks& remarks) {
  const Request& request = job.request;
  const cordon::Goal goal = in_plane(on_ground, job.input.site);
  cordon::io::Equipment& equipment = *result.equipment;
  const std::vector<Sensor> catalogue = in_plane(equipment.catalogue, job.input.site);
  cordon::SearchOptions options = job.options;
  options.start.clear();
  cordon::Placement placement;
  if (!request.has_size() || request.least_size) {
    placement = cordon::min_range(job.target, catalogue, job.k, goal, options);
    scale(equipment.catalogue, placement);
    result.k = job.k;
    result.cover.lower_bound =
        placement.range_lower_bound / placement.range;  // as a share, for now
    result.cover.certificate = placement.certificate;
    if (request.least_size) equipment.scale = placement.scale;
  } else if (request.k) {
    placement = cordon::max_coverage(job.target, catalogue, job.k, goal, options);
    result.k = job.k;
  } else {
    options.range_margin = range_margin(catalogue, goal, job.input.site);
    placement = cordon::place(job.target, catalogue, goal, options);
    result.k_lower_bound = placement.k_lower_bound;
    result.k_certificate = placement.certificate;
    if (!request.catalogue.empty()) equipment.cost_lower_bound = placement.cost_lower_bound;
    advise_on_share(placement, remarks);
  }
  if (!needs_sensing(request, job.input) && placement.discs) {
    result.cover = *placement.discs;
    result.equipment.reset();
    return;
  }
  equipment.poses = placement.poses;
  std::ranges::copy(on_ground.fixed, equipment.poses.begin());
  result.uncovered_share = placement.uncovered_share;
}

/// The longest range of the catalogue, or of the sensors if each has its own.
double radius_of(const cordon::io::Equipment& equipment, const Request& request) {
  double longest = 0;
  if (!request.audit.empty() && have_own_ranges(equipment.poses)) {
    for (const Pose& pose : equipment.poses) longest = std::max(longest, *pose.range);
    return longest;
  }
  for (const Sensor& sensor : equipment.catalogue)
    longest = std::max(longest, words::reach_of(sensor));
  return longest;
}

/// Where the sensors with a range of their own suffice, the others need none, and see nothing.
cordon::Audit audit_of(const Job& job, const cordon::io::Equipment& equipment) {
  if (equipment.catalogue[0].range > 0)
    return cordon::audit(job.target, equipment.catalogue, equipment.poses, equipment.views);
  std::vector<Pose> seeing = equipment.poses;
  std::erase_if(seeing, [](const Pose& pose) { return !pose.range; });
  return cordon::audit(job.target, Sensor{.fov = equipment.catalogue[0].fov}, seeing,
                       equipment.views);
}

void add_footprints(const Job& job, cordon::io::Equipment& equipment) {
  const cordon::Visibility visibility{job.target};
  for (const Pose& pose : equipment.poses) {
    std::vector<cordon::Point>& ring = equipment.footprints.emplace_back();
    const Sensor& kind = equipment.catalogue[pose.type];
    if (pose.range.value_or(kind.range) == 0) continue;
    const auto seen = visibility.seen_from(pose, kind);
    ring.assign(seen.outer().begin(), seen.outer().end() - (seen.outer().empty() ? 0 : 1));
  }
}

/// The way to degrees and back may leave a sensor that is on a wall a hair behind it.
bool is_allowed(const Job& job, cordon::Point place) {
  constexpr double hair = 1e-4;  // metres
  if (job.target.allows(place)) return true;
  if (!job.input.site.frame.lonlat()) return false;
  for (int step = 0; step < 8; ++step) {
    if (job.target.allows(place + hair * cordon::detail::direction(45 * step * words::degree)))
      return true;
  }
  return false;
}

}  // namespace

std::size_t type_of(const Position& position, const Request& request) {
  const std::vector<Sensor>& catalogue = request.catalogue;
  if (catalogue.empty() || (catalogue.size() == 1 && position.type.empty())) return 0;
  for (const bool exactly : {true, false}) {
    for (std::size_t type = 0; type < catalogue.size(); ++type) {
      if (exactly ? catalogue[type].name == position.type
                  : words::same_word(catalogue[type].name, position.type))
        return type;
    }
  }
  throw cordon::InvalidInput{
      (position.name.empty() ? position.mention() : words::quote(position.name)) +
      (position.type.empty()
           ? " has no type; give it a column or property named type"
           : " has the type " + words::quote(position.type) + ", which no --sensor names")};
}

void warn_of_forbidden_places(const Job& job, std::span<const Position> sensors,
                              cordon::io::Remarks& remarks) {
  std::vector<std::string> barred;
  for (const Position& sensor : sensors) {
    if (!is_allowed(job, sensor.point)) barred.push_back(sensor.mention());
  }
  if (barred.empty()) return;
  remarks.warnings.push_back("the rules forbid the place of " +
                             words::counted(barred.size(), "sensor") + ": " +
                             words::mention_list(barred));
}

std::vector<cordon::Shape> blind_spots_of_discs(const Job& job) {
  std::vector<Pose> poses;
  poses.reserve(job.input.audited.size());
  for (const Position& position : job.input.audited) poses.push_back({position.point});
  try {
    return cordon::audit(job.target, Sensor{*job.request.radius}, poses).blind_spots;
  } catch (const cordon::InvalidInput&) {
    return {};  // plain discs may lie farther off than shapes can be drawn for; the share stands
  }
}

Result by_planner(const Job& job, cordon::io::Remarks& remarks) {
  const Request& request = job.request;
  Result result;
  cordon::io::Equipment& equipment = result.equipment.emplace();
  equipment.catalogue = catalogue_of(job);
  const Installed installed{job, equipment.catalogue, remarks};
  for (const Position& sensor : installed.positions()) result.names.push_back(sensor.name);
  const cordon::Goal goal = goal_of(job, installed.poses());
  equipment.views = goal.views;
  equipment.share = goal.share;
  request.audit.empty() ? place_into(result, job, goal, remarks) : audit_into(result, job, goal);
  if (!result.equipment) return result;

  result.cover.radius = radius_of(equipment, request);
  if (result.cover.lower_bound > 0) result.cover.lower_bound *= result.cover.radius;
  for (const Pose& pose : equipment.poses) {
    result.cover.centers.push_back(pose.position);
    if (!request.catalogue.empty())
      equipment.cost = equipment.cost.value_or(0) + equipment.catalogue[pose.type].cost;
  }
  if (!request.audit.empty() || (draws_shapes(request) && *result.uncovered_share > 0)) {
    cordon::Audit audit = audit_of(job, equipment);
    result.blind_spots = std::move(audit.blind_spots);
    if (!request.audit.empty()) result.uncovered_share = audit.uncovered_share;
  }
  if (draws_shapes(request)) add_footprints(job, equipment);
  return result;
}

}  // namespace cli
