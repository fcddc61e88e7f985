#pragma once

// Answers the three questions about real sensors: the cheapest cover, the most that k can see, and
// the least scale with which k cover.

#include <cordon/geometry/detail/result/conclude.hpp>
#include <cordon/geometry/detail/result/walking_order.hpp>
#include <cordon/search/min_count.hpp>
#include <cordon/search/min_radius.hpp>
#include <cordon/sensing/detail/start/lattice_start.hpp>
#include <cordon/sensing/detail/start/rectangle_start.hpp>
#include <cordon/sensing/detail/schedule/pose_team.hpp>
#include <cordon/sensing/detail/schedule/refusals.hpp>
#include <cordon/sensing/detail/schedule/setting.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

class Questions {
 public:
  Questions(const Problem& problem, std::span<const Sensor> catalogue, const Goal& goal,
            const SearchOptions& options)
      : problem_{problem},
        catalogue_{catalogue.begin(), catalogue.end()},
        goal_{goal},
        options_{options},
        budget_{options} {
    check_goal(goal);
    if (options.max_move)
      throw InvalidInput{"max_move works only with plain discs that see through walls"};
  }

  Placement cheapest() {
    refuse_too_many();
    const Setting setting{problem_, catalogue_, goal_.fixed, affordable_scale()};
    PoseTask task = task_for(setting, catalogue_, goal_, true);
    task.range_margin = options_.range_margin;
    const PoseOutcome outcome =
        cheapest_cover(setting, task, 1, budget_.is_timed() && goal_.share == 1 ? 0.97 : 1);
    if (!outcome.solution.exists()) throw refusal_of(outcome, task, goal_, catalogue_);
    Placement placement = placement_of(setting, outcome);
    const double fixed_cost = placement.cost - outcome.solution.objective;
    const double bound = checked_bound(outcome.bound.objective, outcome.solution.objective);
    placement.cost_lower_bound =
        bound < outcome.solution.objective * (1 - 1e-9) ? fixed_cost + bound : placement.cost;
    placement.k_lower_bound =
        setting.posts.size() + static_cast<std::size_t>(std::ceil(
                                   bound / *std::ranges::max_element(task.prices) * (1 - 1e-9)));
    if (goal_.share == 1)
      placement.sensors_for_last_percent = sensors_for_last_percent(task, outcome.solution);
    return placement;
  }

  Placement most_seen(std::size_t k) {
    if (goal_.share < 1)
      throw InvalidInput{
          "k sensors of a given size see as much as they can, so a share does not go with that"};
    const Setting setting{problem_, catalogue_, goal_.fixed, affordable_scale()};
    PoseTask task = task_for(setting, catalogue_, goal_, false);
    task.aim = Aim::most_seen;
    task.max_price = to_double(free_count(k, setting));
    budget_.add_work_for(k, work_factor);
    PoseTeam::Start start{start_poses(setting, goal_, options_.start), 1, k};
    if (start.posts.empty() && are_plain_discs()) {
      // Discs that can cover it all are placed far better by the solver that is made for that.
      const Cover<Point> cover = min_radius(problem_, k, options_for_discs());
      if (cover.radius < 1.15 * catalogue_[0].range)
        start.posts = start_poses(setting, {}, cover.centers);
    }
    return placement_of(setting, PoseTeam::run(task, start, budget_, 1));
  }

