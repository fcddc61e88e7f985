#pragma once

// Says why a search for poses has no cover, and whether that is proved.

#include <cordon/errors.hpp>
#include <cordon/sensing/detail/schedule/pose_team.hpp>
#include <cordon/sensing/goal.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>

namespace cordon::detail {

inline bool has_limited_stock(std::span<const Sensor> catalogue) {
  return std::ranges::all_of(catalogue,
                             [](const Sensor& sensor) { return sensor.count.has_value(); });
}

inline std::string stock_text(std::span<const Sensor> catalogue) {
  std::string stock;
  for (std::size_t type = 0; type < catalogue.size(); ++type) {
    stock.append(type > 0 ? ", " : "")
        .append(std::to_string(catalogue[type].count.value_or(max_sensors)))
        .append(" of ")
        .append(name_of(catalogue, type));
  }
  return "the catalogue (" + stock + ")";
}

inline NoCover stock_too_small(std::span<const Sensor> catalogue) {
  return no_cover(stock_text(catalogue) + " is too small for the site", true);
}

/// Rounded up, to as many digits as keep it under what was `asked`.
inline std::string share_bound_text(double bound, double asked) {
  double scale = 1e4;
  while (std::ceil(bound * scale) / scale >= asked && scale < 1e10) scale *= 10;
  return text_of(std::ceil(bound * scale) / scale);
}

/// For an outcome without a solution. A point or a share that is hidden at the search's scale is
/// hidden at every scale that is asked about only if it `holds_for_all_scales`.
inline NoCover refusal_of(const PoseOutcome& outcome, const PoseTask& task, const Goal& goal,
                          std::span<const Sensor> catalogue, bool holds_for_all_scales = true) {
  const Shortfall& shortfall = outcome.shortfall;
  std::optional<OutOfReach> hidden;
  if (shortfall.unreached)
    hidden = {task.scene.problem.scaling.to_world(shortfall.unreached->point), infinity};
  const double reached = std::floor(1e4 * shortfall.share_reached) / 1e4;
  std::optional<double> share_bound;
  if (holds_for_all_scales && outcome.most_share < 1) share_bound = outcome.most_share;
  const bool is_refuted = share_bound && *share_bound < goal.share;
  std::string progress =
      reached > 0 && reached < goal.share ? "a share of " + text_of(reached) + " was reached" : "";
  if (share_bound && !is_refuted && !progress.empty())
    progress += ", and at most " + share_bound_text(*share_bound, 1) + " can be seen";
  const std::string on_sight =
      goal.share < 1 ? progress : "a share below 1 would leave such places out";

  if (is_refuted) {
    return no_cover("the allowed places see a share of at most " +
                        share_bound_text(outcome.most_share, goal.share) + ", and not " +
                        text_of(goal.share),
                    true, progress, hidden, share_bound);
  }
  if (holds_for_all_scales && goal.share == 1 && hidden && shortfall.unreached->proved)
    return no_cover("no allowed place can see the point " + text_of(hidden->point), true, on_sight,
                    hidden);
  if (outcome.bound.objective > task.price_of_stock()) {
    return has_limited_stock(catalogue)
               ? stock_too_small(catalogue)
               : no_cover("no " + std::to_string(max_sensors) + " sensors are enough", true);
  }
  if (shortfall.lacks_room && goal.spacing > 0) {
    return no_cover("no cover with " + std::to_string(goal.views) +
                        (goal.views > 1 ? " views" : " view") +
                        " of each point was found at a spacing of " + text_of(goal.spacing) +
                        (has_limited_stock(catalogue) ? " with " + stock_text(catalogue) : ""),
                    false, progress.empty() ? "lower the spacing or the views" : progress);
  }
  if (shortfall.lacks_room)
    return no_cover("no cover was found with " + stock_text(catalogue), false, progress);
  if (hidden && !shortfall.is_unfinished)
    return no_cover(
        (goal.share < 1 ? "a share of " + text_of(goal.share) + " was missed, since " : "") +
            "no allowed place was found that sees the point " + text_of(hidden->point) +
            (goal.share < 1 ? " or others like it" : ""),
        false, on_sight, hidden, share_bound);
  return no_cover("no first cover was found before the time limit or the stop request", false,
                  progress, {}, share_bound);
}

/// For a search that found a cover, but with more sensors than `k`.
inline NoCover too_few_at_any_range(std::size_t k, const PoseOutcome& outcome,
                                    const PoseTask& task) {
  const bool proved = outcome.bound.objective > to_double(k - task.fixed.size());
  const std::string what = task.share < 1 ? "a share of " + text_of(task.share) : "it all";
  return no_cover(
      "at no range " + std::string{proved ? "can" : "were"} + " k = " + std::to_string(k) +
          " sensors " + (proved ? "see " : "found to see ") + what,
      proved, std::to_string(task.fixed.size() + outcome.solution.poses.size()) + " are enough");
}

}  // namespace cordon::detail
