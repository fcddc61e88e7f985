#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/geometry/detail/bound.hpp>
#include <cordon/search/detail/lane.hpp>
#include <cordon/search/detail/packing.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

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
    if (lane_.done()) return;
    const Problem& problem = lane_.task.problem;
    const double count = to_double(lane_.task.free_count());
    if (!packing_) {
      radius_ = first_share * lane_.best.radius;
      packing_.emplace(problem, lane_.task.k, radius_, lane_.random);
    }
    const double before = lane_.bound.radius;
    const double open = lane_.best.radius - before;
    if (radius_ >= lane_.best.radius) radius_ = before + open / 2;  // the cover has overtaken it
    radius_ = std::clamp(radius_, before + least_step * open, before + most_step * open);
    const double gap = 1 - radius_ / lane_.best.radius;
    const double tolerance = std::clamp(lp_tolerance * gap / (1 + stalls_ / 4), 2e-4, 0.02);
    Packing::Result result = packing_->solve(radius_, tolerance, lane_.random, lane_.budget);
    if (result.total > count * (1 + 1e-9) && radius_ > before) prove(std::move(result.loads), gap);
    const bool gained = lane_.bound.radius > before + least_gain * open;
    stalls_ = gained ? 0 : stalls_ + 1;
    if (lane_.budget.exhausted()) return;
    packing_->renew_samples(tight_, lane_.random, lane_.budget);

    const double ratio = std::clamp(result.total / count, 0.7, 1.4);
    const double guess = radius_ * std::pow(ratio, ratio > 1 ? rise : fall);
    // Few sensors make plateaus, on which the mass says nothing of how far to go.
    const bool on_plateau = std::abs(ratio - 1) < 1e-3 && stalls_ > 1;
    radius_ = on_plateau ? radius_ - retreat * (radius_ - before) : guess;
  }

 private:
  /// The first radius, as a share of the best: about where the bound of a region ends.
  static constexpr double first_share = 0.88;
  /// The LP is solved to this share of the gap, and more closely while nothing is gained.
  static constexpr double lp_tolerance = 0.07;
  /// Shares of the distance from the bound to the best radius.
  static constexpr double least_gain = 0.003;
  static constexpr double least_step = 0.02;
  static constexpr double most_step = 0.9;
  static constexpr double most_stalls = 20;
  /// The powers of the mass's surplus or shortfall by which the radius changes. New samples will
  /// add mass, so it rises more readily than it falls.
  static constexpr double rise = 0.7;
  static constexpr double fall = 0.3;
  static constexpr double retreat = 0.3;

  [[nodiscard]] bool may_close() const {
    return lane_.best.polished && lane_.best.radius < tried_to_close_ * (1 - 1e-9);
  }

  void prove(Flat<Load> loads, double gap) {
    const double tolerance = std::clamp(gap / 500, 1e-8, 1e-4);
    // Many loads prove little beyond the radius that they were made for; a few may prove much.
    const double upper = std::min(lane_.best.radius, radius_ * (loads.size() > 100 ? 1.02 : 2));
    lane_.offer(proved_bound(lane_.task.problem, std::move(loads), lane_.task.k, upper, tolerance,
                             lane_.budget));
  }

  /// Where a cover is optimal, its own tight witnesses often prove it. Centres that can slide at no
  /// first-order cost are known to fewer digits, so the proof closes in by stages.
  void try_to_close() {
    const Problem& problem = lane_.task.problem;
    tried_to_close_ = lane_.best.radius;
    tight_.clear();
    lane_.radius_of(lane_.best.centers);
    for_each_witness(problem.demand, lane_.cells, [&](const Witness& witness) {
      if (witness.need2 < square(0.999 * tried_to_close_)) return;
      tight_.push_back({witness.point, witness.weight, witness.need2});
    });
    sort_by_mass(tight_);
    thin_out(tight_, tried_to_close_ * (tight_.size() > 20 * lane_.task.k + 200 ? 0.1 : 1e-6));
    for (Load& witness : tight_) witness.mass = 0;

    for (const double gap : {1e-3, 2e-5, Lane::closed_gap / 2}) {
      const double radius = tried_to_close_ * (1 - gap);
      if (radius <= lane_.bound.radius) continue;
      Packing::Result result =
          Packing{problem, lane_.task.k, tight_}.solve(radius, 1e-3, lane_.random, lane_.budget);
      if (result.total <= to_double(lane_.task.free_count())) return;
      lane_.offer(proved_bound(problem, std::move(result.loads), lane_.task.k, tried_to_close_,
                               1e-9, lane_.budget));
    }
  }

  Lane& lane_;
  std::optional<Packing> packing_;
  Flat<Load> tight_;  // the witnesses that hold the best cover in place
  double radius_ = 0;
  double tried_to_close_ = infinity;
  double stalls_ = 0;
};

}  // namespace cordon::detail
