#pragma once

// The usual method: greedy set cover over dense poses and dense samples, and then pruning. It runs
// on cordon's own visibility, and evaluates lazily.

#include <cordon/sensing/detail/measure/witness_index.hpp>
#include <cordon/sensing/detail/sight/allowed_poses.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

namespace cordon::bench {

/// Poses on a lattice and along the walls, at 16 headings, with the samples that each sees.
inline std::vector<std::pair<detail::LocalPose, std::vector<detail::Index>>> dense_poses(
    const detail::Scene& scene, detail::WitnessIndex& samples, std::size_t places) {
  using namespace detail;
  AllowedPoses allowed{scene};
  Budget unlimited;
  std::vector<std::pair<LocalPose, std::vector<Index>>> poses;
  for (const Point p :
       samples_on_target(scene.problem.demand, spacing_for(scene.problem.demand, places)).points) {
    std::optional<LocalPose> pose = allowed.settle({p}, scene.problem.demand.box().center());
    for (Index type = 0; pose && type < scene.footprints.size(); ++type) {
      for (int turn = 0; turn < (scene.footprints[type].is_round() ? 1 : 16); ++turn) {
        pose->type = type;
        pose->turn_to(22.5 * turn);
        const auto seen = samples.seen_from(*pose, 1, unlimited);
        poses.push_back({*pose, {seen.begin(), seen.end()}});
      }
    }
  }
  return poses;
}

/// Stops once `share` of the samples have their views.
inline std::vector<Pose> greedy_cover(const detail::Problem& problem,
                                      const std::vector<Sensor>& catalogue, std::size_t views,
                                      double share) {
  using namespace detail;
  constexpr std::size_t sample_count = 40'000;
  constexpr std::size_t place_count = 10'000;
  const Scene scene{problem, catalogue, {}};
  Random random{1};
  WitnessIndex samples{scene};
  for (std::size_t i = 0; i < sample_count; ++i)
    samples.add(scene.random_point(scene.random_cell(random), random));
  const auto poses = dense_poses(scene, samples, place_count);

  std::vector<std::size_t> seen(sample_count, 0);
  const auto count_at_most = [&](std::size_t pose, std::size_t most) {
    return to_double(static_cast<std::size_t>(
        std::ranges::count_if(poses[pose].second, [&](Index i) { return seen[i] <= most; })));
  };
  const auto worth = [&](std::size_t pose) {
    return count_at_most(pose, views - 1) / catalogue[poses[pose].first.type].cost;
  };
  std::priority_queue<std::pair<double, std::size_t>> queue;
  for (std::size_t pose = 0; pose < poses.size(); ++pose) queue.emplace(worth(pose), pose);
  std::vector<std::size_t> chosen;
  double surplus = -share * to_double(sample_count);
  while (surplus < 0 && !queue.empty() && queue.top().first > 0) {
    const auto [promised, pose] = queue.top();
    queue.pop();
    if (worth(pose) < promised) {
      queue.emplace(worth(pose), pose);
      continue;
    }
    chosen.push_back(pose);
    for (const Index i : poses[pose].second) surplus += ++seen[i] == views ? 1 : 0;
  }
  std::vector<Pose> kept;
  for (const std::size_t pose : chosen) {
    const auto& [local, members] = poses[pose];
    const double loss = count_at_most(pose, views) - count_at_most(pose, views - 1);
    if (loss > surplus) {
      kept.push_back({problem.scaling.to_world(local.point), local.heading, local.type});
      continue;
    }
    surplus -= loss;
    for (const Index i : members) --seen[i];
  }
  return kept;
}

}  // namespace cordon::bench
