#pragma once

// Checks a certificate without trusting whoever made it.

#include <cordon/geometry/certificate.hpp>
#include <cordon/geometry/detail/measure/rounding.hpp>
#include <cordon/geometry/detail/proof/hexagon_bound.hpp>

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace cordon::detail {

CORDON_ENTRY bool proves_bound(const Problem& problem, std::size_t k, double lower_bound,
                               std::span<const WeightedPoint> certificate) {
  constexpr double margin = 1e-9;
  if (k == 0 || k < problem.fixed.size()) return true;  // there is no such cover at all
  if (!std::isfinite(lower_bound)) return false;
  const double radius = problem.scaling.to_local(lower_bound) * (1 - margin);
  if (radius <= hexagon_bound(problem.demand, k).radius ||
      (certificate.empty() && k < count_by_hexagons(problem.demand, radius)))
    return true;

  std::vector<Sample> samples;
  const double rounding = 2 * world_rounding(problem);
  for (const WeightedPoint& entry : certificate) {
    const Point p = problem.scaling.to_local(entry.point);
    if (!problem.demand.box().grown(1).contains(p) || !(entry.weight >= 0)) return false;
    const double priority = problem.demand.priority_near(p, rounding + 2 * touch_distance({p, p}));
    if (priority == 0) return false;
    samples.push_back({p, priority, entry.weight});
  }
  const double total = total_weight(samples);
  if (total == 0 || !std::isfinite(total) || fixed_reach(problem, samples) <= radius) return false;
  if (k == problem.fixed.size()) return true;
  Budget unlimited;
  const double share = total / to_double(k - problem.fixed.size()) * (1 - weight_margin / 2);
  return HeaviestDisc{problem.places, samples, unlimited}.all_lighter(share, radius, margin / 4);
}

}  // namespace cordon::detail
