#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/search/detail/lane.hpp>
#include <cordon/search/detail/relaxer.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Walks from one local minimum of the energy to the next: it perturbs the centres, relaxes them,
/// and keeps the result if the energy is about as low or lower.
class Walker {
 public:
  explicit Walker(Lane& lane) : lane_{lane} {}

  /// `probes` are samples of the scene's target, by which a centre's use is judged. The scene and
  /// the probes must stay until the next call.
  void begin(const Scene& scene, std::span<const Load> probes, std::vector<Point> centers,
             double radius) {
    scene_ = &scene;
    probes_ = probes;
    radius_ = radius;
    centers_ = std::move(centers);
    strain_ = lane_.relaxer.relax(scene, centers_, {.radius = radius, .tolerance = settled},
                                  lane_.budget);
    survey();
  }

  /// Returns whether it moved to another minimum. `heat` is the usual rise in energy that it takes,
  /// as a share of the energy of one centre.
  bool step(double heat) {
    if (gaps_.empty()) return false;
    trial_ = centers_;
    perturb();
    const double share = strain_.energy / to_double(centers_.size() - scene_->frozen);
    const double goal = strain_.energy - heat * share * std::log(1 - lane_.random.unit());
    const Strain strain = lane_.relaxer.relax(
        *scene_, trial_,
        {.radius = radius_, .tolerance = settled, .goal = goal, .trust = trust, .most_steps = 300},
        lane_.budget);
    if (strain.energy > goal) return false;
    const bool is_new = std::abs(strain.energy - strain_.energy) > 3 * settled * strain_.energy;
    std::swap(centers_, trial_);
    strain_ = strain;
    survey();
    return is_new;
  }

  [[nodiscard]] const std::vector<Point>& centers() const { return centers_; }
  [[nodiscard]] const Strain& strain() const { return strain_; }
  [[nodiscard]] Lane& lane() { return lane_; }

  /// A witness, by the odds of its excess. There must be one.
  [[nodiscard]] Load some_gap() {
    const double at = lane_.random.unit() * gaps_.back().mass;
    return *std::partition_point(gaps_.begin(), gaps_.end() - 1,
                                 [&](const Load& gap) { return gap.mass < at; });
  }

  /// A free centre that little depends on.
  [[nodiscard]] std::size_t some_idle_center() {
    const std::size_t free = centers_.size() - scene_->frozen;
    std::size_t idlest = scene_->frozen + lane_.random.below(free);
    // From any centre to the idlest of all, since use is only a guess.
    const auto draws = static_cast<std::size_t>(std::pow(to_double(free), lane_.random.unit()));
    for (std::size_t draw = 1; draw < draws; ++draw) {
      const std::size_t other = scene_->frozen + lane_.random.below(free);
      if (use_[other] < use_[idlest]) idlest = other;
    }
    return idlest;
  }

 private:
  /// Minima need only be told apart, so they are found loosely and with few rebuilds.
  static constexpr double settled = 2e-3;
  static constexpr double trust = 0.35;
  /// The other moves shake a neighbourhood, which mends less but escapes where no centre is idle.
  static constexpr double relocation_share = 0.75;
  static constexpr double idle_shake_share = 0.3;
  /// How much the force on a centre adds to its use, beside the hole that it would leave.
  static constexpr double force_weight = 5;

  /// Notes where the gaps are, and how wide a hole each centre would leave.
  void survey() {
    const Stress& stress = lane_.relaxer.stress();
    gaps_.clear();
    use_.assign(centers_.size(), 0.0);
    double sum = 0;
    stress.for_each_term(centers_, [&](const auto& term) {
      const double excess = term.need2 - square(radius_);
      if (excess <= 0) return;
      sum += excess;
      gaps_.push_back({centers_[term.cells[0]] - term.arms[0], std::sqrt(term.weight2), sum});
      for (std::size_t i = 0; i < term.cells.size(); ++i)
        use_[term.cells[i]] += force_weight * excess * term.shares[i];
    });
    const Cells& cells = stress.cells();
    Index cell = cells.any_cell();
    for (const Load& probe : probes_) {
      cell = cells.cell_of(probe.point, cell);
      double second2 = 1e100;  // finite, for a centre that is alone
      for (const Index other : cells.neighbours(cell)) {
        second2 = std::min(second2, distance2(probe.point, centers_[other]));
      }
      use_[cell] += positive(square(probe.weight) * second2 - square(radius_));
    }
    lane_.budget.spend(45 * probes_.size() + 20 * gaps_.size());
  }

  Point jolt(double size) {
    const double length = size * std::sqrt(lane_.random.unit());
    return length * direction(lane_.random.between(0, 2 * std::numbers::pi));
  }

  void perturb() {
    Random& random = lane_.random;
    const Load gap = some_gap();
    const double reach = radius_ / gap.weight;
    if (random.chance(relocation_share)) {
      const Point place = gap.point + jolt(0.3 * reach);
      trial_[some_idle_center()] = place;
      return;
    }
    const Point focus = random.chance(idle_shake_share) ? trial_[some_idle_center()] : gap.point;
    const double width = reach * random.between(1.5, 4);
    const double size = reach * random.between(0.3, 0.7);
    for (std::size_t i = scene_->frozen; i < trial_.size(); ++i) {
      if (distance2(trial_[i], focus) < square(width)) trial_[i] = trial_[i] + jolt(size);
    }
  }

  Lane& lane_;
  const Scene* scene_ = nullptr;
  std::span<const Load> probes_;
  double radius_ = 0;
  std::vector<Point> centers_;
  std::vector<Point> trial_;
  Strain strain_;
  Flat<Load> gaps_;  // with the running sum of their excesses as the mass
  Flat<double> use_;
};

}  // namespace cordon::detail
