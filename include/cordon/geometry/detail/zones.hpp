#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/geometry/detail/area.hpp>
#include <cordon/geometry/detail/chain.hpp>
#include <cordon/geometry/detail/runs.hpp>
#include <cordon/geometry/rules.hpp>

#include <algorithm>
#include <array>
#include <set>
#include <utility>
#include <vector>

namespace cordon::detail {

enum class Part { perimeter, region };

/// The priority of each place of the plane, 0 where it is skipped.
class Zones {
 public:
  /// How closely a line must follow a perimeter to skip it. Projection bends lines by less.
  static constexpr double skip_snap = 1e-4;

  Zones() = default;

  explicit Zones(const Rules& rules)
      : skipped_{rules.skip.polygons},
        skipped_lines_{thin_parts_of({.lines = rules.skip.lines})},
        skipped_points_{rules.skip.points} {
    for (const Priority& priority : rules.priorities) {
      priorities_.emplace_back(Area{priority.zone.polygons}, priority.weight);
    }
  }

  [[nodiscard]] double at(Point p) const {
    if (skipped_.contains(p)) return 0;
    double weight = 0;
    for (const auto& [zone, zone_weight] : priorities_) {
      if (zone_weight > weight && zone.contains(p)) weight = zone_weight;
    }
    return weight > 0 ? weight : 1;
  }

  /// A skipped zone includes its rim; otherwise the greater side holds.
  [[nodiscard]] double along(const Run& run, const Probes& probes) const {
    const auto on_skipped_line = [&](Point p) { return skipped_lines_.has_within(p, skip_snap); };
    if (on_skipped_line(probes.on) && on_skipped_line(run.points.front()) &&
        on_skipped_line(run.points.back())) {
      return 0;
    }
    return on_rim(at(probes.left), at(probes.right));
  }

  [[nodiscard]] double at_lone_point(Point p) const {
    const double step = touch_distance({p, p});
    if (skipped_points_.has_within(p, step) || skipped_lines_.has_within(p, step)) return 0;
    return on_rim(on_rim(at(p + Point{step, step}), at(p + Point{step, -step})),
                  on_rim(at(p - Point{step, step}), at(p - Point{step, -step})));
  }

 private:
  static double on_rim(double one, double other) {
    return one > 0 && other > 0 ? std::max(one, other) : 0;
  }

  Area skipped_;
  SegmentTree skipped_lines_;
  SegmentTree skipped_points_;
  std::vector<std::pair<Area, double>> priorities_;
};

/// What of a run belongs to the target; the weight is 0 if nothing does. Rims get the site on their
/// left. A ring with no area on either side, such as a spike, is guarded as a line.
inline Chain classify(Run run, Role role, Part part, const Area& site, const Zones& zones) {
  const Probes probes = probes_of(run.points);
  const bool site_left = site.contains(probes.left);
  const bool site_right = site.contains(probes.right);
  Chain chain{{}, 0};
  if (role == Role::line) {
    if (part == Part::perimeter || !site_left || !site_right)
      chain.weight = zones.along(run, probes);
  } else if (part == Part::region && (site_left || site_right)) {
    chain.left = site_left ? zones.at(probes.left) : 0;
    chain.right = site_right ? zones.at(probes.right) : 0;
    if (chain.left != chain.right) chain.weight = std::max(chain.left, chain.right);
  } else if (role != Role::cutter && !(site_left && site_right)) {
    chain.weight = zones.along(run, probes);
  }
  chain.points = std::move(run.points);
  const bool backwards = part == Part::region ? chain.right > chain.left : site_right && !site_left;
  if (role != Role::line && backwards) chain.reverse();
  return chain;
}

/// The target's rims, lines and points, cut wherever the priority changes.
inline std::vector<Chain> weighted_chains(const Shape& site, Part part, const Rules& rules,
                                          const Area& site_area, const Zones& zones) {
  Flat<Curve> curves;
  const bool without_holes = rules.outer_only && part == Part::perimeter;
  append_rings(curves, site, Role::outer_ring, without_holes ? Role::cutter : Role::hole);
  for (const auto& line : site.lines) curves.push_back({line, Role::line});
  append_rings(curves, rules.skip, Role::cutter, Role::cutter);
  for (const auto& line : rules.skip.lines)
    curves.push_back({line, Role::cutter, Zones::skip_snap});
  for (const Priority& priority : rules.priorities) {
    append_rings(curves, priority.zone, Role::cutter, Role::cutter);
  }

  std::vector<Chain> chains;
  std::set<std::array<double, 4>> single_edges;  // curves that overlap give the same edge twice
  for (Run& run : Cutter{curves}.runs()) {
    const Role role = curves[run.curve].role;
    Chain chain = classify(std::move(run), role, part, site_area, zones);
    if (chain.weight == 0) continue;
    const auto [a, b] = std::minmax(chain.points[0], chain.points[1], reads_before);
    if (chain.points.size() > 2 || single_edges.insert({a.x, a.y, b.x, b.y}).second) {
      chains.push_back(std::move(chain));
    }
  }
  chains = join_chains(std::move(chains));

  std::vector<Point> points = site.points;
  sort_unique(points);
  for (const Index i : SegmentTree{points}.spatial_order()) {
    const double weight = zones.at_lone_point(points[i]);
    if (weight > 0) chains.push_back({{points[i]}, weight});
  }
  return chains;
}

}  // namespace cordon::detail
