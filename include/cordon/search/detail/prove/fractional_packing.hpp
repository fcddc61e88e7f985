#pragma once

// Finds the weights of a certificate, by row generation on the set-cover linear program.

#include <cordon/detail/budget.hpp>
#include <cordon/detail/random.hpp>
#include <cordon/geometry/detail/problem/random_samples.hpp>
#include <cordon/geometry/detail/proof/bound.hpp>
#include <cordon/search/detail/model/maximal_discs.hpp>
#include <cordon/setcover/detail/fractional_cover.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Spreads as much weight as it can over the target while no sensor of a given radius holds more
/// than 1. It keeps few samples: those with weight, and those that the fractional cover serves
/// worst.
class FractionalPacking {
 public:
  /// `count` is about how many sensors are at stake.
  FractionalPacking(const Problem& problem, std::size_t count, std::vector<Sample> samples)
      : problem_{problem}, count_{count}, samples_{std::move(samples)} {}

  /// Starts from samples all over the target.
  FractionalPacking(const Problem& problem, std::size_t count, double radius, Random& random)
      : FractionalPacking{
            problem, count,
            sample_target(problem.demand, radius, first_density, 30 * count + 100, random)} {
    thin_out(samples_, first_density.line * radius / 2, 12 * count + 300);
  }

  struct Result {
    /// No sensor holds more than 1 of these, up to the rounding of the search for candidates.
    std::vector<Sample> samples;
    double total = 0;
  };

  /// Solves on the present samples until the total is within `tolerance` of their optimum.
  Result solve(double radius, double tolerance, Random& random, Budget& budget) {
    drop_held(samples_, problem_.fixed, radius * (1 + 1e-8));
    const Candidates candidates = MaximalDiscs::find(problem_.places, samples_, radius, budget);
    radius_ = radius;
    if (budget.exhausted() || samples_.empty()) return {};
    if (const auto stray = out_of_reach(candidates.model)) return {{*stray}, stray->weight};
    std::vector<double> weights;
    for (const Sample& sample : samples_) weights.push_back(sample.weight);
    FractionalCover cover{candidates.model, inherited_shares(candidates, budget),
                          std::move(weights)};
    cover.solve(pace().looseness * tolerance, least_rounds, pace().most_rounds, random, budget);

    Result result{samples_, cover.best_total()};
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      result.samples[i].weight = cover.best_weights()[i];
      samples_[i].weight = cover.weights()[i];
    }
    discs_.clear();
    for (std::size_t set = 0; set < candidates.places.size(); ++set) {
      if (cover.shares()[set] > 0)
        discs_.push_back({candidates.places[set], 1, cover.shares()[set]});
    }
    return result;
  }

  /// Swaps idle samples for the points of the target that the last solution covers least.
  void renew_samples(std::span<const Sample> promising, Random& random, Budget& budget) {
    const SampleIndex discs{discs_, radius_};
    const auto coverage = [&](const Sample& sample) {
      const double reach = radius_ / sample.priority * (1 + 2e-8);
      double sum = 0;
      budget.spend(80 +
                   2 * discs.for_each_in(box_around(sample.point, reach), [&](Index i, Point p) {
                     sum += distance2(p, sample.point) <= square(reach) ? discs_[i].weight : 0;
                   }));
      return sum;
    };
    std::erase_if(samples_,
                  [&](const Sample& s) { return s.weight == 0 && coverage(s) > idle_coverage; });

    auto fresh = sample_target(problem_.demand, radius_, pool_density, 200 * count_ + 1000, random);
    budget.spend(20 * fresh.size() + 40 * problem_.demand.edges().size());
    for (const Sample& sample : promising) fresh.push_back(sample);
    drop_held(fresh, problem_.fixed, radius_ * (1 + 1e-8));
    for (Sample& sample : fresh)
      sample.weight = budget.exhausted() ? 0 : pace().wanting_coverage - coverage(sample);
    std::erase_if(fresh, [](const Sample& sample) { return sample.weight <= 0; });
    sort_by_weight(fresh);
    thin_out(fresh, pace().fresh_spacing * radius_);
    fresh.resize(
        std::min(fresh.size(),
                 static_cast<std::size_t>(pace().fresh_share * to_double(samples_.size())) + 10));
    for (const Sample& sample : fresh) samples_.push_back({sample.point, sample.priority, 0});
  }

 private:
  /// The cost of a round grows with the cube of the samples in a disc, so they start sparse.
  static constexpr Density first_density{.line = 0.4, .area = 0.7, .corner = 0.05};
  static constexpr Density pool_density{.line = 0.08, .area = 0.2, .corner = 0.003};
  /// A sample without weight goes if it is covered more than this.
  static constexpr double idle_coverage = 1.02;
  static constexpr int least_rounds = 2;

  struct Pace {
    /// A point that is covered less may become a sample.
    double wanting_coverage;
    /// Newcomers are this many radii apart, since one thin spot needs only one.
    double fresh_spacing;
    double fresh_share;
    int most_rounds;
    double looseness;
  };

  /// A large fleet has time for few solves, so each is rougher and takes more new samples.
  [[nodiscard]] Pace pace() const {
    return count_ > 2000 ? Pace{0.85, 0.3, 0.8, 10, 2} : Pace{0.93, 0.5, 0.4, 30, 1};
  }

  /// A sample that no sensor can hold carries any weight. Takes the hardest of them, and drops all,
  /// lest one that only rounding put out of reach stall the search.
  std::optional<Sample> out_of_reach(const setcover::Model& model) {
    std::vector<char> held(samples_.size(), 0);
    for (std::size_t set = 0; set < model.set_count(); ++set) {
      for (const Index e : model.set(set)) held[e] = 1;
    }
    std::optional<Sample> hardest;
    double greatest_need = -1;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      const Sample sample = samples_[i];
      if (held[i] != 0) {
        samples_[kept++] = sample;
        continue;
      }
      const double need =
          sample.priority * distance(sample.point, problem_.places.nearest(sample.point));
      if (need > greatest_need) hardest = {sample.point, sample.priority, 2 * to_double(count_)};
      greatest_need = std::max(greatest_need, need);
    }
    samples_.resize(kept);
    return hardest;
  }

  /// Each disc of the last solution hands its share to the nearest candidate.
  std::vector<double> inherited_shares(const Candidates& candidates, Budget& budget) const {
    std::vector<double> shares(candidates.places.size(), 0.0);
    if (discs_.empty()) return shares;
    const SegmentTree tree{candidates.places};
    budget.spend(200 * (shares.size() + discs_.size()));
    for (const Sample& disc : discs_) shares[tree.nearest(disc.point).index] += disc.weight;
    return shares;
  }

  const Problem& problem_;
  std::size_t count_;
  std::vector<Sample> samples_;
  std::vector<Sample> discs_;  // the last fractional cover, with its shares as weights
  double radius_ = 0;
};

}  // namespace cordon::detail
