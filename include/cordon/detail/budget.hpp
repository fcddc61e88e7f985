#pragma once

// Counts work and time, so that every search knows when to stop.

#include <cordon/detail/config.hpp>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <limits>
#include <optional>
#include <stop_token>
#include <utility>

namespace cordon::detail {

/// Counts work, and says when to stop. A unit of work is a nanosecond or two, but
/// it is counted rather than timed, so that a run without a time limit is repeatable.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;
  static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

  Budget() = default;
  explicit Budget(std::uint64_t work, std::optional<std::chrono::duration<double>> time = {},
                  std::stop_token stop = {})
      : limit_{work}, stop_{std::move(stop)} {
    constexpr std::chrono::duration<double> longest{1e9};  // keeps the clock from overflowing
    if (time) {
      deadline_ =
          Clock::now() + std::chrono::duration_cast<Clock::duration>(std::min(*time, longest));
    }
  }

  void spend(std::uint64_t work) { spent_ += work; }
  [[nodiscard]] std::uint64_t spent() const { return spent_; }

  /// Cheap enough for inner loops: it reads the clock only once in a while.
  bool exhausted() {
    if (spent_ >= next_look_) {
      next_look_ = spent_ + work_between_looks;
      if (!interrupted_) spent_in_time_ = spent_;
      interrupted_ = stop_.stop_requested() || (deadline_ && Clock::now() >= *deadline_);
    }
    return interrupted_ || spent_ >= limit_;
  }

  /// The time is over or a stop is requested, whatever the work.
  bool is_out_of_time() { return exhausted_now() && interrupted_; }

  /// Whether even work that has no use until it is finished must be dropped: the time is over or a
  /// stop is requested, and the grace is spent too.
  bool overdue() { return exhausted() && interrupted_ && spent_ - spent_in_time_ >= grace_; }

  /// While there is no answer at all, one is worth a short delay. That is counted as work, so that
  /// whether there is one does not depend on the machine.
  void set_grace(bool granted) { grace_ = granted ? most_grace : 0; }

  /// Ends earlier, to leave time for steps that must follow and cannot be interrupted.
  void reserve(Clock::duration time) {
    if (deadline_) *deadline_ -= time - std::exchange(reserved_, time);
  }
  [[nodiscard]] Clock::duration reserved() const { return reserved_; }

  /// Whether so much work, which cannot be interrupted, would likely end before the budget does.
  [[nodiscard]] bool has_time_for(std::uint64_t work) const {
    return spent_ + work < limit_ &&
           (!deadline_ || Clock::now() + std::chrono::nanoseconds{2 * work} < *deadline_);
  }

  /// Reads the clock now.
  bool exhausted_now() {
    next_look_ = 0;
    return exhausted();
  }

 private:
  static constexpr std::uint64_t work_between_looks = 20'000;
  static constexpr std::uint64_t most_grace = 150'000'000;

  std::uint64_t limit_ = unlimited;
  std::uint64_t spent_ = 0;
  std::uint64_t next_look_ = 0;
  std::uint64_t spent_in_time_ = 0;
  std::uint64_t grace_ = 0;
  std::optional<Clock::time_point> deadline_;
  Clock::duration reserved_{};
  std::stop_token stop_;
  bool interrupted_ = false;
};

}  // namespace cordon::detail
