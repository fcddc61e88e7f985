#pragma once

// Gonzalez's method (Theoretical Computer Science 38, 1985) for a given k and for a given radius.

#include <cordon/methods/detail/clustering.hpp>
#include <cordon/methods/detail/farthest_first.hpp>
#include <cordon/methods/gonzalez.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

inline constexpr const char* gonzalez_name = "Gonzalez's method";

CORDON_ENTRY Cover<Point> gonzalez_least_radius(const Problem& problem, std::size_t k,
                                                const ClusteringOptions& options) {
  return clustered_cover(
      problem, k, options, gonzalez_name, [&](std::span<const Point> samples, Budget&) {
        const Clustering found = farthest_first(samples, k - problem.fixed.size(), problem.fixed);
        std::vector<Point> apart = found.centers;
        apart.push_back(found.farthest);
        return Clusters{found.centers, separation_bound(apart, found.radius)};
      });
}

/// Samples in the order in which Gonzalez's method picks them.
struct Picks {
  std::vector<Point> points{};
  /// Of each from the fixed sensors and the picks before it.
  std::vector<double> distances{};
};

/// The last pick is the first within `radius` of the others, or the first beyond the limit.
inline Picks picks_down_to(const Problem& problem, std::span<const Point> samples, double radius) {
  NearestCenter nearest{samples};
  for (const Point fixed : problem.fixed) nearest.add_center(fixed);
  Picks picks;
  do {
    picks.distances.push_back(nearest.worst_distance());
    nearest.add_center(picks.points.emplace_back(nearest.worst_sample()));
  } while (picks.distances.back() > radius &&
           problem.fixed.size() + picks.points.size() <= max_sensors);
  return picks;
}

CORDON_ENTRY CountedCover<Point> gonzalez_fewest(const Problem& problem, double radius,
                                                 const ClusteringOptions& options) {
  const Demand& demand = problem.demand;
  const double wanted = admitted_radius(problem, radius);
  if (options.samples) check_sample_count(*options.samples);
  const bool hurried = timed_budget(options.time_limit, options.stop).exhausted_now();
  if (area_bound(demand, max_sensors).radius > wanted) refuse_tiny_radius(radius);
  const double spacing =
      options.samples ? spacing_for(demand, *options.samples)
                      : spacing_with_error(demand, wanted * (hurried ? 0.25 : sampling_share));
  const SampleSet samples = clustering_samples(problem, spacing, gonzalez_name);
  const double rounding = problem.precision.is_whole() ? problem.scaling.to_local(1.0) : 0;
  const Picks picks =
      picks_down_to(problem, samples.points, std::max(0.0, wanted - samples.error - rounding));

  const auto cover_with = [&](std::size_t count) {
    const std::span<const Point> points{picks.points};
    const Bound bound = stronger(separation_bound(points.first(count + 1), picks.distances[count]),
                                 area_bound(demand, problem.fixed.size() + count));
    return conclude(problem, after_fixed(problem, points.first(count)), bound);
  };
  const auto picks_beyond = [&](double distance) {
    return static_cast<std::size_t>(std::count_if(picks.distances.begin(), picks.distances.end(),
                                                  [&](double d) { return d > distance; }));
  };
  std::size_t enough = picks.points.size() - 1;
  Cover<Point> cover = cover_with(enough);
  if (cover.radius > radius) {
    if (problem.fixed.size() + enough >= max_sensors) refuse_tiny_radius(radius);
    throw no_cover("centres on these samples, in the site's point type, need a radius of " +
                       text_of(cover.radius) + ", not " + text_of(radius),
                   false);
  }
  for (std::size_t least = picks_beyond(wanted); least < enough;) {
    const std::size_t count = (least + enough) / 2;
    Cover<Point> fewer = cover_with(count);
    if (fewer.radius > radius) {
      least = count + 1;
    } else {
      cover = std::move(fewer);
      enough = count;
    }
  }
  const std::size_t far_apart = picks_beyond(2 * wanted * (1 + 1e-12));
  std::size_t k_lower_bound = problem.fixed.size() + far_apart;
  std::vector<WeightedPoint> certificate;
  certificate.reserve(far_apart);
  for (std::size_t i = 0; i < far_apart; ++i) {
    certificate.push_back({problem.scaling.to_world(picks.points[i]), 1});
  }
  while (k_lower_bound < cover.centers.size() &&
         area_bound(demand, k_lower_bound).radius > wanted) {
    ++k_lower_bound;
    certificate.clear();
  }
  return {std::move(cover), k_lower_bound, std::move(certificate)};
}

}  // namespace cordon::detail
