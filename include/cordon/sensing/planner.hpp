#pragma once

// Answers every question about some sensors on one target, again and again.

#include <cordon/geometry/target.hpp>
#include <cordon/search/options.hpp>
#include <cordon/sensing/goal.hpp>

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace cordon {

namespace detail {
struct PlannerState;
enum class Question { place, max_coverage, min_range };
CORDON_SENSING_ENTRY std::shared_ptr<PlannerState> make_planner(
    std::shared_ptr<const Problem> problem, std::vector<Sensor> catalogue, Goal goal);
CORDON_SENSING_ENTRY Placement ask(PlannerState& state, Question question, std::size_t k,
                                   const SearchOptions& options);
}  // namespace detail

/// Its first call prepares the walls, and each later one goes on with what the others have learned.
/// Equal discs in the open get the engine of `min_radius` and `min_count`. Calls throw
/// `InvalidInput` or `NoCover`. One thread may use it at a time.
class Planner {
 public:
  template <PlanarPoint P>
  Planner(const Target<P>& target, std::vector<Sensor> catalogue, Goal goal = {})
      : state_{detail::make_planner(detail::TargetAccess::shared(target), std::move(catalogue),
                                    std::move(goal))} {}
  template <PlanarPoint P>
  Planner(const Target<P>& target, const Sensor& sensor, Goal goal = {})
      : Planner{target, std::vector{sensor}, std::move(goal)} {}
  Planner(Planner&&) noexcept = default;
  Planner& operator=(Planner&&) noexcept = default;
  Planner(const Planner&) = delete;
  Planner& operator=(const Planner&) = delete;
  ~Planner() = default;

  /// The cheapest sensors that meet the goal, which at equal costs are the fewest, with a proved
  /// bound.
  Placement place(const SearchOptions& options = {}) {
    return detail::ask(*state_, detail::Question::place, 0, options);
  }

  /// At most `k` sensors, fixed ones included, that see as much of the target as can be found.
  Placement max_coverage(std::size_t k, const SearchOptions& options = {}) {
    return detail::ask(*state_, detail::Question::max_coverage, k, options);
  }

  /// The least range at which `k` sensors meet the goal, with a proved bound. A footprint or a
  /// catalogue is scaled as a whole. If no range will do, `NoCover` says how many sensors would.
  Placement min_range(std::size_t k, const SearchOptions& options = {}) {
    return detail::ask(*state_, detail::Question::min_range, k, options);
  }

 private:
  std::shared_ptr<detail::PlannerState> state_;
};

}  // namespace cordon

#ifndef CORDON_PRECOMPILED_SENSING
#include <cordon/sensing/detail/entry/planner.hpp>
#endif
