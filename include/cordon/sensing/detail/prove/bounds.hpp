#pragma once

// Lower bounds on the price or the scale of a cover: from what one sensor can hold at most, and
// from the linear relaxation.

#include <cordon/geometry/detail/proof/bound.hpp>
#include <cordon/sensing/detail/measure/exact_coverage.hpp>
#include <cordon/sensing/detail/prove/cover_lp.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cordon::detail {

/// No solution has a lower objective.
struct ObjectiveBound {
  double objective = 0;
  std::vector<WeightedWitness> certificate{};
};

/// The least price of at least `price` that some sensors have. Their prices are taken to have a
/// common step if all are whole multiples of the least, or of a hundredth.
inline double attainable(double price, const PoseTask& task) {
  const auto divides_all = [&](double step) {
    return std::ranges::all_of(task.prices, [&](double one) {
      return std::abs(std::remainder(one, step)) <= 1e-13 * one;
    });
  };
  for (const double step : {*std::ranges::min_element(task.prices), 1.0, 0.5, 0.1, 0.01}) {
    if (price > 0 && divides_all(step)) return step * std::ceil(price / step * (1 - 1e-9));
  }
  return std::max(price * (1 - 1e-9), 0.0);
}

/// At least the area that a sensor sees at a scale of 1. Priorities give it several scales at once.
inline double most_area(const Scene& scene, const Footprint& footprint) {
  const Demand& demand = scene.problem.demand;
  const bool one_scale = demand.least_priority() == demand.greatest_priority();
  return (one_scale ? footprint.area() : footprint.swept_area()) / square(demand.least_priority());
}

/// For a target that has an area.
inline double most_share_of_area(const Scene& scene, const Footprint& footprint, double scale) {
  return std::min(1.0,
                  most_area(scene, footprint) * square(footprint.scale_at(scale)) / scene.measure);
}

/// At least the share of the target that a sensor sees from an allowed place; of an area, from
/// anywhere. Walls are ignored, so it is weak among them.
inline double most_share_of_one(const Scene& scene, Index type, double scale, Budget& budget) {
  const Demand& demand = scene.problem.demand;
  if (scene.dimension == 2) return most_share_of_area(scene, scene.footprints[type], scale);
  const double reach = scene.footprints[type].reach() * scale / demand.least_priority();
  if (reach > 4 || budget.exhausted()) return 1;
  // Each piece of a line counts as held if its middle is within half a piece of the reach.
  const double piece = scene.dimension == 1 ? std::max(reach / 50, scene.measure / 2e5) : 0;
  std::vector<Sample> samples;
  for (const Cell& cell : scene.cells) {
    const double parts = cell.corner_count == 2 ? std::ceil(measure_of(cell.shape()) / piece) : 1;
    for (int i = 0; i < parts && cell.share > 0; ++i) {
      samples.push_back(
          {lerp(cell.corners[0], cell.corners[cell.corner_count - 1], (i + 0.5) / parts), 1,
           cell.share / parts});
    }
  }
  budget.spend(20 * samples.size());
  const double slack = piece / 2 + place_slack(scene);
  HeaviestDisc discs{scene.problem.places, samples, budget};
  double low = 0;
  double high = 1;
  while (high > 1.002 * low && high > 1e-7 && !budget.exhausted()) {
    const double middle = low > 0 ? (low + high) / 2 : high / 4;
    (discs.all_lighter(middle, reach + slack, 1e-3) ? high : low) = middle;
  }
  return high;
}

/// At least the views that the fixed sensors give, as shares of the target, at this scale or a
/// smaller one. They obey no rule, and may see more of a line than any allowed place does.
inline double fixed_views(const PoseTask& task, double scale, Budget& budget) {
  const Scene& scene = task.scene;
  double views = 0;
  ExactCoverage alone{scene, 1};
  alone.set_scale(scale);
  for (const LocalPose& pose : task.fixed) {
    if (scene.dimension == 2) {
      views += most_share_of_area(scene, scene.footprint_of(pose), scale);
      continue;
    }
    alone.set(0, pose);
    alone.update(budget);
    const bool is_known = alone.is_current() && scene.footprint_of(pose).is_nested();
    views += is_known ? 1 - alone.uncovered_share() + 1e-9 : 1;
  }
  return views;
}

