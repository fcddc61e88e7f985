#pragma once

// How a search for the least scale lowers the scale that it asks for.

#include <cordon/sensing/detail/measure/exact_coverage.hpp>
#include <cordon/sensing/detail/sight/pose_task.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>

namespace cordon::detail {

/// Lowers the scale of a solution, whose sensors `coverage` has, as `least_scale` does.
inline void shrink(Solution& solution, ExactCoverage& coverage, double share, double tolerance,
                   Budget& budget) {
  const ScaledCover least =
      least_scale(coverage, share, {solution.scale, solution.uncovered_share}, tolerance, budget);
  solution.scale = least.scale;
  solution.uncovered_share = least.uncovered_share;
}

/// The step grows while covers come quickly, and shrinks when they do not.
class ScaleSteps {
 public:
  /// After a cover that took so many `moves`.
  void note_cover(std::size_t moves) {
    step_ = std::min(widest, step_ * (moves < patience_ / 8 ? 1.5 : 0.8));
  }

  /// Whether the scale counts as too small after so many `moves`.
  bool gives_way(std::size_t moves) {
    if (moves <= patience_) return false;
    step_ = step_ > finest ? step_ / 3 : widest / 4;
    return true;
  }

  double below(const Solution& best) {
    patience_ = patience_per_sensor * (best.poses.size() + 1);
    return best.scale * (1 - step_);
  }

 private:
  static constexpr std::size_t patience_per_sensor = 100;
  /// As shares of the scale.
  static constexpr double widest = 0.1;
  static constexpr double finest = 2e-5;

  double step_ = widest;
  std::size_t patience_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace cordon::detail
