#pragma once

// Answers every question about some sensors on one target, again and again.

#include <cordon/geometry/target.hpp>
#include <cordon/search/options.hpp>
#include <cordon/sensing/detail/question.hpp>
#include <cordon/sensing/goal.hpp>

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace cordon {

namespace detail {
struct PlannerState;
CORDON_SENSING_ENTRY std::shared_ptr<PlannerState> make_planner(
    std::shared_ptr<const Problem> problem, std::vector<Sensor> catalogue, Goal goal);
CORDON_SENSING_ENTRY Placement ask(PlannerState& state, Question question, std::size_t k,
                                   const SearchOptions& options);
CORDON_SENSING_ENTRY Placement ask_within(PlannerState& state, double budget,
                                          const SearchOptions& options);
CORDON_SENSING_ENTRY std::vector<Placement> ask_range(PlannerState& state, Question question,
                                                      std::size_t first, std::size_t last,
                                                      const SearchOptions& options);
CORDON_SENSING_ENTRY Audit audit_in(const PlannerState& state, const std::vector<Pose>& poses);
CORDON_SENSING_ENTRY void set_start(PlannerState& state, std::vector<Pose> poses);
CORDON_SENSING_ENTRY void set_obstacles(PlannerState& state, const Shape& obstacles);
}  // namespace detail

/// Its first call prepares the walls, and each later one goes on with what the others have learned.
/// Equal discs in the open get the engine of `min_radius` and `min_count`. Calls throw
/// `InvalidInput` or `NoCover`. One thread may use it at a time.
///
/// With `max_move`, the poses after the fixed ones are those of the start's robots, in their order.
/// Each keeps its type, and its route round walls and keep-outs is at most so long. Without it, the
/// answer to one question never gets worse from call to call.
class Planner {
 public:
  template <PlanarPoint P>
  Planner(const Target<P>& target, const std::vector<Sensor>& catalogue, const Goal& goal = {})
      : state_{detail::make_planner(detail::TargetAccess::shared(target), catalogue, goal)} {}
  template <PlanarPoint P>
  Planner(const Target<P>& target, const Sensor& sensor, const Goal& goal = {})
      : Planner{target, std::vector{sensor}, goal} {}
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

  /// The most that new sensors of at most this cost can see, together with the fixed ones. If they
  /// see all, they are the cheapest that were found to.
  Placement max_coverage_within(double budget, const SearchOptions& options = {}) {
    return detail::ask_within(*state_, budget, options);
  }

  /// An answer for each k from `first` to `last`, of which none is worse than the one before. A
  /// time limit is for them all.
  std::vector<Placement> max_coverages(std::size_t first, std::size_t last,
                                       const SearchOptions& options = {}) {
    return detail::ask_range(*state_, detail::Question::max_coverage, first, last, options);
  }

  /// As `max_coverages`. A k for which no range was found gets no poses and an infinite range; if
  /// that is so for all, it throws `NoCover`.
  std::vector<Placement> min_ranges(std::size_t first, std::size_t last,
                                    const SearchOptions& options = {}) {
    return detail::ask_range(*state_, detail::Question::min_range, first, last, options);
  }

  /// What these sensors and the fixed ones miss. An answer's poses may be given as they are.
  [[nodiscard]] Audit audit(const std::vector<Pose>& poses) const {
    return detail::audit_in(*state_, poses);
  }

  /// The start of the next call, with headings and types. A mere position in `SearchOptions::start`
  /// gets those of the nearest pose of the last answer.
  void set_start(std::vector<Pose> poses) { detail::set_start(*state_, std::move(poses)); }

  /// Obstacles beside those of the target, in place of those that were set before. They count as
  /// `Rules::obstacles` do, but no sensor is mounted on them.
  void set_obstacles(const Shape& obstacles) { detail::set_obstacles(*state_, obstacles); }

 private:
  std::shared_ptr<detail::PlannerState> state_;
};

}  // namespace cordon

#ifndef CORDON_PRECOMPILED_SENSING
#include <cordon/sensing/detail/entry/planner.hpp>
#endif
