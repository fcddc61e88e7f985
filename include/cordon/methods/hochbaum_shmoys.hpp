#pragma once

#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/detail/segment_tree.hpp>
#include <cordon/geometry/target.hpp>
#include <cordon/methods/clustering_options.hpp>
#include <cordon/methods/detail/clustering.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon {
namespace detail {

/// Takes, in order, each sample that is over `reach` from the fixed sensors and from all taken so
/// far. It stops at `most`.
inline std::vector<Point> independent_samples(std::span<const Point> samples,
                                              const SegmentTree& tree, std::span<const Point> fixed,
                                              double reach, std::size_t most) {
  std::vector<char> reached(samples.size(), 0);
  const auto reach_out = [&](Point center) {
    tree.for_each_in(box_around(center, reach), [&](Index i, const Segment& sample) {
      if (distance2(sample.a, center) <= square(reach)) reached[i] = 1;
    });
  };
  for (const Point center : fixed) reach_out(center);
  std::vector<Point> taken;
  for (std::size_t i = 0; i < samples.size() && taken.size() < most; ++i) {
    if (reached[i] == 0) reach_out(taken.emplace_back(samples[i]));
  }
  return taken;
}

/// Bisects between a reach at which `count` independent samples cover all, and one at which there
/// is one more of them.
inline Clusters threshold_clusters(std::span<const Point> samples, std::span<const Point> fixed,
                                   std::size_t count, Budget& budget) {
  constexpr double tolerance = 1e-3;
  const SegmentTree tree{samples};
  std::vector<Point> taken = independent_samples(samples, tree, fixed, 0, count + 1);
  if (taken.size() <= count) return {std::move(taken)};

  Box box = tree.box();
  for (const Point p : fixed) box.add(p);
  double low = 0;
  double high = 2 * box.extent();
  Clusters clusters{independent_samples(samples, tree, fixed, high, count)};
  while (high > low * (1 + tolerance) + 1e-15 && !budget.exhausted_now()) {
    const double reach = (low + high) / 2;
    taken = independent_samples(samples, tree, fixed, reach, count + 1);
    if (taken.size() > count) {
      clusters.bound = separation_bound(taken, low = reach);
    } else {
      clusters.centers = std::move(taken);
      high = reach;
    }
  }
  return clusters;
}

}  // namespace detail

/// Hochbaum and Shmoys's parametric search: at most `k` centres on the target, with at most twice
/// the least radius plus the sampling error. It takes the same rules as `gonzalez_cover`.
template <PlanarPoint P>
[[nodiscard]] Cover<P> hochbaum_shmoys_cover(const Target<P>& target, std::size_t k,
                                             const ClusteringOptions& options = {}) {
  const detail::Problem& problem = detail::problem_of(target);
  const auto cluster = [&](std::span<const Point> samples, detail::Budget& budget) {
    return detail::threshold_clusters(samples, problem.fixed, k - problem.fixed.size(), budget);
  };
  return detail::in_callers_type<P>(
      detail::clustered_cover(problem, k, options, "Hochbaum and Shmoys's method", cluster));
}

}  // namespace cordon
