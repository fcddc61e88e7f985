#pragma once

// The witnesses that no allowed pose was found to see. A search sets them aside and goes on, since
// a failure to find a pose proves nothing.

#include <cordon/geometry/detail/kernel/plane.hpp>

#include <map>
#include <optional>
#include <utility>

namespace cordon::detail {

struct UnreachedPoint {
  Point point;
  /// That no allowed place sees it.
  bool proved;
};

class Unreached {
 public:
  void add(UnreachedPoint unreached) {
    is_proved_[{unreached.point.x, unreached.point.y}] = unreached.proved;
    example_ = unreached;
  }

  [[nodiscard]] bool contains(Point p) const {
    return !is_proved_.empty() && is_proved_.contains({p.x, p.y});
  }

  /// The latest, if there has been one.
  [[nodiscard]] const std::optional<UnreachedPoint>& example() const { return example_; }

  void clear() { is_proved_.clear(); }

  /// Forgets those that are not proved hidden, and says whether there were any.
  bool retry() {
    return std::erase_if(is_proved_, [](const auto& entry) { return !entry.second; }) > 0;
  }

 private:
  std::map<std::pair<double, double>, bool> is_proved_;
  std::optional<UnreachedPoint> example_;
};

}  // namespace cordon::detail
