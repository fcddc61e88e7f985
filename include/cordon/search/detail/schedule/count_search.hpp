#pragma once

// Finds the fewest discs of a radius, and proves a least count.

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/proof/hardest_point.hpp>
#include <cordon/geometry/detail/proof/hexagon_bound.hpp>
#include <cordon/geometry/detail/result/conclude.hpp>
#include <cordon/search/detail/prove/fractional_packing.hpp>
#include <cordon/search/detail/schedule/solve.hpp>
#include <cordon/search/detail/start/regular_start.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Seeks the fewest sensors of one radius, as a series of searches for the least radius.
class CountSearch {
 public:
  CountSearch(const Problem& problem, double radius, const SearchOptions& options)
      : problem_{problem},
        world_radius_{radius},
        radius_{problem.scaling.to_local(radius)},
        call_budget_{options} {
    if (!(radius > 0 && radius < infinity)) {
      throw InvalidInput{"the radius must be a positive, finite length, not " + text_of(radius)};
    }
    if (options.max_move) throw InvalidInput{"max_move needs a given k, not a given radius"};
    least_count_ = std::max<std::size_t>(problem.fixed.size(), 1);
    refuse_the_impossible();
    cover_greedily();
    call_budget_.add_work_for(count(), 1.5);
    descend(Pace::quick);
    if (count() > max_sensors) refuse_count();
    prove_count();
    descend(Pace::thorough);
    // The rest goes to the radius of this many sensors, and to its bound.
    if (to_double(count()) > many && call_budget_.is_interrupted()) return;
    const Task task{.problem = problem,
                    .k = count(),
                    .accepted_gap = options.accepted_gap,
                    .hardest = hardest_};
    adopt(solve(task, warm_start(problem, cover_.centers), call_budget_, 1));
  }

  [[nodiscard]] CountedCover<Point> result() const {
    checked_bound(to_double(least_count_), to_double(count()));
    return {cover_, least_count_, world_certificate(problem_, certificate_)};
  }

 private:
  enum class Pace { quick, thorough };

  /// Shares of what is left of the call's budget.
  static constexpr double quick_share = 0.04;
  static constexpr double proof_share = 0.25;
  static constexpr double thorough_share = 0.75;
  static constexpr std::size_t quick_tries = 12;
  /// More sensors start from a regular pattern.
  static constexpr double many = 3000;

  [[nodiscard]] std::size_t count() const { return cover_.centers.size(); }
  /// A hair wider than asked, so that a proof holds for the certificate's rounded points too.
  [[nodiscard]] double proof_radius() const {
    return radius_ * (1 + call_budget_.options().range_margin + 1e-8) +
           2 * world_rounding(problem_) * problem_.demand.greatest_priority();
  }

  [[noreturn]] void refuse_count() const {
    throw InvalidInput{"a radius of " + text_of(world_radius_) +
                       " would take more than the limit of " + std::to_string(max_sensors) +
                       " sensors"};
  }

  [[noreturn]] void refuse_point(Point local, double priority, double need) const {
    // A hair more, since the nearest place is on a rim and a sensor must stand just inside it.
    const double enough = need * (1 + 1e-7) + 4 * world_rounding(problem_);
    const OutOfReach why{problem_.scaling.to_world(local), problem_.scaling.to_world(enough)};
    const Places& places = problem_.places;
    const double least = distance(local, places.nearest(local)) - places.rim_excess();
    const bool proved = priority * least > radius_ * (1 + call_budget_.options().range_margin);
    const std::string point = "the point " + text_of(why.point);
    throw no_cover(
        proved ? point + " is out of reach of every allowed place"
               : "no allowed place was found that reaches " + point,
        proved, "it takes a radius of " + text_of(why.radius) + ", not " + text_of(world_radius_),
        why);
  }

  void refuse_the_impossible() {
    const double by_area = square(area_bound(problem_.demand, 1).radius /
                                  (radius_ * (1 + call_budget_.options().range_margin)));
    // Lines may run side by side and share sensors, so their length is only a guess.
    double length = 0;
    for (const Chain& chain : problem_.demand.chains()) {
      length += chain.priority * Chain{simplified(chain.points, radius_ / chain.priority)}.length();
    }
    likely_count_ = std::max(by_area, length / (3 * radius_));
    if (likely_count_ > to_double(max_sensors)) refuse_count();
    least_count_ =
        std::max(least_count_, static_cast<std::size_t>(std::ceil(by_area * (1 - 1e-9))));
    // What it has no time to find, the greedy cover will.
    Budget budget = call_budget_.until_deadline();
    hardest_ = HardestPoint::find(problem_, radius_, budget);
    if (std::sqrt(hardest_.need2) > radius_)
      refuse_point(hardest_.point, hardest_.priority, std::sqrt(hardest_.need2));
  }

