#pragma once

// The two exceptions that cordon throws.

#include <cordon/detail/point.hpp>

#include <optional>
#include <stdexcept>
#include <string>

namespace cordon {

/// The input or the request makes no sense. The message names the cause and the place.
class InvalidInput : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// A point of the target that no sensor can reach, and a radius that would just reach it. The
/// radius is infinite if walls hide the point.
struct OutOfReach {
  Point point{};
  double radius = 0;
};

/// The request is well formed, but no cover that obeys its rules was found.
class NoCover : public std::runtime_error {
 public:
  explicit NoCover(const std::string& why, std::optional<OutOfReach> out_of_reach = {},
                   bool proved = false, std::optional<double> share_bound = {})
      : std::runtime_error{why},
        out_of_reach_{out_of_reach},
        proved_{proved},
        share_bound_{share_bound} {}

  /// Whether it is proved that there is none. If not, more time or another seed may find one.
  [[nodiscard]] bool proved() const { return proved_; }

  /// Set where part of the target is proved hidden: no sensors that obey the rules see more.
  [[nodiscard]] std::optional<double> share_bound() const { return share_bound_; }

  /// Set where the cause is one point of the target.
  [[nodiscard]] const std::optional<OutOfReach>& out_of_reach() const { return out_of_reach_; }

 private:
  std::optional<OutOfReach> out_of_reach_;
  bool proved_;
  std::optional<double> share_bound_;
};

namespace detail {

/// A refusal whose words agree with its `proved`. `advice` follows them.
inline NoCover no_cover(const std::string& why, bool proved, const std::string& advice = {},
                        std::optional<OutOfReach> out_of_reach = {},
                        std::optional<double> share_bound = {}) {
  return NoCover{why +
                     (proved ? ", which is proved" : ", though a cover is not proved impossible") +
                     (advice.empty() ? "" : "; ") + advice,
                 out_of_reach, proved, share_bound};
}

}  // namespace detail

}  // namespace cordon
