#pragma once

// Basin hopping (Wales and Doye, J. Phys. Chem. A 101, 1997) on the penalty for what discs miss.

#include <cordon/geometry/detail/problem/random_samples.hpp>
#include <cordon/geometry/detail/problem/sample_index.hpp>
#include <cordon/search/detail/improve/deferred_refinement.hpp>
#include <cordon/search/detail/improve/metropolis_walk.hpp>
#include <cordon/search/detail/improve/neighbourhood_walk.hpp>
#include <cordon/search/detail/refine/worker.hpp>
#include <cordon/search/detail/start/lattice.hpp>
#include <cordon/search/detail/start/starts.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Searches the continuous plane in runs. Each starts from the best cover or afresh, at a radius a
/// little under the best, walks until it stops gaining, and refines whatever might be a record.
class BasinHopping {
 public:
  BasinHopping(Worker& worker, const Outline& outline)
      : worker_{worker},
        outline_{outline},
        lattices_{worker.task, outline},
        walk_{worker},
        local_{worker},
        refinement_{worker},
        subproblem_{&worker.task.problem, pieces_of(outline.chains()), worker.task.fixed_count()} {}

  /// The task has changed. The probes are kept.
  void restart() {
    subproblem_.move_limits = worker_.task.move_limits;
    suggestion_.clear();
    draws_left_ = 0;
    runs_ = steps_left_ = 0;
    drawn_once_ = false;
    refinement_.restart();
  }

  /// The next run starts from here.
  void suggest(std::vector<Point> centers) { suggestion_ = std::move(centers); }

  void step() {
    if (refinement_.is_due(is_young())) return refinement_.refine();
    if (draws_left_ > 0) return draw_lattice();
    if (steps_left_ == 0 || walk_.penalty().energy == 0) return plan_run();
    --steps_left_;
    if (is_large()) walk_neighbourhoods();
    if (is_large() || walk_.step(temperature_)) consider();
  }

 private:
  /// How far under the best radius a run stays. Deeper, the energy is smoother but says less of the
  /// radius. Each run draws its depth and its temperature, since no one value suits all sites.
  static constexpr double least_depth = 0.003;
  static constexpr double most_depth = 0.03;
  static constexpr double least_young_depth = 0.045;
  static constexpr double most_young_depth = 0.07;
  static constexpr double least_temperature = 0.15;
  static constexpr double most_temperature = 1.0;
  /// Many short runs from new starts beat few long ones.
  static constexpr double fresh_share = 0.6;
  static constexpr double young_fresh_share = 0.08;
  static constexpr double young_cooling = 0.4;
  static constexpr double lattice_share = 0.8;
  static constexpr int lattice_draws = 16;
  /// With more centres than this, a neighbourhood is cheaper than moving them all.
  static constexpr std::size_t most_for_one_subproblem = 160;
  static constexpr std::size_t centers_per_neighbourhood = 40;
  static constexpr Density probe_density{.line = 0.5, .area = 0.6, .corner = 0.2};

  [[nodiscard]] bool is_large() const {
    return worker_.task.free_count() > most_for_one_subproblem && worker_.task.move_limits.empty();
  }

  /// While the best cover is still rough, deep and short runs mend it fastest.
  [[nodiscard]] bool is_young() const { return worker_.is_young() && !is_large(); }

  /// How many steps without a gain end a run.
  [[nodiscard]] std::size_t patience() const {
    if (is_large()) return 4;
    return (30 + 3 * worker_.task.free_count() / 2) / (is_young() ? 3 : 1);
  }

  void choose_radius() {
    radius_ = refinement_.likely_radius() *
              (1 - (is_young() ? log_uniform(least_young_depth, most_young_depth)
                               : log_uniform(least_depth, most_depth)));
  }

  double log_uniform(double low, double high) {
    return low * std::pow(high / low, worker_.random.unit());
  }

