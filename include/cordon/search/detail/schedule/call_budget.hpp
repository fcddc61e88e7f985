#pragma once

// Checks a call's options, and deals out its time or work.

#include <cordon/detail/budget.hpp>
#include <cordon/errors.hpp>
#include <cordon/geometry/detail/problem/scaling.hpp>
#include <cordon/search/options.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>
#include <utility>

namespace cordon::detail {

inline void check_options(const SearchOptions& options) {
  constexpr unsigned most_threads = 1024;
  const auto require = [](bool holds, const char* rule, double value) {
    if (!holds) throw InvalidInput{std::string{rule} + ", not " + text_of(value)};
  };
  if (options.time_limit) {
    const double seconds = options.time_limit->count();
    require(seconds >= 0, "the time limit must be at least 0 seconds", seconds);
  }
  require(options.effort >= 0 && options.effort <= 1e6, "the effort must lie between 0 and 1e6",
          options.effort);
  require(options.accepted_gap >= 0, "the accepted gap must be at least 0", options.accepted_gap);
  require(options.range_margin >= 0 && options.range_margin <= 1,
          "the range margin must lie between 0 and 1", options.range_margin);
  require(options.threads >= 1 && options.threads <= most_threads,
          "the number of threads must lie between 1 and 1024", options.threads);
  if (options.max_move) {
    require(*options.max_move >= 0, "max_move must be at least 0", *options.max_move);
    if (options.start.empty())
      throw InvalidInput{"max_move needs a start: where the robots are now"};
  }
}

/// What is left of a call's time or work, to be dealt out to its searches.
class CallBudget {
 public:
  using Seconds = std::chrono::duration<double>;

  explicit CallBudget(const SearchOptions& options) : options_{options} { check_options(options); }

  /// Without a time limit, adds the default work for a search with k sensors.
  void add_work_for(std::size_t k, double share = 1) {
    // Small k are solved long before the usual second or two are over; large k need more.
    const double count = to_double(k);
    work_ +=
        share * options_.effort * (std::min(4e7 * (count + 2), 8e8) + std::min(5e5 * count, 1e10));
  }

  [[nodiscard]] const SearchOptions& options() const { return options_; }
  [[nodiscard]] bool is_timed() const { return options_.time_limit.has_value(); }
  [[nodiscard]] Seconds elapsed() const { return Budget::Clock::now() - began_; }
  [[nodiscard]] double work_left() const { return std::max(work_, 0.0); }
  void set_work_left(double work) { work_ = work; }
  void spend(std::uint64_t work) { work_ -= static_cast<double>(work); }

  [[nodiscard]] bool is_interrupted() const {
    return options_.stop.stop_requested() ||
           (options_.time_limit && elapsed() >= *options_.time_limit);
  }
  [[nodiscard]] bool is_over() const { return is_interrupted() || (!is_timed() && work_ <= 0); }

  [[nodiscard]] std::optional<Seconds> time_left() const {
    if (!options_.time_limit) return {};
    return *options_.time_limit - elapsed();
  }

  /// The moment, on the clock of `elapsed`, at which `share` of the time now left is over.
  [[nodiscard]] std::optional<Seconds> moment(double share) const {
    if (!options_.time_limit) return {};
    const Seconds now = elapsed();
    return now + share * std::clamp(*options_.time_limit - now, Seconds{0}, Seconds{1e9});
  }

  /// A budget that ends at `end` if there is a time limit, and after `work` if not.
  [[nodiscard]] Budget budget(double work, std::optional<Seconds> end, std::stop_token stop) const {
    if (end) return Budget{Budget::unlimited, *end - elapsed(), std::move(stop)};
    return Budget{static_cast<std::uint64_t>(work), {}, std::move(stop)};
  }

  [[nodiscard]] Budget budget(double share) const {
    return budget(share * work_left(), moment(share), options_.stop);
  }

  /// For work that only the time limit or a stop request ends.
  [[nodiscard]] Budget until_deadline(bool with_grace = false) const {
    Budget budget{Budget::unlimited, time_left(), options_.stop};
    budget.set_grace(with_grace);
    return budget;
  }

 private:
  const SearchOptions& options_;
  Budget::Clock::time_point began_ = Budget::Clock::now();
  double work_ = 0;
};

}  // namespace cordon::detail
