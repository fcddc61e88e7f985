#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/detail/sorting.hpp>
#include <cordon/geometry/detail/area.hpp>
#include <cordon/geometry/detail/chain.hpp>
#include <cordon/geometry/detail/runs.hpp>
#include <cordon/geometry/detail/zones.hpp>
#include <cordon/geometry/rules.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

enum class Part { perimeter, region };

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

/// Curves that overlap give the same single edge twice. This takes the weight from all but one.
inline void void_repeats(std::vector<Chain>& chains) {
  const auto end_of = [&](Index i, bool first) {
    const std::vector<Point>& ends = chains[i].points;
    return reads_before(ends[0], ends[1]) == first ? ends[0] : ends[1];
  };
  Flat<Index> singles;
  for (Index i = 0; i < chains.size(); ++i) {
    if (chains[i].points.size() == 2) singles.push_back(i);
  }
  for (const bool first : {false, true}) {
    sort_by(singles, [&](Index i) { return SortKey{end_of(i, first).x, end_of(i, first).y}; });
  }
  for (std::size_t i = 1; i < singles.size(); ++i) {
    const auto repeats = [&](bool first) {
      return end_of(singles[i], first) == end_of(singles[i - 1], first);
    };
    if (repeats(true) && repeats(false)) chains[singles[i]].weight = 0;
  }
}

/// The parts of `curves` that belong to the target, without those that lie along `unwanted`.
inline std::vector<Chain> chains_along(std::span<const Curve> curves, Part part, const Area& site,
                                       const Zones& zones, const SegmentTree& unwanted) {
  std::vector<Chain> chains;
  for (Run& run : Cutter{curves}.runs()) {
    const Curve& curve = curves[run.curve];
    const Point on = probes_of(run.points).on;
    // A curve that snaps is not cut where it crosses others, and bounds nothing.
    if (curve.snap > 0 || unwanted.has_within(on, touch_distance({on, on}))) continue;
    Chain chain = classify(std::move(run), curve.role, part, site, zones);
    if (chain.weight > 0) chains.push_back(std::move(chain));
  }
  void_repeats(chains);
  return join_chains(std::move(chains));
}

/// The rims of the holes that several polygons enclose together: those that run clockwise.
inline SegmentTree courtyard_rims(const Shape& site, const Area& site_area) {
  Flat<Curve> rings;
  append_rings(rings, site, Role::outer_ring, Role::hole);
  Flat<Segment> rims;
  for (const Chain& chain : chains_along(rings, Part::perimeter, site_area, {}, {})) {
    if (chain.closed() && chain.swept_area() < 0) append_segments(rims, chain.points);
  }
  return SegmentTree{rims};
}

/// The target's rims, lines and points, cut wherever the priority changes.
inline std::vector<Chain> weighted_chains(const Shape& site, Part part, const Rules& rules,
                                          const Area& site_area, const Zones& zones) {
  Flat<Curve> curves;
  const bool without_holes = rules.outer_only && part == Part::perimeter;
  append_rings(curves, site, Role::outer_ring, without_holes ? Role::cutter : Role::hole);
  for (const auto& line : site.lines) curves.push_back({line, Role::line});
  append_rings(curves, rules.skip, Role::cutter, Role::cutter);
  for (const auto& line : rules.skip.lines) {
    curves.push_back({line, Role::cutter, Zones::skip_snap});
  }
  for (const Priority& priority : rules.priorities) {
    append_rings(curves, priority.zone, Role::cutter, Role::cutter);
  }
  const SegmentTree unwanted = without_holes ? courtyard_rims(site, site_area) : SegmentTree{};
  std::vector<Chain> chains = chains_along(curves, part, site_area, zones, unwanted);

  std::vector<Point> points = site.points;
  sort_unique(points);
  for (const Index i : SegmentTree{points}.spatial_order()) {
    const double weight = zones.at_lone_point(points[i]);
    if (weight > 0) chains.push_back({{points[i]}, weight});
  }
  return chains;
}

}  // namespace cordon::detail
