#pragma once

// How a search for the least scale lowers the scale that it asks for.

#include <cordon/sensing/detail/sight/pose_task.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>

namespace cordon::detail {

/// The step grows while covers come quickly, and shrinks when they do not. The first rounds
/// from wide steps to fine ones are impatient, so that a short search gets through one.
class ScaleSteps {
 public:
  /// After a cover that took so many `moves`.
  void note_cover(std::size_t moves) {
    step_ = std::min(widest, step_ * (moves < quick_ ? 1.5 : 0.8));
  }

  /// Whether the scale counts as too small after so many `moves`.
  bool gives_way(std::size_t moves) {
    if (moves <= patience_) return false;
    if (step_ > (patience_per_sensor_ < most_patience ? rough : finest)) {
      step_ /= 3;
    } else {
      step_ = widest / 4;
      patience_per_sensor_ = std::min(2 * patience_per_sensor_, most_patience);
    }
    return true;
  }

  double below(const Solution& best) {
    patience_ = patience_per_sensor_ * (best.poses.size() + 1);
    quick_ = most_patience / 8 * (best.poses.size() + 1);
    return best.scale * (1 - step_);
  }

 private:
  /// In moves for each sensor.
  static constexpr std::size_t most_patience = 120;
  /// As shares of the scale.
  static constexpr double widest = 0.1;
  static constexpr double rough = 1e-3;
  static constexpr double finest = 2e-5;

  double step_ = widest;
  std::size_t patience_per_sensor_ = most_patience / 8;
  std::size_t patience_ = std::numeric_limits<std::size_t>::max();
  std::size_t quick_ = patience_;
};

}  // namespace cordon::detail
