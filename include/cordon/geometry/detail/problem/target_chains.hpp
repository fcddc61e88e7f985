#pragma once

// Turns a site, its skipped parts and its priority zones into the chains to be covered.

#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/snapping.hpp>
#include <cordon/geometry/detail/kernel/sorting.hpp>
#include <cordon/geometry/detail/problem/chain.hpp>
#include <cordon/geometry/detail/problem/gates.hpp>
#include <cordon/geometry/detail/problem/rim_balance.hpp>
#include <cordon/geometry/detail/problem/zones.hpp>
#include <cordon/geometry/rules.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// What of a piece belongs to the target; the priority is 0 if nothing does. Rims get the site on
/// their left. A ring with no area on either side, such as a spike, is guarded as a line.
inline Chain classify(NodedLine piece, Role role, Part part, const Area& site, const Zones& zones,
                      RimBalance& balance) {
  const Probes probes = probes_of(piece.points);
  const bool site_left = site.contains(probes.left);
  const bool site_right = site.contains(probes.right);
  const auto worth = [&](bool in_site, Point probe) {
    return !in_site ? 0 : part == Part::region ? zones.at(probe) : 1;
  };
  const double left = worth(site_left, probes.left);
  const double right = worth(site_right, probes.right);
  if (role != Role::line) balance.add(piece.points, left - right);
  Chain chain{{}, 0};
  if (role == Role::line) {
    if (part == Part::perimeter || !site_left || !site_right) chain.priority = zones.along(probes);
  } else if (part == Part::region && (site_left || site_right)) {
    chain = {{}, left != right ? std::max(left, right) : 0, left, right};
  } else if (role != Role::divider && !(site_left && site_right)) {
    chain.priority = zones.along(probes);
  }
  chain.points = std::move(piece.points);
  const bool backwards = part == Part::region ? chain.right > chain.left : site_right && !site_left;
  if (role != Role::line && backwards) chain.reverse();
  return chain;
}

/// Curves that overlap give the same single edge twice. This takes the priority from all but one.
inline void void_repeats(std::vector<Chain>& chains) {
  const auto end_of = [&](Index i, bool first) {
    const std::vector<Point>& ends = chains[i].points;
    return reads_before(ends[0], ends[1]) == first ? ends[0] : ends[1];
  };
  std::vector<Index> singles;
  for (Index i = 0; i < chains.size(); ++i) {
    if (chains[i].points.size() == 2) singles.push_back(i);
  }
  for (const bool first : {false, true}) {
    sort_by(singles, [&](Index i) { return SortKey{end_of(i, first).x, end_of(i, first).y}; });
  }
  for (std::size_t i = 1; i < singles.size(); ++i) {
    Chain& chain = chains[singles[i]];
    const auto repeats = [&](std::size_t j) {
      return end_of(singles[i], true) == end_of(singles[j], true) &&
             end_of(singles[i], false) == end_of(singles[j], false);
    };
    for (std::size_t j = i; chain.priority > 0 && j > 0 && repeats(j - 1); --j) {
      // A line along a rim bounds no area, and takes the priority of a zone on the rim's far side.
      const Chain& earlier = chains[singles[j - 1]];
      if (earlier.priority >= chain.priority && earlier.left >= chain.left) chain.priority = 0;
    }
  }
}

/// The parts of `curves` that belong to the target, without those that lie along `unwanted`. The
/// curves are snapped together, and `site` and `zones` are made of them.
inline std::vector<Chain> chains_along(std::span<const Curve> curves, Part part, const Area& site,
                                       const Zones& zones, const SegmentTree& unwanted,
                                       const SegmentTree& gates) {
  std::vector<Chain> chains;
  RimBalance balance;
  for (NodedLine& piece : Noder{curves}.pieces()) {
    const Role role = curves[piece.curve].role;
    const Point on = probes_of(piece.points).on;
    Chain chain = classify(std::move(piece), role, part, site, zones, balance);
    if (role != Role::line && unwanted.has_within(on, touch_distance({on, on}) / 16)) continue;
    if (chain.priority > 0) chains.push_back(std::move(chain));
  }
  balance.check();
  void_repeats(chains);
  std::vector<Chain> kept;
  for (Chain& chain : chains) {
    if (chain.left > 0 || gates.empty()) {
      kept.push_back(std::move(chain));
    } else {
      append_between_gates(kept, chain, gates);
    }
  }
  return join_chains(std::move(kept));
}

/// The rims of the holes that several polygons enclose together: those that piece clockwise.
inline SegmentTree courtyard_rims(const Shape& site, const Area& site_area) {
  std::vector<Curve> rings;
  append_rings(rings, site, Role::outer_ring, Role::hole);
  std::vector<Segment> rims;
  for (const Chain& chain : chains_along(rings, Part::perimeter, site_area, {}, {}, {})) {
    if (chain.closed() && chain.swept_area() < 0) append_segments(rims, chain.points);
  }
  return SegmentTree{rims};
}

/// The target's rims, lines and points, cut wherever the priority changes.
inline std::vector<Chain> target_chains(Shape site, Part part, Rules rules) {
  std::vector<Path*> paths;
  append_paths(paths, site);
  append_paths(paths, rules.skip.polygons);
  for (Priority& priority : rules.priorities) append_paths(paths, priority.zone);
  snap_together(paths);
  const Area site_area{site.polygons};
  const Zones zones{rules};

  std::vector<Curve> curves;
  const bool without_holes = rules.outer_only && part == Part::perimeter;
  append_rings(curves, site, Role::outer_ring, without_holes ? Role::divider : Role::hole);
  for (const auto& line : site.lines) curves.push_back({line, Role::line});
  append_rings(curves, rules.skip, Role::divider, Role::divider);
  for (const Priority& priority : rules.priorities) {
    append_rings(curves, priority.zone, Role::divider, Role::divider);
  }
  const SegmentTree unwanted = without_holes ? courtyard_rims(site, site_area) : SegmentTree{};
  std::vector<Chain> chains = chains_along(curves, part, site_area, zones, unwanted,
                                           thin_parts_of({.lines = rules.skip.lines}));

  std::vector<Point> points = site.points;
  sort_unique(points);
  for (const Index i : SegmentTree{points}.spatial_order()) {
    const double priority = zones.at_lone_point(points[i]);
    if (priority > 0) chains.push_back({{points[i]}, priority});
  }
  return chains;
}

}  // namespace cordon::detail
