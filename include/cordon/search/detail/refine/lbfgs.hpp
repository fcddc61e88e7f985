#pragma once

// Limited-memory BFGS (Liu and Nocedal, Mathematical Programming 45, 1989).

#include <cordon/geometry/detail/kernel/plane.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <span>
#include <vector>

namespace cordon::detail {

/// A point in one register. Left to themselves, compilers shuffle the coordinates of a sum apart.
using PointLanes = double __attribute__((vector_size(sizeof(Point))));

inline double inner(std::span<const Point> a, std::span<const Point> b) {
  const auto product = [&](std::size_t i) {
    return std::bit_cast<PointLanes>(a[i]) * std::bit_cast<PointLanes>(b[i]);
  };
  PointLanes even{};
  PointLanes odd{};
  std::size_t i = 0;
  for (; i + 4 <= a.size(); i += 4) {
    even += product(i) + product(i + 2);
    odd += product(i + 1) + product(i + 3);
  }
  for (; i < a.size(); ++i) even += product(i);
  even += odd;
  return even[0] + even[1];
}

inline void add_scaled(std::span<Point> sum, double factor, std::span<const Point> term) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = sum[i] + factor * term[i];
}

/// The memory of L-BFGS: what the last few steps showed of a function's curvature.
class Lbfgs {
 public:
  /// `step_size` times the gradient is the first step.
  void reset(std::size_t size, double step_size) {
    size_ = size;
    step_size_ = step_size;
    count_ = 0;
    pairs_.resize(2 * depth * size);
  }

  /// Learns from a step of `length` times `direction` that changed the gradient from `before`.
  void learn(double length, std::span<const Point> direction, std::span<const Point> before,
             std::span<const Point> after) {
    const std::size_t slot = (newest_ + 1) % depth;
    for (std::size_t i = 0; i < size_; ++i) {
      step(slot)[i] = length * direction[i];
      change(slot)[i] = after[i] - before[i];
    }
    const double bend = inner(step(slot), change(slot));
    if (!(bend > 1e-200)) {
      count_ = std::min(count_, depth - 1);
      return;
    }
    inverse_bend_[slot] = 1 / bend;
    step_size_ = bend / inner(change(slot), change(slot));
    newest_ = slot;
    count_ = std::min(count_ + 1, depth);
  }

  void descent(std::span<const Point> gradient, std::span<Point> direction) {
    for (std::size_t i = 0; i < size_; ++i) direction[i] = Point{} - gradient[i];
    std::array<double, depth> along{};
    for (std::size_t age = 0; age < count_; ++age) {
      const std::size_t slot = (newest_ + depth - age) % depth;
      along[age] = inverse_bend_[slot] * inner(step(slot), direction);
      add_scaled(direction, -along[age], change(slot));
    }
    for (Point& p : direction) p = step_size_ * p;
    for (std::size_t age = count_; age-- > 0;) {
      const std::size_t slot = (newest_ + depth - age) % depth;
      const double back = inverse_bend_[slot] * inner(change(slot), direction);
      add_scaled(direction, along[age] - back, step(slot));
    }
  }

 private:
  static constexpr std::size_t depth = 4;

  std::span<Point> step(std::size_t slot) { return {pairs_.data() + 2 * slot * size_, size_}; }
  std::span<Point> change(std::size_t slot) {
    return {pairs_.data() + (2 * slot + 1) * size_, size_};
  }

  std::vector<Point> pairs_;
  std::array<double, depth> inverse_bend_{};
  std::size_t size_ = 0;
  std::size_t count_ = 0;
  std::size_t newest_ = 0;
  double step_size_ = 1;
};

}  // namespace cordon::detail
