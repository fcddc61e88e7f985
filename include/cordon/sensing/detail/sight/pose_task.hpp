#pragma once

// What one search for poses is asked, in local coordinates, and what it finds.

#include <cordon/sensing/detail/sight/allowed_poses.hpp>
#include <cordon/sensing/detail/sight/move_limits.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace cordon::detail {

enum class Aim { cheapest, most_seen, least_scale };

struct PoseTask {
  const Scene& scene;
  Aim aim = Aim::cheapest;
  /// For each type: its price, and how many are left beside the fixed ones.
  std::vector<double> prices{};
  std::vector<std::size_t> stock{};
  std::span<const LocalPose> fixed = scene.fixed;
  double share = 1;
  std::size_t views = 1;
  double spacing = 0;
  bool on_walls = false;
  /// With `on_walls`, the walls that take sensors.
  SegmentTree mounts{};
  /// Proofs hold for footprints that are larger by this share.
  double range_margin = 0;
  /// What the free sensors may cost, unless the aim is the cheapest.
  double max_price = infinity;
  /// The search may end at this objective.
  double good_enough = 0;
  /// Null unless the sensors are robots with a limit on their moves.
  std::shared_ptr<Moves> moves{};

  /// Forgets the last question. Every sensor then has the price 1.
  void ask(Aim wanted, double at_most = infinity) {
    aim = wanted;
    max_price = at_most;
    range_margin = good_enough = 0;
    moves = {};
    std::ranges::fill(prices, 1);
  }

  /// A hair more than all free sensors cost.
  [[nodiscard]] double price_of_stock() const {
    double price = 0;
    for (std::size_t type = 0; type < stock.size(); ++type)
      price += to_double(stock[type]) * prices[type];
    return price * (1 + 1e-9);
  }
};

struct Solution {
  /// The free sensors.
  std::vector<LocalPose> poses{};
  /// Their price, their uncovered share or their scale, as the aim has it.
  double objective = infinity;
  /// The factor on all footprints.
  double scale = 1;
  double uncovered_share = 1;

  [[nodiscard]] bool exists() const { return objective < infinity; }
};

}  // namespace cordon::detail