  Placement least_range(std::size_t k) {
    check_count(problem_, k);
    for (Sensor& sensor : catalogue_) {
      if (sensor.range < infinity || !sensor.footprint.empty()) continue;
      if (catalogue_.size() > 1)
        throw InvalidInput{
            "to find the least size of a catalogue, each type needs a range or a footprint"};
      sensor.range = problem_.scaling.to_world(1.0);
    }
    const double shortest = shortest_reach();
    const std::vector<Point> installed = local_positions(
        problem_, installed_poses(problem_, catalogue_, goal_.fixed), "the installed sensors");
    const double ample =
        4 * farthest_place(problem_, installed) * problem_.demand.greatest_priority() / shortest;
    const Setting setting{problem_,    catalogue_,
                          goal_.fixed, spread_spacing(problem_.demand, 2 * k) / shortest,
                          ample,       Use::sizing};
    PoseTask task = task_for(setting, catalogue_, goal_, false);
    task.enough = to_double(free_count(k, setting));
    if (own_ranges_suffice(setting, goal_)) {
      throw InvalidInput{
          "the fixed sensors with a range of their own meet the goal, so there is no least range "
          "to find; audit them instead"};
    }
    budget_.add_work_for(k, work_factor);
    const Solution first = cover_at_some_scale(setting, task, k, ample);

    task.aim = Aim::least_scale;
    task.max_price = std::exchange(task.enough, 1e-12 * first.scale);
    PoseTeam::Start start{first.posts, first.scale, k, scale_by_area(task)};
    if (are_plain_discs() && options_.start.empty()) {
      const Cover<Point> cover = min_radius(problem_, k, options_for_discs());
      start.posts = start_poses(setting, {}, cover.centers);
      start.scale =
          std::clamp(1.001 * cover.radius / catalogue_[0].range, task.enough, first.scale);
    }
    PoseOutcome outcome = PoseTeam::run(task, start, budget_, 0.95);
    if (!outcome.solution.exists()) outcome.solution = first;

    ExactCoverage exact =
        coverage_by(setting.scene, goal_.views, outcome.solution.poses, task.fixed);
    Budget rest{Budget::unlimited, budget_.time_left(), options_.stop};
    rest.set_grace(outcome.solution.poses.size() < 2000);  // more are not measured within it
    shrink(outcome.solution, exact, goal_.share, budget_.is_interrupted() ? 1e-4 : 1e-7, rest);
    Placement placement = placement_of(setting, outcome);
    placement.range_lower_bound =
        placement.range *
        (checked_bound(outcome.bound.objective, outcome.solution.scale) / outcome.solution.scale);
    return placement;
  }

 private:
  /// Of the default work of a search for discs.
  static constexpr double work_factor = 1.5;
  /// For finding how much of a line one sensor can see.
  static constexpr double measuring_work = 1e8;

  [[nodiscard]] double shortest_reach() const {
    return std::ranges::min(footprints_of(catalogue_, problem_.scaling), {}, &Footprint::reach)
        .reach();
  }

  /// The scale of footprint that the mesh is made for. Making it cannot be interrupted, so a short
  /// time limit gets a coarser one.
  [[nodiscard]] double affordable_scale() const {
    constexpr double vertices_per_second = 5e4;
    if (!options_.time_limit) return 1;
    const double vertices =
        vertices_per_second * std::min(options_.time_limit->count() + 0.3, 10.0);
    return std::max(1.0, spread_spacing(problem_.demand, static_cast<std::size_t>(vertices)) /
                             shortest_reach());
  }

  /// By area alone, before a mesh is made for so many.
  void refuse_too_many() const {
    const Demand& demand = problem_.demand;
    const double largest =
        std::ranges::max(footprints_of(catalogue_, problem_.scaling), {}, &Footprint::swept_area)
            .swept_area() /
        square(demand.least_priority());
    if (!has_limited_stock(catalogue_) &&
        std::ranges::none_of(goal_.fixed, &Pose::has_own_optics) &&
        goal_.share * demand.area() > to_double(max_sensors) * largest)
      refuse_sensor_count();
  }

  [[nodiscard]] bool are_plain_discs() const {
    return catalogue_.size() == 1 && catalogue_[0].is_round() && catalogue_[0].range < infinity &&
           problem_.walls.lines.empty() && goal_.views == 1 && goal_.spacing == 0 &&
           !goal_.on_walls && goal_.fixed.empty();
  }

