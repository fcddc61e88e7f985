#pragma once

// The linear relaxation of covering the target, by row and column generation. Its dual gives
// weights to points such that no sensor sees more than it costs, so every cover costs at least
// their sum.

#include <cordon/sensing/detail/measure/witness_index.hpp>
#include <cordon/sensing/detail/prove/heaviest_view.hpp>
#include <cordon/sensing/detail/sight/pose_task.hpp>
#include <cordon/setcover/detail/fractional_cover.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// No fixed sensor sees any of the witnesses, and no other sees more weight than its price.
struct PriceProof {
  std::vector<WeightedWitness> witnesses{};
  double total = 0;
};

class CoverLp {
 public:
  /// `count` is about how many sensors are at stake.
  CoverLp(const PoseTask& task, std::size_t count, std::uint64_t seed)
      : task_{task},
        scene_{task.scene},
        count_{count},
        random_{seed},
        index_{task.scene},
        views_{task.scene},
        corners_{
            scene_.mesh.reflex_corners([&](Index triangle) { return scene_.is_open(triangle); })},
        unit_price_{*std::ranges::min_element(task.prices)} {}

  /// One round for footprints of this `scale`. Nothing is proved if the budget runs out.
  PriceProof improve(double scale, Budget& budget) {
    if (std::exchange(scale_, scale) != scale) drop_held(budget);
    if (rows_.empty() || priced_out_) add_rows(budget);
    if (!budget.exhausted()) solve(budget);
    return budget.exhausted() ? PriceProof{} : price(budget);
  }

 private:
  /// For each sensor: the points that are tried as rows in a round, and the most that are taken.
  static constexpr std::size_t tried_per_sensor = 100;
  static constexpr std::size_t taken_per_sensor = 4;
  /// The hardest points lie at walls and in corners, so most of those tried do.
  static constexpr double even_share = 0.3;
  static constexpr double corner_bias = 8;
  /// Of the reach.
  static constexpr double corner_distance = 0.002;
  /// A point that is served less may become a row; a row without weight that is served more goes,
  /// as does an unused column that is filled less.
  static constexpr double wanting_service = 0.97;
  static constexpr double idle_service = 1.1;
  static constexpr double idle_load = 0.7;
  /// Together these cost the bound half a percent, which rounding up mostly wins back.
  static constexpr double lp_tolerance = 0.003;
  static constexpr double peak_tolerance = 0.002;
  static constexpr int least_lp_rounds = 3;
  static constexpr int most_lp_rounds = 30;
  /// Rows wait until the proof is this near to the relaxation, or for so many rounds.
  static constexpr double priced_gap = 0.05;
  static constexpr int most_unpriced_rounds = 3;

  struct Row {
    TargetPoint target;
    double weight = 0;
    /// The rounds in which no column has seen it.
    int orphaned = 0;
  };

  struct Column {
    LocalPose pose;
    double share = 0;
  };

  [[nodiscard]] double reach(Index type) const { return scene_.footprints[type].reach() * scale_; }
  [[nodiscard]] double cost(Index type) const { return task_.prices[type] / unit_price_; }

  std::span<const Index> seen_by(const LocalPose& pose, Budget& budget) {
    const double lift = norm(pose.lift) * scene_.problem.demand.greatest_priority();
    return index_.around(pose.eye(), scene_.footprint_of(pose).reach_at(scale_) * (1 + 1e-4) + lift,
                         budget);
  }

  /// How far the fractional cover serves each of `targets`. What a fixed sensor may see is served.
  std::vector<double> service_of(std::span<const TargetPoint> targets, Budget& budget) {
    index_.clear();
    std::vector<double> service(targets.size(), 0);
    for (const TargetPoint& target : targets) {
      if (budget.overdue()) return service;
      index_.add(target);
      budget.spend(75);
    }
    for (const auto& [pose, share] : columns_) {
      if (share == 0 || budget.overdue()) continue;
      for (const Index i : seen_by(pose, budget)) service[i] += share;
    }
    for (const LocalPose& pose : task_.fixed) {
      for (const Index i : seen_by(pose, budget)) service[i] = infinity;
    }
    return service;
  }

  [[nodiscard]] std::vector<TargetPoint> row_points() const {
    std::vector<TargetPoint> targets;
    targets.reserve(rows_.size());
    for (const Row& row : rows_) targets.push_back(row.target);
    return targets;
  }

  void drop_held(Budget& budget) {
    const std::vector<double> service = service_of(row_points(), budget);
    std::erase_if(rows_, [&](const Row& row) {
      return service[static_cast<std::size_t>(&row - rows_.data())] == infinity;
    });
  }

  /// Next to a reflex corner, the view swings with the last digits of a point, and a certificate
  /// must survive being printed and projected.
  [[nodiscard]] bool is_steady(const TargetPoint& target) const {
    return scene_.dimension == 0 ||
           !corners_.has_within(target.point, corner_distance * std::min(reach(0), 3.0));
  }

