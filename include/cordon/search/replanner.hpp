#pragma once

// The least radius for a fleet whose size keeps changing, within the time of a control loop.

#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/covering_radius.hpp>
#include <cordon/geometry/target.hpp>
#include <cordon/search/options.hpp>

#include <cstddef>
#include <memory>
#include <vector>

namespace cordon {

namespace detail {
struct Plans;
/// For a call with `max_move`, in local coordinates: a limit of its own for each of the first
/// robots, and a second start.
struct MoveHints {
  std::vector<double> move_limits{};
  std::vector<Point> start{};
};
CORDON_ENTRY std::shared_ptr<Plans> make_plans(std::shared_ptr<const Problem> problem);
CORDON_ENTRY Cover<Point> replan(Plans& plans, std::size_t k, const SearchOptions& options,
                                 const MoveHints& hints = {});
}  // namespace detail

/// Answers `min_radius` again and again on one target, and keeps what it has learned in between:
/// its samples, weights and buffers, and the best cover and bound for each k. One thread may use it
/// at a time.
template <PlanarPoint P = Point>
class Replanner {
 public:
  explicit Replanner(const Target<P>& target)
      : plans_{detail::make_plans(detail::TargetAccess::shared(target))} {}
  Replanner(Replanner&&) noexcept = default;
  Replanner& operator=(Replanner&&) noexcept = default;
  Replanner(const Replanner&) = delete;
  Replanner& operator=(const Replanner&) = delete;
  ~Replanner() = default;

  /// As the function `min_radius`, but it also starts from the known cover that is nearest in size.
  /// Without `max_move`, the radius for a k never grows from call to call. So idle time is well
  /// spent on the fleets that a lost or an added robot would leave.
  [[nodiscard]] Cover<P> min_radius(std::size_t k, const SearchOptions& options = {}) {
    return detail::in_callers_type<P>(detail::replan(*plans_, k, options));
  }

 private:
  std::shared_ptr<detail::Plans> plans_;
};

}  // namespace cordon

#ifndef CORDON_PRECOMPILED
#include <cordon/search/detail/entry/replanner.hpp>
#endif
