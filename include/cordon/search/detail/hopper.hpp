#pragma once

#include <cordon/search/detail/lane.hpp>
#include <cordon/search/detail/lattice.hpp>
#include <cordon/search/detail/samples.hpp>
#include <cordon/search/detail/starts.hpp>
#include <cordon/search/detail/strips.hpp>
#include <cordon/search/detail/walker.hpp>

#include <algorithm>
#include <array>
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
      : lane_{lane}, outline_{outline}, lattices_{lane.task, outline}, walker_{lane}, local_{lane},
        scene_{&lane.task.problem, pieces_of(outline.chains()), lane.task.fixed_count(), lane.task.leashes} {}

  /// The next tour starts from here.
  void suggest(std::vector<Point> centers) { suggestion_ = std::move(centers); }

  void step() {
    if (draws_left_ > 0) return draw_lattice();
    if (steps_left_ <= 0 || walker_.strain().energy == 0) return plan_tour();
    --steps_left_;
    if (is_large() ? walk_windows() : walker_.step(heat_)) consider();
  }

 private:
  static constexpr double least_depth = 0.005;
  static constexpr double most_depth = 0.05;
  static constexpr double least_heat = 0.05;
  static constexpr double most_heat = 1.0;
  static constexpr double patience_per_center = 3;
  static constexpr double least_patience = 30;
  static constexpr double fresh_share = 0.5;
  static constexpr double lattice_share = 0.8;
  static constexpr double lattice_draws = 30;
  static constexpr double most_for_one_scene = 160;
  static constexpr double window_reach = 4.5;
  static constexpr double steps_per_window = 12;
  static constexpr double centers_per_window = 40;
  static constexpr double probe_line = 0.5;
  static constexpr double probe_area = 0.6;

  [[nodiscard]] bool is_large() const {
    return to_double(lane_.task.free_count()) > most_for_one_scene && lane_.task.leashes.empty();
  }

  double log_uniform(double low, double high) { return low * std::pow(high / low, lane_.random.unit()); }

  void plan_tour() {
    const Task& task = lane_.task;
    radius_ = lane_.best.radius * (1 - log_uniform(least_depth, most_depth));
    heat_ = log_uniform(least_heat, most_heat);
    if (std::abs(radius_ / probed_radius_ - 1) > 0.2) {
      probed_radius_ = radius_;
      probes_ = sample_target(task.problem.demand, radius_, {probe_line, probe_area, 0.2}, 20 * task.k, lane_.random);
      thin_out(probes_, 0.3 * radius_);
      Strips::arrange(probes_, radius_);
      lane_.budget.spend(200 * probes_.size() + 40 * task.problem.demand.edges().size());
    }
    const bool first = tours_++ == 0;
    const bool fresh = task.leashes.empty() && lane_.random.chance(fresh_share);
    if (lattices_.suit() && (first || (fresh && lane_.random.chance(lattice_share)))) {
      draws_left_ = static_cast<int>(lattice_draws);
      drawn_energy_ = infinity;
    } else if (!suggestion_.empty() && fresh) {
      begin_tour(std::exchange(suggestion_, {}));
    } else if (fresh && !first && !is_large()) {
      std::vector<Point> centers = task.problem.fixed;
      while (centers.size() < (task.k + 1) / 2 + task.fixed_count() / 2) {
        centers.push_back(probes_[lane_.random.below(probes_.size())].point);
      }
      fill_up(lane_, centers);
      centers.resize(task.k, centers.back());
      begin_tour(std::move(centers));
    } else {
      begin_tour(lane_.best.centers);
    }
  }

  void draw_lattice() {
    std::vector<Point> centers = lattices_.draw(lane_.random, lane_.budget);
    fill_up(lane_, centers);
    centers.resize(lane_.task.k, centers.back());
    if (is_large()) lane_.offer(centers);  // in a rectangle it may need no relaxing
    const RelaxPlan plan{.radius = radius_, .tolerance = 3e-3, .goal = drawn_energy_, .most_steps = is_large() ? 25U : 200U};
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
      steps_left_ = is_large() ? 4 : least_patience + patience_per_center * to_double(lane_.task.free_count());
    }
    if (reachable_radius(strain, radius_) >= lane_.best.radius) return;
    // A walk comes back to the same minima often, and their energies tell them apart.
    for (const double energy : tried_) {
      if (std::abs(energy - strain.energy) <= 1e-3 * energy) return;
    }
    tried_.push_back(strain.energy);
    const double before = lane_.best.radius;
    lane_.refine_if_promising(walker_.centers(), strain, radius_);
