#include "job.hpp"
#include "margin.hpp"
#include "steps.hpp"

#include <cordon/io/read.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

using cordon::io::Position;
using cordon::io::Role;
using cordon::io::detail::append;

/// A field of view cannot be aimed without a heading.
void drop_unaimed_fovs(std::vector<Position>& sensors, cordon::io::Remarks& remarks) {
  std::vector<std::string> mentions;
  for (Position& sensor : sensors) {
    if (sensor.heading || sensor.fov.value_or(360) == 360) continue;
    sensor.fov.reset();
    mentions.push_back(sensor.mention());
  }
  if (mentions.empty()) return;
  remarks.warnings.push_back(
      "a field of view of its own is left out, as it has no yaw or bearing: " +
      words::mention_list(mentions));
}

/// Says which of them have optics of their own, and leaves those out where they cannot be used.
std::vector<Position> read_installed(const std::string& path, const Request& request,
                                     cordon::io::Site& site) {
  cordon::io::ReadOptions options = request.reading;
  options.has_range = request.has_size() || request.audit.empty();
  std::vector<Position> sensors = read_sensors(path, site, options);
  drop_unaimed_fovs(sensors, site.remarks);
  const bool for_discs = request.method != "auto";
  const auto settle = [&](const std::string& what, auto own, std::optional<double> usual,
                          bool is_given) {
    std::vector<std::string> mentions;
    for (Position& sensor : sensors) {
      if (sensor.*own && sensor.*own != usual) mentions.push_back(sensor.mention());
      if (for_discs) (sensor.*own).reset();
    }
    if (mentions.empty()) return;
    const std::string fate =
        for_discs  ? "is left out, as --method " + request.method + " needs equal discs"
        : is_given ? "overrides the given one"
                   : "is used";
    (for_discs ? site.remarks.warnings : site.remarks.notes)
        .push_back("a " + what + " of its own " + fate + ": " + words::mention_list(mentions));
  };
  const bool has_types = !request.catalogue.empty();
  settle("range", &Position::range, request.radius, request.has_size());
  settle("field of view", &Position::fov,
         has_types ? std::nullopt : std::optional{request.fov.value_or(360)},
         request.fov || has_types);
  return sensors;
}

void read_rules(const Request& request, Input& input) {
  cordon::io::Site& site = input.site;
  cordon::Rules& rules = site.rules;
  const auto shape_in = [&](const std::string& path, Role role) {
    return read_shape(path, role, site, request.reading);
  };
  rules.inside |= request.inside;
  rules.outer_only = request.outer_only;
  if (!request.allowed.empty()) rules.allowed.emplace();
  for (const auto& path : request.allowed) append(*rules.allowed, shape_in(path, Role::allowed));
  for (const auto& path : request.keep_out) append(rules.keep_out, shape_in(path, Role::keep_out));
  for (const auto& path : request.skip) append(rules.skip, shape_in(path, Role::zone));
  cordon::io::ReadOptions as_areas = request.reading;
  as_areas.fill_closed_lines = true;
  for (const auto& [path, weight] : request.priorities) {
    rules.priorities.push_back({read_shape(path, Role::zone, site, as_areas), weight});
  }
  for (const auto& path : request.fixed) {
    append(input.fixed, read_installed(path, request, site));
  }
  for (const Position& sensor : input.fixed) rules.fixed.push_back(sensor.point);
}

bool is_drawing(const std::string& path) {
  return words::lower(path).ends_with(".dxf") || words::lower(path).ends_with(".dxf.gz");
}

/// Layers are a drawing's, so --where goes to the obstacles if only they are one.
bool where_is_for_obstacles(const Request& request) {
  return !is_drawing(request.site) && request.obstacle_where.empty() &&
         std::ranges::any_of(request.obstacles, is_drawing) &&
         std::ranges::all_of(request.reading.where, [](const auto& wanted) {
           return cordon::io::detail::same_word(wanted.key, "layer");
         });
}

cordon::io::ReadOptions obstacle_options(const Request& request, const std::string& path) {
  cordon::io::ReadOptions options = request.reading;
  options.find_floor = true;
  if (!where_is_for_obstacles(request) || !is_drawing(path)) options.where = request.obstacle_where;
  return options;
}

/// Without walls a map's levels are merged, and so `--inspect` can list them.
cordon::io::Site read_for_inspection(const std::string& path, cordon::io::ReadOptions options) {
  try {
    return cordon::io::read_site(path, options);
  } catch (const cordon::InvalidInput& refusal) {
    options.find_floor = options.keep_lines = false;
    cordon::io::Site site;
    try {
      site = cordon::io::read_site(path, options);
    } catch (const cordon::InvalidInput&) {
      throw cordon::InvalidInput{refusal.what()};
    }
    if (site.survey.levels.size() < 2) throw;
    site.remarks.warnings.emplace_back(refusal.what());
    return site;
  }
}

void check_floor(const Request& request, const cordon::io::Site& site) {
  if (request.inspect || request.cover != "region" || !request.line_of_sight) return;
  if (!site.shape.polygons.empty() || site.shape.lines.empty()) return;
  print(site.remarks);
  throw cordon::InvalidInput{words::printable(request.site) + ": its lines enclose no floor"};
}