  /// Puts a sensor as near as it may stand to each gap, until none is left.
  void cover_greedily() {
    const Demand& demand = problem_.demand;
    std::vector<Point> centers = problem_.fixed;
    for (const Point p : warm_start(problem_, call_budget_.options().start))
      centers.push_back(place_near(p));
    is_regular_ = centers.size() == problem_.fixed.size() && likely_count_ > many &&
                  !problem_.places.is_finite();
    if (is_regular_) {
      const double rounding = 2 * world_rounding(problem_, problem_.precision);
      for (const Point p :
           regular_start(demand, std::max(radius_ * (1 - 1e-6) - rounding, radius_ / 2)))
        centers.push_back(place_near(p));
    }
    if (centers.empty()) centers.push_back(place_near(demand.box().center()));
    // A sensor that must stand far from its gap serves little around it.
    const double apart = problem_.places.anywhere() ? 1 : 1e-6;
    for (Voronoi cells;;) {
      cells.assign(centers, demand.box());
      const std::vector<Sample> gaps = worst_gaps(demand, cells, centers.size(), radius_, apart);
      if (gaps.empty()) break;
      if (centers.size() > 3 * max_sensors) refuse_count();
      std::vector<Point> added;
      for (const Sample& gap : gaps) {
        added.push_back(place_near(gap.point));
        const double need = gap.priority * distance(gap.point, added.back());
        if (need > radius_ || square(need) >= gap.weight * (1 - 1e-15))
          refuse_point(gap.point, gap.priority, need);
      }
      sort_unique(added);
      centers.insert(centers.end(), added.begin(), added.end());
    }
    cover_.centers = problem_.world_fixed;
    for (std::size_t i = problem_.fixed.size(); i < centers.size(); ++i) {
      cover_.centers.push_back(problem_.scaling.to_world(centers[i]));
    }
    const Coverage coverage = coverage_of(problem_, cover_.centers);
    cover_.radius = coverage.radius;
    cover_.farthest = coverage.farthest;
  }

  [[nodiscard]] Point place_near(Point local) const {
    return problem_.scaling.to_local(rounded_place(problem_, local, {{}, infinity}));
  }

  bool adopt(Cover<Point> cover) {
    if (cover.radius <= world_radius_) {
      cover_ = std::move(cover);
      return true;
    }
    if (cover.centers.size() >= count()) take_better_bound(problem_, cover_, cover);
    return false;
  }

  /// Tries ever fewer sensors, guessing from each radius reached how many would just do.
  void descend(Pace pace) {
    const double rounding = world_rounding(problem_, problem_.precision);
    // The count goes with about this power of the radius.
    const double dimension = problem_.demand.has_area() ? 1.8 : 1.2;
    const bool thorough = pace == Pace::thorough;
    const double share = thorough ? thorough_share : quick_share;
    std::size_t tries = thorough ? max_sensors : quick_tries;
    std::size_t failed = least_count_ - 1;
    double guess = (thorough || is_regular_ ? 0.995 : 0.6) * to_double(count());
    for (; tries > 0 && failed + 1 < count() && (!call_budget_.is_over() || count() > max_sensors);
         --tries) {
      const std::size_t k = count() > max_sensors ? max_sensors
                                                  : std::clamp(static_cast<std::size_t>(guess),
                                                               failed + 1, count() - 1);
      if (k <= failed) break;
      const Task task{.problem = problem_,
                      .k = k,
                      .enough = radius_ - rounding * problem_.demand.greatest_priority(),
                      .wants_bound = false,
                      .hardest = hardest_};
      const double part = thorough && k + 1 < count() ? share / 3 : share;
      Cover<Point> cover = solve(task, warm_start(problem_, cover_.centers), call_budget_, part);
      guess = to_double(k) * std::pow(cover.radius / world_radius_, dimension);
      if (adopt(std::move(cover))) {
        guess *= thorough ? 0.997 : 0.96;
      } else {
        failed = k;
        guess = std::min(guess + 1, to_double(k + count()) / 2);
      }
    }
  }

  /// If no sensor holds more than 1 of some weights, it takes as many sensors as they add up to.
  void prove_count() {
    constexpr int most_stalls = 12;
    Budget budget = call_budget_.budget(proof_share);
    Random random{call_budget_.options().seed};
    const double radius = proof_radius();
    if (!call_budget_.is_interrupted())
      least_count_ = std::max(least_count_, count_by_hexagons(problem_.demand, radius));
    if (least_count_ >= count() || budget.exhausted()) return;
    FractionalPacking packing{problem_, count(), radius, random};
    double best_total = 0;
    for (int stalls = 0; stalls < most_stalls && least_count_ < count() && !budget.exhausted();
         ++stalls) {
      FractionalPacking::Result result = packing.solve(radius, 3e-3, random, budget);
      if (result.total > best_total * 1.001) stalls = 0;
      best_total = std::max(best_total, result.total);
      const double too_few = std::ceil(result.total * (1 - 1e-6)) - 1;
      const std::size_t proved = problem_.fixed.size() + static_cast<std::size_t>(too_few + 1);
      if (proved > least_count_ &&
          (too_few == 0 || HeaviestDisc{problem_.places, result.samples, budget}.all_lighter(
                               total_weight(result.samples) / too_few * (1 - weight_margin),
                               radius * (1 - 5e-9), 1e-9))) {
        least_count_ = proved;
        certificate_ = std::move(result.samples);
        std::erase_if(certificate_, [](const Sample& sample) { return sample.weight == 0; });
      }
      packing.renew_samples({}, random, budget);
    }
    call_budget_.spend(budget.spent());
  }

  const Problem& problem_;
  double world_radius_;
  double radius_;
  CallBudget call_budget_;
  double likely_count_ = 0;
  bool is_regular_ = false;
  Witness hardest_{};
  Cover<Point> cover_;
  std::size_t least_count_ = 1;
  std::vector<Sample> certificate_;
};

}  // namespace cordon::detail