#ifdef TRACE
    if (lane_.best.radius < before) std::printf("hop %.0fM tour %zu depth %.4f heat %.2f -> %.7f\n", lane_.budget.spent()/1e6, tours_, 1 - radius_/before, heat_, lane_.best.radius);
#endif
    if (lane_.best.radius < before && radius_ > lane_.best.radius * (1 - least_depth / 2)) {
      radius_ = lane_.best.radius * (1 - log_uniform(least_depth, most_depth));
      walker_.begin(scene_, probes_, lane_.best.centers, radius_);
      lowest_energy_ = walker_.strain().energy;
    }
  }

  /// Among many centres a move is felt only nearby, so only those near a gap and an idle centre move.
  bool walk_windows() {
    std::vector<Point> centers = walker_.centers();
    const auto count = static_cast<std::size_t>(to_double(centers.size()) / centers_per_window);
    for (std::size_t i = 0; i < count && walker_.strain().excess > 0 && !lane_.budget.exhausted(); ++i) {
      walk_window(centers, {walker_.some_gap().point, centers[walker_.some_idle_center()]});
    }
    walker_.begin(scene_, probes_, std::move(centers), radius_);
    return true;
  }

  void walk_window(std::vector<Point>& centers, const std::array<Point, 2>& foci) {
    const double reach = radius_ / lane_.task.problem.demand.least_weight();
    const auto within = [&](Point p, double radii) {
      return std::min(distance2(p, foci[0]), distance2(p, foci[1])) < square(radii * reach);
    };
    std::vector<Point> near;
    std::vector<std::size_t> moving;
    for (std::size_t i = 0; i < centers.size(); ++i) {
      if (!within(centers[i], window_reach + 3.2)) continue;
      if (i >= scene_.frozen && within(centers[i], window_reach)) {
        moving.push_back(i);
      } else {
        near.push_back(centers[i]);
      }
    }
    if (moving.empty()) return;
    Scene window{.problem = scene_.problem, .frozen = near.size()};
    for (const Point focus : foci) window.windows.push_back({focus, (window_reach + 2) * reach});
    window.pieces = outline_.pieces_in(window.windows);
    std::vector<Load> probes;
    for (const Load& probe : probes_) {
      if (within(probe.point, window_reach + 1)) probes.push_back(probe);
    }
    lane_.budget.spend(2 * (probes_.size() + centers.size()));
    for (const std::size_t i : moving) near.push_back(centers[i]);

    local_.begin(window, probes, std::move(near), radius_);
    for (int i = 0; i < static_cast<int>(steps_per_window); ++i) local_.step(heat_ / 4);
    for (std::size_t i = 0; i < moving.size(); ++i) centers[moving[i]] = local_.centers()[window.frozen + i];
  }

  Lane& lane_;
  const Outline& outline_;
  Lattices lattices_;
  Walker walker_;
  Walker local_;
  Scene scene_;
  std::vector<Load> probes_;
  double probed_radius_ = infinity;
  std::vector<Point> suggestion_;
  std::vector<Point> drawn_;
  double drawn_energy_ = infinity;
  int draws_left_ = 0;
  std::size_t tours_ = 0;
  double radius_ = 0;
  double heat_ = 0;
  double steps_left_ = 0;
  double lowest_energy_ = infinity;
  std::vector<double> tried_;
};

}  // namespace cordon::detail