  /// Swaps idle rows for the points that the fractional cover serves least.
  void add_rows(Budget& budget) {
    std::vector<TargetPoint> targets = row_points();
    const std::size_t pool = tried_per_sensor * count_ + 300;
    for (std::size_t i = 0; i < pool && !budget.overdue(); ++i) {
      budget.spend(75);
      if (i % 3 == 0 && !rows_.empty()) {
        const TargetPoint old = rows_[random_.below(rows_.size())].target;
        targets.push_back({lerp(old.point, scene_.random_point(old.cell, random_, 4).point,
                                std::pow(0.02, random_.unit())),
                           old.cell});
      } else {
        const Index cell =
            i % 2 == 0 ? scene_.random_cell(random_) : to_index(random_.below(scene_.cells.size()));
        targets.push_back(
            scene_.random_point(cell, random_, random_.chance(even_share) ? 1 : corner_bias));
      }
    }
    const std::vector<double> service = service_of(targets, budget);
    if (budget.overdue()) return;
    std::vector<Index> wanting;
    for (auto i = to_index(rows_.size()); i < targets.size(); ++i) {
      if (service[i] < wanting_service && is_steady(targets[i])) wanting.push_back(i);
    }
    std::ranges::stable_sort(wanting, {}, [&](Index i) { return service[i]; });
    std::erase_if(rows_, [&](const Row& row) {
      return row.weight == 0 &&
             service[static_cast<std::size_t>(&row - rows_.data())] > idle_service;
    });
    // One thin spot needs only one newcomer.
    std::set<std::pair<Index, double>> taken;
    const std::size_t most = rows_.size() + taken_per_sensor * count_ + 20;
    for (std::size_t i = 0; i < wanting.size() && rows_.size() < most; ++i) {
      if (taken.emplace(targets[wanting[i]].cell, service[wanting[i]]).second)
        rows_.push_back({targets[wanting[i]]});
    }
  }

  void solve(Budget& budget) {
    index_.clear();
    std::vector<double> weights;
    for (const Row& row : rows_) {
      index_.add(row.target);
      weights.push_back(row.weight);
    }
    setcover::Model model{rows_.size()};
    std::vector<double> shares;
    std::vector<double> costs;
    std::vector<char> held(rows_.size(), 0);
    std::vector<Column> kept;
    for (const Column& column : columns_) {
      if (budget.overdue()) return;
      const std::span<const Index> seen = seen_by(column.pose, budget);
      double load = 0;
      for (const Index i : seen) load += weights[i];
      if (seen.empty() || (column.share == 0 && load < idle_load * cost(column.pose.type)))
        continue;
      for (const Index i : seen) held[i] = 1;
      model.add_set(seen);
      budget.spend(15 * seen.size());
      kept.push_back(column);
      shares.push_back(column.share);
      costs.push_back(cost(column.pose.type));
    }
    columns_ = std::move(kept);
    FractionalCover cover{model, std::move(shares), std::move(weights), std::move(costs)};
    cover.solve(lp_tolerance, least_lp_rounds, most_lp_rounds, random_, budget);
    estimate_ = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      // Pricing finds a column for an orphan, unless no sensor sees it: then it carries any weight.
      rows_[i].orphaned = held[i] != 0 ? 0 : rows_[i].orphaned + 1;
      rows_[i].weight = held[i] != 0            ? cover.best_weights()[i]
                        : rows_[i].orphaned > 2 ? 2 * to_double(count_) * dearest()
                                                : 1.01;
      estimate_ += rows_[i].weight;
    }
    for (std::size_t i = 0; i < columns_.size(); ++i) columns_[i].share = cover.shares()[i];
  }

  [[nodiscard]] double dearest() const {
    return *std::ranges::max_element(task_.prices) / unit_price_;
  }

  /// Adds the places that see too much as columns, and scales down the weights that they see.
  PriceProof price(Budget& budget) {
    PriceProof proof;
    for (const Row& row : rows_) {
      if (row.weight > 0) proof.witnesses.push_back({row.target, row.weight});
    }
    std::vector<double> excess(proof.witnesses.size(), 0);
    for (Index type = 0; type < task_.prices.size(); ++type) {
      if (task_.stock[type] == 0) continue;
      const auto peaks =
          views_.peaks(proof.witnesses, reach(type), cost(type), peak_tolerance, budget);
      if (!peaks) return {};
      for (const auto& peak : *peaks) {
        if (scene_.mesh.contains(peak.place))
          columns_.push_back({{peak.place, scene_.mesh.locate(peak.place, peak.triangle), type}});
      }
      for (std::size_t i = 0; i < excess.size(); ++i)
        excess[i] = std::max(excess[i], views_.ceilings()[i] / task_.prices[type]);
    }
    for (std::size_t i = 0; i < excess.size(); ++i)
      proof.total += proof.witnesses[i].weight /= std::max(excess[i], 1e-9);
    priced_out_ = proof.total >= estimate_ * unit_price_ * (1 - priced_gap) ||
                  ++rounds_unpriced_ > most_unpriced_rounds;
    if (priced_out_) rounds_unpriced_ = 0;
    return proof;
  }

  const PoseTask& task_;
  const Scene& scene_;
  std::size_t count_;
  Random random_;
  WitnessIndex index_;
  HeaviestView views_;
  SegmentTree corners_;
  double unit_price_;
  double scale_ = 0;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
  double estimate_ = 0;
  bool priced_out_ = false;
  int rounds_unpriced_ = 0;
};

}  // namespace cordon::detail
