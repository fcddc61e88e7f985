#pragma once

#include <cordon/geometry/detail/bound.hpp>
#include <cordon/search/detail/lane.hpp>
#include <cordon/search/detail/packing.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Raises the lower bound: seeks the greatest radius at which the target can carry more mass than
/// there are free sensors.
class Prover {
 public:
  explicit Prover(Lane& lane) : lane_{lane} {}

  /// Whether a step is likely to gain anything.
  [[nodiscard]] bool has_work() const { return stalls_ < most_stalls || may_close(); }

  void step() {
    if (may_close()) return try_to_close();
    const Problem& problem = lane_.task.problem;
    const double count = to_double(lane_.task.free_count());
    if (!packing_) {
      radius_ = std::max(first_share * lane_.best.radius, lane_.bound.radius * 1.001);
      packing_.emplace(problem, lane_.task.k,
                       Packing::first_samples(problem, lane_.task.k, radius_, lane_.random));
    }
    radius_ = std::min(radius_, closing_radius());
    const double gap = 1 - radius_ / lane_.best.radius;
    const double tolerance = std::clamp(lp_tolerance * gap / (1 + stalls_ / 4), 2e-4, 0.02);
    Packing::Result result = packing_->solve(radius_, tolerance, lane_.random, lane_.budget);
    const double before = lane_.bound.radius;
    if (result.total > count && radius_ > before) prove(std::move(result.loads), gap);
#ifdef TRACE
    std::printf("lp %.0fM n=%zu rho %.5f total %.4f est %.4f bound gap %.4f\n", lane_.budget.spent()/1e6, packing_->samples().size(), radius_/lane_.best.radius, result.total/count, result.estimate/count, lane_.best.radius/lane_.bound.radius-1);
#endif
    const bool gained = lane_.bound.radius > before + least_gain * (lane_.best.radius - before);
    stalls_ = gained ? 0 : stalls_ + 1;
    if (lane_.budget.exhausted()) return;
    packing_->renew_samples(lane_.random, lane_.budget);

    // The mass falls with about the square of the radius; new samples will add a little to it.
    const double ratio = std::clamp(result.total / count, 0.7, 1.4);
    radius_ *= std::pow(ratio, ratio > 1 ? rise : fall);
    radius_ = std::max(radius_, lane_.bound.radius * (1 + least_step * gap));
  }

 private:
  static constexpr double first_share = 0.88;
  static constexpr double lp_tolerance = 0.1;
  static constexpr double least_gain = 0.003;
  static constexpr double least_step = 0.02;
  static constexpr double most_stalls = 20;
  static constexpr double rise = 0.5;
  static constexpr double fall = 0.3;

  [[nodiscard]] double closing_radius() const { return lane_.best.radius * (1 - Lane::closed_gap / 2); }

  [[nodiscard]] bool may_close() const {
    return lane_.best.polished && lane_.best.radius < tried_to_close_ * (1 - 1e-9);
  }

  void prove(std::vector<Load> loads, double gap) {
    const double tolerance = std::clamp(gap / 500, 1e-8, 1e-4);
    const double upper = std::min(lane_.best.radius, radius_ * 1.02);
    lane_.offer(proved_bound(lane_.task.problem, std::move(loads), lane_.task.k, upper, tolerance,
                             lane_.budget));
  }

  /// Where a cover is optimal, its own tight witnesses often prove it.
  void try_to_close() {
    const Problem& problem = lane_.task.problem;
    tried_to_close_ = lane_.best.radius;
    std::vector<Load> tight;
    lane_.radius_of(lane_.best.centers);
    for_each_witness(problem.demand, lane_.cells, [&](const Witness& witness) {
      if (witness.need2 >= square(0.999 * tried_to_close_)) tight.push_back({witness.point, witness.weight, 0});
    });
    thin_out(tight, tried_to_close_ * (tight.size() > 20 * lane_.task.k + 200 ? 0.1 : 1e-6));
    Packing::Result result = Packing{problem, lane_.task.k, std::move(tight)}.solve(
        closing_radius(), 1e-3, lane_.random, lane_.budget);
    if (result.total <= to_double(lane_.task.free_count())) return;
    lane_.offer(proved_bound(problem, std::move(result.loads), lane_.task.k, tried_to_close_, 1e-9,
                             lane_.budget));
  }

  Lane& lane_;
  std::optional<Packing> packing_;
  double radius_ = 0;
  double tried_to_close_ = infinity;
  double stalls_ = 0;
};

}  // namespace cordon::detail