  void plan_run() {
    const Task& task = worker_.task;
    choose_radius();
    temperature_ =
        log_uniform(least_temperature, most_temperature) * (is_young() ? young_cooling : 1);
    if (std::abs(radius_ / probed_radius_ - 1) > 0.2) {
      probed_radius_ = radius_;
      probes_ =
          sample_target(task.problem.demand, radius_, probe_density, 20 * task.k, worker_.random);
      thin_out(probes_, 0.3 * radius_);
      const SampleIndex arranged{probes_, radius_};  // so that each probe lies near the one before
      worker_.budget.spend(200 * probes_.size() + 40 * task.problem.demand.edges().size());
    }
    if (is_large() && worker_.budget.is_out_of_time()) return;
    const bool first = runs_++ == 0;
    const bool fresh = task.move_limits.empty() &&
                       worker_.random.chance(is_young() ? young_fresh_share : fresh_share);
    domain_ = lattices_.domain_for(worker_.best.radius);
    if (domain_ && !is_young() &&
        (!std::exchange(drawn_once_, true) || (fresh && worker_.random.chance(lattice_share)))) {
      draws_left_ = is_large() ? 2 * lattice_draws : lattice_draws;
      drawn_energy_ = infinity;
    } else if (!suggestion_.empty() && fresh) {
      begin_run(std::exchange(suggestion_, {}));
    } else if (fresh && !first && !is_large()) {
      std::vector<Point> centers = task.problem.fixed;
      while (centers.size() < (task.k + 1) / 2 + task.fixed_count() / 2) {
        centers.push_back(probes_[worker_.random.below(probes_.size())].point);
      }
      fill_up(worker_, centers);
      begin_run(std::move(centers));
    } else {
      begin_run(refinement_.likely_centers());
    }
  }

  void draw_lattice() {
    std::vector<Point> centers = lattices_.draw(*domain_, worker_.random, worker_.budget);
    if (worker_.budget.is_out_of_time()) return;
    fill_up(worker_, centers);
    if (is_large()) worker_.offer(centers);  // in a rectangle it may need no descent
    if (worker_.budget.is_out_of_time()) return;
    const DescentPlan plan{.radius = radius_,
                           .tolerance = 3e-3,
                           .goal = drawn_energy_,
                           .most_steps = is_large() ? 25U : 200U};
    const double energy =
        worker_.descent.minimize(subproblem_, centers, plan, worker_.budget).energy;
    if (energy < drawn_energy_) {
      drawn_energy_ = energy;
      drawn_ = std::move(centers);
    }
    if (energy == 0 || --draws_left_ == 0) {
      draws_left_ = 0;
      begin_run(drawn_);
    }
  }

  void begin_run(std::vector<Point> centers) {
    walk_.begin(subproblem_, probes_, std::move(centers), radius_);
    lowest_energy_ = infinity;
    tried_.clear();
    consider();
  }

  void consider() {
    const Penalty& penalty = walk_.penalty();
    if (penalty.energy < lowest_energy_ * 0.997) {
      lowest_energy_ = penalty.energy;
      steps_left_ = patience();
    }
    if (reachable_radius(penalty, radius_) >= worker_.best.radius) return;
    // A walk comes back to the same minima often, and their energies tell them apart.
    for (const double energy : tried_) {
      if (std::abs(energy - penalty.energy) <= 1e-3 * energy) return;
    }
    tried_.push_back(penalty.energy);
    const double before = refinement_.likely_radius();
    refinement_.offer(walk_.centers(), penalty, radius_);
    if (refinement_.is_due(is_young())) refinement_.refine();
    const double likely = refinement_.likely_radius();
    if (likely < before && radius_ > likely * (1 - least_depth / 2)) {
      choose_radius();
      walk_.begin(subproblem_, probes_, refinement_.likely_centers(), radius_);
      lowest_energy_ = walk_.penalty().energy;
    }
  }

  /// One round of neighbourhoods, each about a gap and an idle centre, and then a descent of all.
  void walk_neighbourhoods() {
    std::vector<Point> centers = walk_.centers();
    for (std::size_t i = 0; i < centers.size() / centers_per_neighbourhood; ++i) {
      if (walk_.penalty().excess == 0 || worker_.budget.exhausted()) break;
      const Point gap = walk_.some_gap().point;
      walk_neighbourhood(local_, outline_, probes_, {gap, centers[walk_.some_idle_center()]},
                         radius_, temperature_ / 4, centers);
    }
    walk_.begin(subproblem_, probes_, std::move(centers), radius_);
  }

  Worker& worker_;
  const Outline& outline_;
  Lattices lattices_;
  std::optional<Lattices::Domain> domain_;
  MetropolisWalk walk_;
  MetropolisWalk local_;
  DeferredRefinement refinement_;
  Subproblem subproblem_;
  std::vector<Sample> probes_;
  double probed_radius_ = infinity;
  std::vector<Point> suggestion_;
  std::vector<Point> drawn_;
  double drawn_energy_ = infinity;
  int draws_left_ = 0;
  bool drawn_once_ = false;
  std::size_t runs_ = 0;
  double radius_ = 0;
  double temperature_ = 0;
  std::size_t steps_left_ = 0;
  double lowest_energy_ = infinity;
  std::vector<double> tried_;
};

}  // namespace cordon::detail
