#pragma once

// One call of a `Planner`, which documents each question, and the check of its certificates. Each
// function takes one kind of sensor or a catalogue.

#include <cordon/sensing/planner.hpp>

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace cordon {

namespace detail {
CORDON_SENSING_ENTRY bool proves_too_few(const std::shared_ptr<const Problem>& shared,
                                         const Sensor& sensor, std::size_t k,
                                         std::span<const WeightedPoint> certificate,
                                         const Goal& goal);
}  // namespace detail

template <PlanarPoint P>
[[nodiscard]] Placement place(const Target<P>& target, const std::vector<Sensor>& catalogue,
                              const Goal& goal = {}, const SearchOptions& options = {}) {
  return Planner{target, catalogue, goal}.place(options);
}

template <PlanarPoint P>
[[nodiscard]] Placement place(const Target<P>& target, const Sensor& sensor, const Goal& goal = {},
                              const SearchOptions& options = {}) {
  return place(target, std::vector{sensor}, goal, options);
}

template <PlanarPoint P>
[[nodiscard]] Placement max_coverage(const Target<P>& target, const std::vector<Sensor>& catalogue,
                                     std::size_t k, const Goal& goal = {},
                                     const SearchOptions& options = {}) {
  return Planner{target, catalogue, goal}.max_coverage(k, options);
}

template <PlanarPoint P>
[[nodiscard]] Placement max_coverage(const Target<P>& target, const Sensor& sensor, std::size_t k,
                                     const Goal& goal = {}, const SearchOptions& options = {}) {
  return max_coverage(target, std::vector{sensor}, k, goal, options);
}

template <PlanarPoint P>
[[nodiscard]] Placement min_range(const Target<P>& target, const std::vector<Sensor>& catalogue,
                                  std::size_t k, const Goal& goal = {},
                                  const SearchOptions& options = {}) {
  return Planner{target, catalogue, goal}.min_range(k, options);
}

template <PlanarPoint P>
[[nodiscard]] Placement min_range(const Target<P>& target, const Sensor& sensor, std::size_t k,
                                  const Goal& goal = {}, const SearchOptions& options = {}) {
  return min_range(target, std::vector{sensor}, k, goal, options);
}

template <PlanarPoint P>
[[nodiscard]] Placement max_coverage_within(const Target<P>& target,
                                            const std::vector<Sensor>& catalogue, double budget,
                                            const Goal& goal = {},
                                            const SearchOptions& options = {}) {
  return Planner{target, catalogue, goal}.max_coverage_within(budget, options);
}

template <PlanarPoint P>
[[nodiscard]] Placement max_coverage_within(const Target<P>& target, const Sensor& sensor,
                                            double budget, const Goal& goal = {},
                                            const SearchOptions& options = {}) {
  return Planner{target, sensor, goal}.max_coverage_within(budget, options);
}

template <PlanarPoint P>
[[nodiscard]] std::vector<Placement> max_coverages(const Target<P>& target,
                                                   const std::vector<Sensor>& catalogue,
                                                   std::size_t first, std::size_t last,
                                                   const Goal& goal = {},
                                                   const SearchOptions& options = {}) {
  return Planner{target, catalogue, goal}.max_coverages(first, last, options);
}

template <PlanarPoint P>
[[nodiscard]] std::vector<Placement> max_coverages(const Target<P>& target, const Sensor& sensor,
                                                   std::size_t first, std::size_t last,
                                                   const Goal& goal = {},
                                                   const SearchOptions& options = {}) {
  return Planner{target, sensor, goal}.max_coverages(first, last, options);
}

template <PlanarPoint P>
[[nodiscard]] std::vector<Placement> min_ranges(const Target<P>& target,
                                                const std::vector<Sensor>& catalogue,
                                                std::size_t first, std::size_t last,
                                                const Goal& goal = {},
                                                const SearchOptions& options = {}) {
  return Planner{target, catalogue, goal}.min_ranges(first, last, options);
}

template <PlanarPoint P>
[[nodiscard]] std::vector<Placement> min_ranges(const Target<P>& target, const Sensor& sensor,
                                                std::size_t first, std::size_t last,
                                                const Goal& goal = {},
                                                const SearchOptions& options = {}) {
  return Planner{target, sensor, goal}.min_ranges(first, last, options);
}

/// Whether `certificate` proves that no `k` such sensors give all of the target `goal.views` views.
/// It does if its points lie on the target, no fixed sensor sees any, and from no allowed place a
/// sensor sees views / m of their weight, where m sensors are not fixed.
template <PlanarPoint P>
[[nodiscard]] bool proves_too_few(const Target<P>& target, const Sensor& sensor, std::size_t k,
                                  std::span<const WeightedPoint> certificate,
                                  const Goal& goal = {}) {
  return detail::proves_too_few(detail::TargetAccess::shared(target), sensor, k, certificate, goal);
}

}  // namespace cordon

#ifndef CORDON_PRECOMPILED_SENSING
#include <cordon/sensing/detail/entry/certificate.hpp>
#endif