  [[nodiscard]] SearchOptions options_for_discs() const {
    constexpr double share = 0.3;
    SearchOptions options{.effort = share * options_.effort,
                          .threads = options_.threads,
                          .seed = options_.seed,
                          .stop = options_.stop,
                          .range_margin = options_.range_margin};
    if (const auto end = budget_.moment(share))
      options.time_limit = std::max(*end - budget_.elapsed(), CallBudget::Seconds{0});
    return options;
  }

  [[nodiscard]] std::size_t free_count(std::size_t k, const Setting& setting) const {
    check_count(problem_, k);
    if (k < setting.posts.size())
      throw InvalidInput{"k is " + std::to_string(k) + ", but the " +
                         std::to_string(setting.posts.size()) + " fixed sensors count toward it"};
    return k - setting.posts.size();
  }

  /// At one `scale`, with `share` of the budget. Its bound holds for all smaller scales too.
  PoseOutcome cheapest_cover(const Setting& setting, const PoseTask& task, double scale,
                             double share) {
    PoseTeam::Start start{start_poses(setting, goal_, options_.start), scale};
    Budget measuring = budget_.budget(measuring_work, budget_.moment(share / 5), options_.stop);
    start.bound = price_by_measure(task, scale * (1 + task.range_margin), measuring);
    const double count = start.bound / *std::ranges::max_element(task.prices);
    if (count > to_double(max_sensors)) {
      if (task.enough > 0 || (count == infinity && has_limited_stock(catalogue_)))
        return {.bound = {start.bound}};
      refuse_sensor_count();
    }
    // Walls take sensors that no area tells of.
    start.count = static_cast<std::size_t>(1.5 * count) +
                  std::min<std::size_t>(problem_.walls.edges.size() / 16, 100) + 1;
    if (task.enough == 0) budget_.add_work_for(start.count, work_factor);
    if (start.posts.empty() && !setting.scene.mesh.has_walls() && scale == 1)
      start.posts = first_poses(setting, task);
    if (start.posts.empty() && scale == 1) {
      Budget laying{Budget::unlimited, budget_.time_left(), options_.stop};
      laying.set_grace(true);
      start.posts = lattice_start(task, laying);
    }
    return PoseTeam::run(task, start, budget_, share);
  }

  /// At most `k` sensors that meet the goal. It throws if it finds none.
  Solution cover_at_some_scale(const Setting& setting, const PoseTask& task, std::size_t k,
                              double ample) {
    const bool nested = std::ranges::all_of(setting.scene.footprints, &Footprint::is_nested);
    Solution best;
    if (!nested) best = cover_among_scales(setting, task, k);
    if (best.objective <= task.enough) return best;
    // Only a proof for this scale holds for all.
    PoseOutcome outcome = cheapest_cover(setting, task, ample, 0.95);
    outcome.solution = std::min(outcome.solution, best, is_better);
    if (!outcome.solution.exists())
      throw refusal_of(outcome, task, goal_, catalogue_, nested || task.fixed.empty());
    checked_bound(outcome.bound.objective, outcome.solution.objective);
    if (outcome.solution.objective > task.enough) throw too_few_at_any_range(k, outcome, task);
    return outcome.solution;
  }

  /// A first cover at each scale, and then longer searches at the given scale and the likeliest two.
  Solution cover_among_scales(const Setting& setting, const PoseTask& task, std::size_t k) {
    std::vector<Solution> tried;
    const double work = budget_.work_left();
    const auto settles = [&](double scale, double share) {
      tried.push_back(cheapest_cover(setting, task, scale, share).solution);
      return tried.back().objective <= task.enough || budget_.is_interrupted();
    };
    if (std::ranges::none_of(scales_to_try(setting.scene, k),
                             [&](double scale) { return settles(scale, 0.02); })) {
      budget_.set_work_left(work);  // first covers run past any share, and may have taken all
      std::ranges::stable_sort(tried.begin() + 1, tried.end(), is_better);
      for (std::size_t i = 0; i < 3; ++i) {
        if (tried[i].exists() && settles(tried[i].scale, 0.4)) break;
      }
    }
    return std::ranges::min(tried, is_better);
  }

