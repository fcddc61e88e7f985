#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/search/detail/lane.hpp>
#include <cordon/search/detail/maximal_discs.hpp>
#include <cordon/search/detail/samples.hpp>
#include <cordon/search/detail/starts.hpp>
#include <cordon/setcover/detail/swap_search.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Searches by set cover: asks for k discs a little smaller than the best that hold some samples,
/// refines what it gets, and adds the points that it missed to the samples.
class Swapper {
 public:
  explicit Swapper(Lane& lane) : lane_{lane} {}

  /// Returns centres that are worth a closer search, or none.
  std::vector<Point> step() {
    if (!search_ || (is_discrete() && radius_ >= lane_.best.radius)) {
      pose();
      return {};
    }
    const std::uint64_t before = lane_.budget.spent();
    const bool found = search_->run(lane_.budget, slice);
    work_left_ -= static_cast<double>(lane_.budget.spent() - before);
    if (!found && work_left_ > 0 && !search_->hopeless()) return {};

    centers_ = lane_.task.problem.fixed;
    for (const Index set : search_->chosen()) centers_.push_back(candidates_.places[set]);
    const std::vector<std::uint32_t> weights = search_->weights();
    for (std::size_t i = 0; i < samples_.size(); ++i) samples_[i].mass = weights[i];
    stuck_ = search_->hopeless() && is_discrete() && slack_ == 0;
    search_.reset();
    fill_up(lane_, centers_);
    is_discrete() ? take_as_it_is(found) : refine(found);
    return centers_;
  }

  [[nodiscard]] bool has_work() const { return !stuck_; }

 private:
  static constexpr std::uint64_t slice = 1'000'000;
  /// Sparse samples keep the model small; the gaps that solutions leave fill in what matters.
  static constexpr Density density{.line = 0.6, .area = 0.9, .corner = 0.1};
  /// Past so many samples for each centre they start afresh. Given places make no large model.
  static constexpr std::size_t most_samples = 25;
  static constexpr std::size_t most_samples_if_discrete = 200;
  static constexpr double work_per_entry = 200;
  /// The steps of the radius asked for, such that most searches succeed.
  static constexpr double ease = 0.003;
  static constexpr double tighten = 0.002;
  static constexpr double relaxing_depth = 0.012;
  /// The share of the samples' weights that the next search inherits.
  static constexpr double weight_memory = 0.6;

  [[nodiscard]] bool is_discrete() const { return lane_.task.problem.places.is_finite(); }

  void pose() {
    const Task& task = lane_.task;
    const Problem& problem = task.problem;
    radius_ = lane_.best.radius * (1 + slack_ - 1e-7);
    const std::size_t most = is_discrete() ? most_samples_if_discrete : most_samples;
    if (samples_.empty() || samples_.size() > most * task.k + 250) {
      samples_ = sample_target(problem.demand, radius_, density, 15 * task.k + 50, lane_.random);
      thin_out(samples_, radius_ * density.line / 2, 10 * task.k + 200);
      lane_.budget.spend(40 * problem.demand.edges().size());
      centers_ = lane_.best.centers;
      add_gaps(centers_, 0.98 * radius_);
    }
    drop_held(samples_, problem.fixed, radius_);
    candidates_ = MaximalDiscs::find(problem.places, samples_, radius_, lane_.budget);
    if (lane_.budget.exhausted()) return;
    std::vector<std::uint32_t> weights;
    for (const Load& sample : samples_)
      weights.push_back(1 + static_cast<std::uint32_t>(weight_memory * sample.mass));
    search_.emplace(candidates_.model, task.free_count(), nearest_candidates(), lane_.random.bits(),
                    weights);
    work_left_ = patience_ * work_per_entry * to_double(candidates_.model.entry_count() + 1000);
  }

  std::vector<Index> nearest_candidates() {
    std::vector<Index> sets;
    const SegmentTree tree{candidates_.places};
    lane_.budget.spend(200 * tree.size());
    for (std::size_t i = lane_.task.fixed_count(); i < centers_.size() && !tree.empty(); ++i) {
      sets.push_back(tree.nearest(centers_[i]).index);
    }
    std::sort(sets.begin(), sets.end());
    sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
    return sets;
  }

  void add_gaps(const std::vector<Point>& centers, double radius) {
    lane_.radius_of(centers);
    for (const Load& gap :
         worst_gaps(lane_.task.problem.demand, lane_.cells, centers.size(), radius)) {
      samples_.push_back({gap.point, gap.weight, 0});
    }
    thin_out(samples_, 1e-6 * radius_);
  }

  /// Among given places the radius falls in strides until a search fails, and then by the least
  /// step.
  void take_as_it_is(bool found) {
    lane_.offer(centers_);
    if (found) return add_gaps(centers_, radius_);
    if (slack_ == 0) patience_ *= 1.5;
    slack_ = 0;
  }

  /// The radius asked for drifts to where covers of the samples can just be found.
  void refine(bool found) {
    const double before = lane_.best.radius;
    const double radius = before * (1 - relaxing_depth);
    const Strain strain = lane_.relaxer.relax(lane_.whole, centers_,
                                              {.radius = radius, .tolerance = 1e-3}, lane_.budget);
    lane_.refine_if_promising(centers_, strain, radius);
    if (found) add_gaps(centers_, std::min(radius_, before));
    slack_ = std::clamp(slack_ + (found ? -tighten : ease), -0.05, 0.05);
    if (!found) patience_ *= 1.05;
  }

  Lane& lane_;
  Flat<Load> samples_;  // with the weights of the last search as masses
  std::vector<Point> centers_;
  Candidates candidates_;
  std::optional<SwapSearch> search_;
  double radius_ = 0;
  double slack_ = -0.02;  // the radius asked for, as a share above the best
  double patience_ = 1;
  double work_left_ = 0;
  bool stuck_ = false;
};

}  // namespace cordon::detail