/// The price of the free sensors, by how much they must see between them. It is infinite if the
/// stock cannot do it.
inline double price_by_measure(const PoseTask& task, double scale, Budget& budget) {
  double needed = to_double(task.views) * task.share * (1 - 1e-9);
  if (!task.fixed.empty()) needed -= fixed_views(task, scale, budget);
  std::vector<double> shares;
  std::vector<Index> types;
  for (Index type = 0; type < task.prices.size(); ++type) {
    shares.push_back(most_share_of_one(task.scene, type, scale, budget));
    types.push_back(type);
  }
  std::ranges::stable_sort(types, {}, [&](Index type) { return task.prices[type] / shares[type]; });
  double price = 0;
  for (const Index type : types) {
    const double count = std::clamp(needed / shares[type], 0.0, to_double(task.stock[type]));
    price += count * task.prices[type];
    needed -= count * shares[type];
  }
  if (needed > 1e-12) return infinity;
  const double lacking = to_double(task.views - std::min(task.views, task.fixed.size()));
  return attainable(std::max(price, lacking * *std::ranges::min_element(task.prices)), task);
}

/// The scale under which the sensors have too little footprint for the target's area.
inline double scale_by_area(const PoseTask& task) {
  const Scene& scene = task.scene;
  if (scene.dimension < 2) return 0;
  double largest = 0;
  for (const Footprint& footprint : scene.footprints)
    largest = std::max(largest, most_area(scene, footprint));
  double count = task.max_price;
  double needed = to_double(task.views) * task.share;
  for (const LocalPose& pose : task.fixed) {
    const Footprint& footprint = scene.footprint_of(pose);
    if (footprint.is_unscaled()) {
      needed -= most_share_of_area(scene, footprint, 1) * (1 + 1e-9);
    } else {
      largest = std::max(largest, most_area(scene, footprint));
      ++count;
    }
  }
  if (needed <= 0 || count == 0) return 0;
  return std::sqrt(needed * scene.measure / (count * largest)) * (1 - 1e-9);
}

/// Raises the bound of a full cover, round by round.
class LpProver {
 public:
  /// A price is proved for footprints of this `scale`, and so for all smaller ones.
  LpProver(const PoseTask& task, double scale, std::size_t count, std::uint64_t seed)
      : task_{task}, lp_{task, count, seed}, scale_{scale * (1 + task.range_margin)} {}

  [[nodiscard]] bool has_work() const { return stalls_ < most_stalls; }

  /// `best` is the objective of the best solution.
  void step(double best, ObjectiveBound& bound, Budget& budget) {
    task_.aim == Aim::least_scale ? raise_scale(best, bound, budget) : raise_price(bound, budget);
  }

 private:
  static constexpr int most_stalls = 60;

  void raise_price(ObjectiveBound& bound, Budget& budget) {
    PriceProof proof = lp_.improve(scale_, budget);
    stalls_ = proof.total > 1.001 * best_total_ ? 0 : stalls_ + 1;
    best_total_ = std::max(best_total_, proof.total);
    const double price = attainable(to_double(task_.views) * proof.total, task_);
    if (price > bound.objective) bound = {price, std::move(proof.witnesses)};
  }

  /// Tries a scale between the bound and the best: a bolder one after each proof, and a more modest
  /// one when the relaxation has stopped growing.
  void raise_scale(double best, ObjectiveBound& bound, Budget& budget) {
    if (!(trial_ > bound.objective && trial_ < best)) {
      trial_ = bound.objective + boldness_ * (best - bound.objective);
      best_total_ = 0;
    }
    PriceProof proof = lp_.improve(trial_, budget);
    ++stalls_;
    if (attainable(to_double(task_.views) * proof.total, task_) > task_.max_price) {
      if (trial_ > 1.0001 * bound.objective) stalls_ = 0;
      bound = {trial_, std::move(proof.witnesses)};
      boldness_ = std::min(0.8, 1.3 * boldness_);
    } else if (proof.total > 1.003 * best_total_) {
      best_total_ = proof.total;
      flat_rounds_ = 0;
    } else if (++flat_rounds_ > 4) {
      boldness_ /= 2;
      trial_ = 0;
    }
  }

  const PoseTask& task_;
  CoverLp lp_;
  double scale_;
  double best_total_ = 0;
  int stalls_ = 0;
  double trial_ = 0;
  double boldness_ = 0.6;
  int flat_rounds_ = 0;
};

}  // namespace cordon::detail
