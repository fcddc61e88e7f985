#pragma once

// Holds a lower bound against the answer that it comes with.

#include <cordon/geometry/detail/problem/scaling.hpp>

#include <algorithm>
#include <stdexcept>

namespace cordon::detail {

/// A bound may pass its answer by rounding alone: by a relative 1e-9, and by `rounding`. Anything
/// more refutes the proof, and no claim that rests on it may leave the library.
inline double checked_bound(double bound, double answer, double rounding = 0) {
  if (bound > answer * (1 + 1e-9) + rounding) {
    throw std::logic_error{"the lower bound " + text_of(bound) + " is above the answer " +
                           text_of(answer) + ", which is a fault of cordon; please report it"};
  }
  return std::min(bound, answer);
}

}  // namespace cordon::detail
