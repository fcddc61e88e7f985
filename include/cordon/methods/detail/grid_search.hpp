#pragma once

// The grid ILP's search on the radius, in local coordinates.

#include <cordon/detail/budget.hpp>
#include <cordon/errors.hpp>
#include <cordon/methods/detail/clustering.hpp>
#include <cordon/methods/detail/farthest_first.hpp>
#include <cordon/methods/detail/grid_builder.hpp>
#include <cordon/methods/detail/grid_problem.hpp>
#include <cordon/setcover/detail/reduction.hpp>
#include <cordon/setcover/solver.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace cordon::detail {

using SolveFunction =
    std::function<setcover::Answer(const setcover::Model&, const setcover::Question&)>;

class GridSearch {
 public:
  /// `question` has the number of free sensors, and the time limit of the whole search.
  GridSearch(const Problem& problem, const GridProblem& grid, SolveFunction solve,
             setcover::Question question)
      : grid_{grid},
        solve_{std::move(solve)},
        question_{std::move(question)},
        time_limit_{question_.time_limit},
        budget_{timed_budget(time_limit_, question_.stop)} {
    const Clustering start = farthest_first(grid.samples.points, question_.limit, problem.fixed);
    for (const Point p : start.centers) centers_.push_back(grid.candidate_near(p));
    radius_ = grid.radius_of(centers_);
    const double least_weight =
        *std::min_element(grid.samples.weights.begin(), grid.samples.weights.end());
    proved_ = question_.limit == 0 ? radius_ : std::min(radius_, least_weight * start.radius / 2);
  }

  /// Bisects until the radius is known to `tolerance`. A radius that the solver leaves undecided
  /// counts as too small, and is tried again with more time while the time limit has some left.
  /// Returns whether the proved bound came within `tolerance`.
  bool run(double tolerance) {
    constexpr double first_slice = 1.0 / 40;  // lets several probes time out in the first round
    const auto near = [&](double low) {
      return radius_ - low <= std::max(tolerance, fuzz * radius_ + 1e-14);
    };
    for (double slice = first_slice; !near(proved_); slice = std::min(3 * slice, 1.0)) {
      for (double low = proved_; !near(low) && !budget_.exhausted_now();) {
        low = std::max(low, probe((low + radius_) / 2, slice));
      }
      if (!time_limit_ || slice == 1 || budget_.exhausted_now()) break;
    }
    return near(proved_);
  }

  [[nodiscard]] const std::vector<Point>& centers() const { return centers_; }
  /// On the samples.
  [[nodiscard]] double radius() const { return radius_; }
  /// No choice of candidates covers the samples with less.
  [[nodiscard]] double proved() const {
    return proved_ >= radius_ * (1 - fuzz) ? radius_ : proved_;
  }

 private:
  /// Many distances on a grid are equal but for rounding.
  static constexpr double fuzz = 1e-9;

  [[nodiscard]] std::chrono::duration<double> time_left() const {
    const std::chrono::duration<double> passed = Budget::Clock::now() - started_;
    return *time_limit_ - std::min(passed, *time_limit_);
  }

  /// Returns the radius below which the search need not look again, or 0 after a success.
  double probe(double radius, double slice) {
    GridBuilder builder{grid_, radius, budget_};
    builder.drop_dominated_cells();
    GridInstance instance = builder.build();
    const Reduction reduction = reduce(std::move(instance.model), budget_);
    if (budget_.exhausted_now()) return 0;

    std::vector<Point> candidates;
    for (const std::uint32_t set : reduction.sets) candidates.push_back(instance.candidates[set]);
    const SegmentTree tree{candidates};
    question_.hint.clear();
    for (std::size_t i = 0; i < centers_.size() && !tree.empty(); ++i) {
      question_.hint.push_back(tree.nearest(centers_[i]).index);
    }
    if (time_limit_) question_.time_limit = std::min(slice * *time_limit_, time_left());
    const setcover::Answer answer = solve_(reduction.model, question_);

    const double next = std::max(radius, instance.changes_at);
    if (answer.verdict == setcover::Verdict::infeasible) proved_ = std::min(next, radius_);
    if (answer.verdict != setcover::Verdict::feasible) return next;
    if (answer.sets.size() > question_.limit || !reduction.model.is_cover(answer.sets)) {
      throw InvalidInput{
          "the solver answered feasible, but its sets are no cover within the limit"};
    }
    centers_.clear();
    for (const std::uint32_t set : answer.sets) centers_.push_back(candidates[set]);
    radius_ = grid_.radius_of(centers_);
    return 0;
  }

  const GridProblem& grid_;
  SolveFunction solve_;
  setcover::Question question_;
  std::optional<std::chrono::duration<double>> time_limit_;
  Budget::Clock::time_point started_ = Budget::Clock::now();
  Budget budget_;
  std::vector<Point> centers_;
  double radius_ = 0;
  double proved_ = 0;
};

/// A bound for the continuous problem, from Gonzalez's points on the target. `worst` is a point
/// that is hard to cover; under rules on places, it alone may prove more.
inline Bound grid_bound(const Problem& problem, std::size_t k, const Witness& worst) {
  const Demand& demand = problem.demand;
  const SampleSet samples = samples_on_target(demand, spacing_for(demand, 16 * k + 1000));
  Clustering far = farthest_first(samples.points, k - problem.fixed.size(), problem.fixed);
  far.centers.push_back(far.farthest);
  Bound bound = separation_bound(far.centers, far.radius * demand.least_weight());
  if (!problem.places.anywhere() || demand.has_priorities() || !problem.fixed.empty()) {
    constexpr double tolerance = 1e-3;
    Budget budget{200'000'000};  // the bound is a courtesy, and must not outlast the search
    const double upper = std::sqrt(worst.need2);
    std::vector<Load> loads;
    for (const Point p : far.centers) {
      loads.push_back(
          {p, std::max(demand.least_weight(), demand.weight_near(p, touch_distance({p, p}))), 1});
    }
    bound = stronger(
        proved_bound(problem, {{worst.point, worst.weight, 1}}, k, upper, tolerance, budget),
        std::move(bound));
    bound = stronger(proved_bound(problem, std::move(loads), k, upper, tolerance, budget),
                     std::move(bound));
  }
  return stronger(std::move(bound), area_bound(demand, k));
}

}  // namespace cordon::detail
