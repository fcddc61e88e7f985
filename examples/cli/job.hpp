#pragma once

// One request, ready to be solved.

#include <cordon/geometry/target.hpp>
#include <cordon/io/projection_error.hpp>
#include <cordon/search/options.hpp>

#include "steps.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <optional>
#include <vector>

namespace cli {

using Seconds = std::chrono::duration<double>;

/// The end of a time limit, if there is one, that several steps share.
class Deadline {
 public:
  explicit Deadline(std::optional<Seconds> limit) : limit_{limit} {}

  [[nodiscard]] std::optional<Seconds> time_left(double share = 1) const {
    if (!limit_) return {};
    return share * std::max<Seconds>(*limit_ - (std::chrono::steady_clock::now() - began_), {});
  }

 private:
  std::optional<Seconds> limit_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

struct Job {
  const Request& request;
  const Input& input;
  cordon::Target<> target;
  /// Unused if the request gives a radius.
  std::size_t k;
  /// Every method takes its time limit, stop token and seed from these.
  cordon::SearchOptions options;

  /// The request's radius as it must be in the plane, and the one for which to prove a count.
  [[nodiscard]] double range() const {
    return cordon::io::ProjectionError{input.site, *request.radius}.range_in_plane(*request.radius);
  }
  [[nodiscard]] double proof_range() const { return range() * (1 + options.range_margin); }
};

inline std::vector<cordon::Point> points_of(const std::vector<cordon::io::Position>& positions) {
  std::vector<cordon::Point> points(positions.size());
  std::ranges::transform(positions, points.begin(), &cordon::io::Position::point);
  return points;
}

/// Whether the answer has more to say than equal discs and their radius.
inline bool is_beyond_discs(const Request& request, const Input& input) {
  const auto is_odd = [&](const cordon::io::Position& sensor) {
    return (sensor.range && sensor.range != request.radius) || sensor.fov.value_or(360) < 360;
  };
  return request.is_beyond_discs() || std::ranges::any_of(input.fixed, is_odd) ||
         std::ranges::any_of(input.audited, is_odd);
}

inline bool have_own_ranges(const std::vector<cordon::Pose>& poses) {
  return std::ranges::all_of(poses,
                             [](const cordon::Pose& pose) { return pose.range.has_value(); });
}

/// One result for each k. One with equipment names its installed sensors.
std::vector<cordon::io::Result> by_planner(const Job& job, Answer& answer);

/// The exact radius of equal discs, and what they miss at the request's radius.
cordon::io::Result by_audit_of_discs(const Job& job, cordon::io::Remarks& remarks);

/// The place in the catalogue of a robot or an installed sensor.
std::size_t type_of(const cordon::io::Position& position, const Request& request);

/// Whether `other`, which is at the place of a fixed sensor, is that sensor as a result lists it.
bool repeats(const cordon::io::Position& other, const cordon::io::Position& fixed,
             const Request& request);

}  // namespace cli