/// A bare number in a drawing of millimetres is a common slip.
void remark_on_units(const Request& request, cordon::io::Site& site) {
  if (request.names_a_unit && !site.unit)
    site.remarks.notes.emplace_back("the site's unit is taken to be the metre (see --unit)");
  const double unit = site.unit.value_or(1);
  const auto check = [&](const std::string& flag, cordon::io::Length length, double least_metres) {
    if (length.in_metres || unit >= 1 || length.value == 0 || length.value * unit >= least_metres)
      return;
    const std::string number = words::rounded(length.value);
    site.remarks.warnings.push_back(flag + " " + number + " is in the site's unit, " +
                                    words::unit_text(unit) + "; for metres, write " + number + "m");
  };
  if (request.radius) check("--radius", {*request.radius, request.radius_names_unit}, 0.5);
  if (request.reading.opening) check("--opening", *request.reading.opening, 0.3);
  if (request.reading.wall_thickness)
    check("--wall-thickness", *request.reading.wall_thickness, 0.02);
}

void remark_on_idle_flags(const cordon::io::ReadOptions& options, cordon::io::Site& site) {
  const auto check = [&](const std::string& flag, bool is_given) {
    if (is_given && !site.survey.has_picture)
      site.remarks.warnings.push_back(flag + " is ignored, as no input is an image or a PDF");
  };
  check("--scale", options.pixel_size || options.paper_scale);
  check("--page", options.page.has_value());
  check("--thinnest-wall", options.thinnest_wall.has_value());
  if (options.building && site.shape.polygons.empty())
    site.remarks.warnings.emplace_back("--building is ignored, as the site has no area");
}

/// A file that is among the obstacles as well is read just as it was there.
cordon::Shape read_no_mount(const Request& request, cordon::io::Site& site) {
  cordon::Shape spared;
  const std::size_t walls = site.sources.size();
  cordon::io::ReadOptions as_zone = request.reading;
  as_zone.find_floor = false;
  std::erase_if(as_zone.where,
                [](const auto& wanted) { return words::same_word(wanted.key, "level"); });
  for (const auto& path : request.no_mount) {
    const bool is_obstacle = std::ranges::count(request.obstacles, path) > 0;
    append(spared, read_shape(path, Role::obstacle, site,
                              is_obstacle ? obstacle_options(request, path) : as_zone));
  }
  site.sources.resize(walls);  // these zones are no walls
  return spared;
}

std::vector<Position> read_if_given(const std::string& path, const Request& request, Input& input) {
  if (path.empty()) return {};
  return read_positions(path, input.site, request.reading);
}

/// Each fixed sensor accounts for one position that repeats it.
std::vector<Position> without_fixed(std::vector<Position> positions, const Request& request,
                                    const Input& input) {
  std::multimap<std::pair<double, double>, const Position*> fixed;
  for (const Position& one : input.fixed) fixed.emplace(std::pair{one.point.x, one.point.y}, &one);
  std::erase_if(positions, [&](const Position& p) {
    const auto [first, last] = fixed.equal_range({p.point.x, p.point.y});
    const auto same = std::find_if(
        first, last, [&](const auto& one) { return repeats(p, *one.second, request); });
    if (same == last) return false;
    fixed.erase(same);
    return true;
  });
  return positions;
}

}  // namespace

bool repeats(const Position& other, const Position& fixed, const Request& request) {
  constexpr double same_heading = 1e-3;  // degrees; the way to a bearing and back changes far less
  constexpr double rounding = 1e-9;
  if (!other.type.empty() && !fixed.type.empty() && !words::same_word(other.type, fixed.type))
    return false;
  const cordon::Sensor kind = fixed.pose().applied_to(
      request.catalogue.empty() ? cordon::Sensor{request.radius.value_or(cordon::Sensor{}.range),
                                                 request.fov.value_or(360), request.footprint}
                                : request.catalogue[type_of(fixed, request)]);
  const auto agrees = [](std::optional<double> own, double value) {
    return !own || *own == value || std::abs(*own / value - 1) < rounding;
  };
  return agrees(other.range, kind.range) && agrees(other.fov, kind.fov) &&
         (kind.is_round() || !other.heading || !fixed.heading ||
          std::abs(std::remainder(*other.heading - *fixed.heading, 360)) < same_heading);
}

Input read_site_and_walls(const Request& request) {
  Input input;
  cordon::io::Site& site = input.site;
  cordon::io::ReadOptions options = request.reading;
  if (where_is_for_obstacles(request)) options.where.clear();
  site = request.inspect ? read_for_inspection(request.site, options)
                         : cordon::io::read_site(request.site, options);
  site.rules.line_of_sight = request.line_of_sight;
  if (request.line_of_sight && request.cover == "region") add_floor(site, options);
  check_floor(request, site);
  for (const auto& path : request.obstacles) {
    append(site.rules.obstacles,
           read_shape(path, Role::obstacle, site, obstacle_options(request, path)));
  }
  input.description = describe(site);
  if (request.cover == "region" && !request.line_of_sight && site.shape.polygons.empty() &&
      !site.shape.lines.empty()) {
    site.remarks.warnings.emplace_back(
        "the site's lines are open and enclose no area, so only they are covered");
  }
  return input;
}

void read_rules_and_sensors(const Request& request, Input& input) {
  remark_on_units(request, input.site);
  read_rules(request, input);
  input.no_mount = read_no_mount(request, input.site);
  remark_on_idle_flags(request.reading, input.site);
  set_clearance(request, input.site);
  input.robots = read_if_given(request.robots, request, input);
  input.start = without_fixed(read_if_given(request.start, request, input), request, input);
  if (!request.audit.empty())
    input.audited =
        without_fixed(read_installed(request.audit, request, input.site), request, input);
  for (std::size_t i = 0; i < input.robots.size(); ++i) {
    if (input.robots[i].name.empty()) input.robots[i].name = "Robot " + std::to_string(i + 1);
  }
  refuse_starts_in_margin(request, input);
}

}  // namespace cli
