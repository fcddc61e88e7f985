#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/search/detail/lane.hpp>
#include <cordon/search/detail/lattice.hpp>
#include <cordon/search/detail/samples.hpp>
#include <cordon/search/detail/starts.hpp>
#include <cordon/search/detail/strips.hpp>
#include <cordon/search/detail/walker.hpp>
#include <cordon/search/detail/window.hpp>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Searches the continuous plane in tours. Each starts from the best cover or afresh, at a radius a
/// little under the best, walks until it stops gaining, and refines whatever might be a record.
class Hopper {
 public:
  Hopper(Lane& lane, const Outline& outline)
      : lane_{lane},
        outline_{outline},
        lattices_{lane.task, outline},
        walker_{lane},
        local_{lane},
        scene_{&lane.task.problem, pieces_of(outline.chains()), lane.task.fixed_count(),
               lane.task.leashes} {}

  /// The next tour starts from here.
  void suggest(std::vector<Point> centers) { suggestion_ = std::move(centers); }

  void step() {
    if (draws_left_ > 0) return draw_lattice();
    if (steps_left_ == 0 || walker_.strain().energy == 0) return plan_tour();
    --steps_left_;
    if (is_large()) walk_windows();
    if (is_large() || walker_.step(heat_)) consider();
  }

 private:
  /// How far under the best radius a tour runs. Deeper, the energy is smoother but says less of the
  /// radius. Each tour draws its depth and its heat, since no one value suits all sites.
  static constexpr double least_depth = 0.003;
  static constexpr double most_depth = 0.03;
  static constexpr double least_heat = 0.15;
  static constexpr double most_heat = 1.0;
  /// Many short tours from new starts beat few long ones.
  static constexpr double fresh_share = 0.6;
  static constexpr double lattice_share = 0.8;
  static constexpr int lattice_draws = 16;
  /// With more centres than this, a window is cheaper than relaxing them all.
  static constexpr std::size_t most_for_one_scene = 160;
  static constexpr std::size_t centers_per_window = 40;
  static constexpr Density probe_density{.line = 0.5, .area = 0.6, .corner = 0.2};

  [[nodiscard]] bool is_large() const {
    return lane_.task.free_count() > most_for_one_scene && lane_.task.leashes.empty();
  }

  /// While the best cover is still rough, deep and short tours mend it fastest.
  [[nodiscard]] bool is_young() const {
    return lane_.budget.spent() < 500'000 * lane_.task.k && !is_large();
  }

  /// How many steps without a gain end a tour.
  [[nodiscard]] std::size_t patience() const {
    if (is_large()) return 4;
    return (30 + 3 * lane_.task.free_count() / 2) / (is_young() ? 3 : 1);
  }

  void choose_radius() {
    radius_ = lane_.best.radius * (1 - (is_young() ? 4 : 1) * log_uniform(least_depth, most_depth));
  }

  double log_uniform(double low, double high) {
    return low * std::pow(high / low, lane_.random.unit());
  }

  void plan_tour() {
    const Task& task = lane_.task;
    choose_radius();
    heat_ = log_uniform(least_heat, most_heat);
    if (std::abs(radius_ / probed_radius_ - 1) > 0.2) {
      probed_radius_ = radius_;
      probes_ =
          sample_target(task.problem.demand, radius_, probe_density, 20 * task.k, lane_.random);
      thin_out(probes_, 0.3 * radius_);
      const Strips arranged{probes_, radius_};  // so that each probe lies near the one before
      lane_.budget.spend(200 * probes_.size() + 40 * task.problem.demand.edges().size());
    }
    const bool first = tours_++ == 0;
    const bool fresh =
        task.leashes.empty() && lane_.random.chance(is_young() ? fresh_share / 2 : fresh_share);
    if (lattices_.suit(lane_.best.radius) &&
        (first || (fresh && lane_.random.chance(lattice_share)))) {
      draws_left_ = is_large() ? 2 * lattice_draws : lattice_draws;
      drawn_energy_ = infinity;
    } else if (!suggestion_.empty() && fresh) {
      begin_tour(std::exchange(suggestion_, {}));
    } else if (fresh && !first && !is_large()) {
      std::vector<Point> centers = task.problem.fixed;
      while (centers.size() < (task.k + 1) / 2 + task.fixed_count() / 2) {
        centers.push_back(probes_[lane_.random.below(probes_.size())].point);
      }
      fill_up(lane_, centers);
      begin_tour(std::move(centers));
    } else {
      begin_tour(lane_.best.centers);
    }
  }

  void draw_lattice() {
    std::vector<Point> centers = lattices_.draw(lane_.random, lane_.budget);
    fill_up(lane_, centers);
    if (is_large()) lane_.offer(centers);  // in a rectangle it may need no relaxing
    const RelaxPlan plan{.radius = radius_,
                         .tolerance = 3e-3,
                         .goal = drawn_energy_,
                         .most_steps = is_large() ? 25U : 200U};
    const double energy = lane_.relaxer.relax(scene_, centers, plan, lane_.budget).energy;
    if (energy < drawn_energy_) {
      drawn_energy_ = energy;
      drawn_ = std::move(centers);
    }
    if (energy == 0 || --draws_left_ == 0) {
      draws_left_ = 0;
      begin_tour(drawn_);
    }
  }

  void begin_tour(std::vector<Point> centers) {
    walker_.begin(scene_, probes_, std::move(centers), radius_);
    lowest_energy_ = infinity;
    tried_.clear();
    consider();
  }

  void consider() {
    const Strain& strain = walker_.strain();
    if (strain.energy < lowest_energy_ * 0.997) {
      lowest_energy_ = strain.energy;
      steps_left_ = patience();
    }
    if (reachable_radius(strain, radius_) >= lane_.best.radius) return;
    // A walk comes back to the same minima often, and their energies tell them apart.
    for (const double energy : tried_) {
      if (std::abs(energy - strain.energy) <= 1e-3 * energy) return;
    }
    tried_.push_back(strain.energy);
    const double before = lane_.best.radius;
    lane_.refine_if_promising(walker_.centers(), strain, radius_);
    if (lane_.best.radius < before && radius_ > lane_.best.radius * (1 - least_depth / 2)) {
      choose_radius();
      walker_.begin(scene_, probes_, lane_.best.centers, radius_);
      lowest_energy_ = walker_.strain().energy;
    }
  }

  /// One round of windows, each about a gap and an idle centre, and then a relaxation of all.
  void walk_windows() {
    std::vector<Point> centers = walker_.centers();
    for (std::size_t i = 0; i < centers.size() / centers_per_window; ++i) {
      if (walker_.strain().excess == 0 || lane_.budget.exhausted()) break;
      const Point gap = walker_.some_gap().point;
      walk_window(local_, outline_, probes_, {gap, centers[walker_.some_idle_center()]}, radius_,
                  heat_ / 4, centers);
    }
    walker_.begin(scene_, probes_, std::move(centers), radius_);
  }

  Lane& lane_;
  const Outline& outline_;
  Lattices lattices_;
  Walker walker_;
  Walker local_;
  Scene scene_;
  Flat<Load> probes_;
  double probed_radius_ = infinity;
  std::vector<Point> suggestion_;
  std::vector<Point> drawn_;
  double drawn_energy_ = infinity;
  int draws_left_ = 0;
  std::size_t tours_ = 0;
  double radius_ = 0;
  double heat_ = 0;
  std::size_t steps_left_ = 0;
  double lowest_energy_ = infinity;
  Flat<double> tried_;
};

}  // namespace cordon::detail