  static bool is_better(const Solution& a, const Solution& b) { return a.objective < b.objective; }

  /// A footprint that does not hold its sensor can be too large as well as too small. These are the
  /// scale as given, and scales ever farther from that at which `k` might just do.
  static std::vector<double> scales_to_try(const Scene& scene, std::size_t k) {
    constexpr int steps_each_way = 6;
    const double likely = 2 * spread_spacing(scene.problem.demand, k) /
                          std::ranges::max(scene.footprints, {}, &Footprint::reach).reach();
    std::vector<double> scales{1, likely};
    for (int step = 1; step <= steps_each_way; ++step)
      scales.insert(scales.end(), {likely * std::pow(1.5, step), likely / std::pow(1.5, step)});
    return scales;
  }

  /// In the open there are better starts than a greedy one.
  std::vector<LocalPose> first_poses(const Setting& setting, const PoseTask& task) const {
    if (!are_plain_discs()) return rectangle_start(task, 1);
    try {
      return start_poses(setting, {},
                         min_count(problem_, catalogue_[0].range, options_for_discs()).centers);
    } catch (const NoCover&) {
      return {};  // a share may still be within reach
    }
  }

  /// Takes sensors away, the least needed first, while 99% stays seen. It is advice, and so gets
  /// little work.
  std::size_t sensors_for_last_percent(const PoseTask& task, const Solution& solution) const {
    const double work = options_.time_limit ? std::min(2e7 * options_.time_limit->count(), 4e8)
                                            : 2e8 * std::min(options_.effort, 2.0);
    Budget budget{static_cast<std::uint64_t>(work), budget_.time_left(), options_.stop};
    if (to_double(task.scene.cells.size()) * 300 > work) return 0;
    ExactCoverage exact = coverage_by(task.scene, task.views, solution.poses, task.fixed);
    std::vector<std::pair<double, Index>> losses;
    const auto share_without = [&](Index slot) {
      exact.set(slot, {});
      exact.update(budget);
      return exact.is_current() ? exact.uncovered_share() : 1;
    };
    for (Index slot = 0; slot < solution.poses.size() &&
                         static_cast<double>(budget.spent()) < work / 2 && !budget.exhausted();
         ++slot) {
      losses.emplace_back(share_without(slot), slot);
      exact.set(slot, solution.poses[slot]);
    }
    std::ranges::sort(losses);
    std::size_t count = 0;
    while (count < losses.size() && !budget.exhausted() &&
           share_without(losses[count].second) <= 0.01)
      ++count;
    return count;
  }

  [[nodiscard]] Placement placement_of(const Setting& setting, const PoseOutcome& outcome) const {
    const Scaling& scaling = problem_.scaling;
    std::vector<LocalPose> posts = outcome.solution.poses;
    std::ranges::stable_sort(posts, reads_before, &LocalPose::point);
    if (setting.scene.dimension == 1) sort_along(problem_.demand, posts, &LocalPose::point);
    Placement placement{.poses = setting.installed,
                        .uncovered_share = outcome.solution.uncovered_share,
                        .scale = outcome.solution.scale};
    for (const LocalPose& post : posts)
      placement.poses.push_back({scaling.to_world(post.point),
                                 catalogue_[post.type].is_round() ? 0 : post.heading, post.type});
    for (const Pose& pose : placement.poses) placement.cost += catalogue_[pose.type].cost;
    placement.range = scaling.to_world(setting.scene.footprints[0].reach()) * placement.scale;
    for (const auto& [target, weight] : outcome.bound.certificate)
      placement.certificate.push_back({scaling.to_world(target.point), weight});
    return placement;
  }

  const Problem& problem_;
  std::vector<Sensor> catalogue_;
  const Goal& goal_;
  const SearchOptions& options_;
  CallBudget budget_;
};

}  // namespace cordon::detail
