// Asks the planner, and makes results of its answers.

#include "advice.hpp"
#include "goal.hpp"
#include "installed.hpp"
#include "job.hpp"

#include <cordon/geometry/covering_radius.hpp>
#include <cordon/geometry/uncovered_share.hpp>
#include <cordon/sensing.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

using cordon::Placement;
using cordon::io::Equipment;
using cordon::io::Result;

void scale(std::vector<Sensor>& catalogue, const Placement& placement) {
  for (Sensor& sensor : catalogue) {
    sensor.range = std::isinf(sensor.range) && sensor.footprint.empty()
                       ? placement.range
                       : sensor.range * placement.scale;
    for (cordon::Point& corner : sensor.footprint) corner = placement.scale * corner;
  }
}

bool draws_shapes(const Request& request) {
  return !request.last_k && std::ranges::any_of(request.outputs, [](const std::string& path) {
    const std::string name = words::lower(path);
    return name.ends_with(".svg") || name.ends_with(".geojson") || name.ends_with(".kml");
  });
}

/// The longest range of the catalogue, or of the sensors if each has its own.
double radius_of(const Equipment& equipment, const Request& request) {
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
cordon::Audit audit_of(const Job& job, const Equipment& equipment) {
  if (equipment.catalogue[0].range > 0)
    return cordon::audit(job.target, equipment.catalogue, equipment.poses, equipment.views);
  std::vector<Pose> seeing = equipment.poses;
  std::erase_if(seeing, [](const Pose& pose) { return !pose.range; });
  return cordon::audit(job.target, Sensor{.fov = equipment.catalogue[0].fov}, seeing,
                       equipment.views);
}

void add_footprints(const Job& job, Equipment& equipment) {
  const cordon::Visibility visibility{job.target};
  for (const Pose& pose : equipment.poses) {
    std::vector<cordon::Point>& ring = equipment.footprints.emplace_back();
    const Sensor& kind = equipment.catalogue[pose.type];
    if (pose.range.value_or(kind.range) == 0) continue;
    const auto seen = visibility.seen_from(pose, kind);
    ring.assign(seen.outer().begin(), seen.outer().end() - (seen.outer().empty() ? 0 : 1));
  }
}

/// Fills in what follows from the equipment.
void complete(const Job& job, Result& result) {
  const Request& request = job.request;
  Equipment& equipment = *result.equipment;
  result.cover.radius = radius_of(equipment, request);
  for (const Pose& pose : equipment.poses) result.cover.centers.push_back(pose.position);
  if (!request.catalogue.empty() || request.budget) {
    equipment.cost = 0;
    for (std::size_t i = 0; i < equipment.poses.size(); ++i) {
      *equipment.cost += equipment.catalogue[equipment.poses[i].type].cost;
      if (i < job.input.fixed.size()) equipment.fixed_cost = equipment.cost;
    }
  }
  if (!request.audit.empty() || (draws_shapes(request) && *result.uncovered_share > 0)) {
    cordon::Audit audit = audit_of(job, equipment);
    result.blind_spots = std::move(audit.blind_spots);
    if (!request.audit.empty()) result.uncovered_share = audit.uncovered_share;
  }
  if (draws_shapes(request)) add_footprints(job, equipment);
}

/// Without a size, it finds the range that the sensors need.
Result audited(const Job& job, const cordon::Goal& goal, Result result) {
  Equipment& equipment = *result.equipment;
  if (!job.request.has_size() && !have_own_ranges(equipment.poses)) {
    Sensor& sensor = equipment.catalogue[0];
    sensor.range = cordon::needed_range(job.target, sensor, equipment.poses, goal);
  }
  complete(job, result);
  return result;
}

/// One for each k.
std::vector<Placement> ask(const Job& job, const std::vector<Sensor>& catalogue,
                           const cordon::Goal& goal, cordon::SearchOptions options) {
  const Request& request = job.request;
  cordon::Planner planner{job.target, catalogue, goal};
  switch (request.question()) {
    case Question::least_range:
      if (request.last_k) return planner.min_ranges(job.k, *request.last_k, options);
      return {planner.min_range(job.k, options)};
    case Question::most_seen:
      if (request.budget) return {planner.max_coverage_within(*request.budget, options)};
      if (request.last_k) return planner.max_coverages(job.k, *request.last_k, options);
      return {planner.max_coverage(job.k, options)};
    case Question::cheapest:
      break;
  }
  options.range_margin = range_margin(catalogue, goal, job.input.site);
  return {planner.place(options)};
}

/// `result` comes with the catalogue and the installed sensors.
Result result_of(const Job& job, std::size_t k, const Placement& placement, Result result) {
  const Request& request = job.request;
  const Question question = request.question();
  if (question == Question::cheapest) {
    result.k_lower_bound = placement.k_lower_bound;
    result.k_certificate = placement.certificate;
  } else if (!request.budget) {
    result.k = k;
  }
  if (!is_beyond_discs(request, job.input)) {
    result.cover = placement.discs.value();
    result.equipment.reset();
    return result;
  }
  Equipment& equipment = *result.equipment;
  equipment.poses.insert(equipment.poses.end(),
                         placement.poses.begin() + std::ssize(equipment.poses),
                         placement.poses.end());
  result.uncovered_share = placement.uncovered_share;
  equipment.sees_most = question == Question::most_seen;
  equipment.budget = request.budget;
  if (question == Question::least_range) scale(equipment.catalogue, placement);
  if (request.least_size) equipment.scale = placement.scale;
  if (question == Question::cheapest && !request.catalogue.empty())
    equipment.cost_lower_bound = placement.cost_lower_bound;
  complete(job, result);
  if (question == Question::least_range) {
    result.cover.lower_bound =
        result.cover.radius * (placement.range_lower_bound / placement.range);
    result.cover.certificate = placement.certificate;
    result.cover.bound_reason = placement.bound_reason;
  }
  return result;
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

Result by_audit_of_discs(const Job& job, cordon::io::Remarks& remarks) {
  warn_of_forbidden_places(job, job.input.audited, remarks);
  const std::vector<cordon::Point> sensors = points_of(job.input.audited);
  const auto [radius, farthest] = cordon::covering_radius(job.target, sensors);
  Result result{.cover = {points_of(job.input.fixed), radius, farthest}};
  words::append(result.cover.centers, sensors);
  if (const auto range = job.request.radius) {
    std::vector<Pose> poses(sensors.size());
    std::ranges::transform(sensors, poses.begin(), [](cordon::Point p) { return Pose{p}; });
    result.uncovered_share = cordon::uncovered_share(job.target, sensors, *range);
    result.blind_spots = cordon::audit(job.target, Sensor{*range}, poses).blind_spots;
  }
  return result;
}

std::vector<Result> by_planner(const Job& job, Answer& answer) {
  cordon::io::Remarks& remarks = answer.remarks;
  const Deadline deadline{job.options.time_limit};
  const cordon::io::Site& site = job.input.site;
  const std::vector<Sensor> catalogue = catalogue_of(job);
  Result blank;
  std::vector<Pose> fixed;
  if (is_beyond_discs(job.request, job.input)) {  // or else they are in the target's rules
    const Installed installed{job, catalogue, remarks};
    fixed = installed.poses();
    for (const Position& sensor : installed.positions()) blank.names.push_back(sensor.name);
  }
  const cordon::Goal goal = goal_of(job, fixed);
  blank.equipment = Equipment{catalogue, fixed, {}, goal.views, goal.share};
  if (!job.request.audit.empty()) return {audited(job, goal, std::move(blank))};

  cordon::SearchOptions options = job.options;
  options.time_limit = deadline.time_left();
  std::vector<Result> results;
  std::size_t k = job.k;
  for (const Placement& placement :
       ask(job, in_plane(catalogue, site), in_plane(goal, site), options)) {
    if (!std::isinf(placement.scale)) results.push_back(result_of(job, k, placement, blank));
    advise_on_share(placement, remarks);
    answer.routes = placement.routes;
    ++k;
  }
  if (job.request.last_k && results.front().k > job.k)
    remarks.notes.push_back("for fewer than " + words::counted(results.front().k, "sensor") +
                            ", no range was found that will do");
  if (!job.request.last_k) advise_on_spacing(job, results.front(), remarks);
  return results;
}

}  // namespace cli
