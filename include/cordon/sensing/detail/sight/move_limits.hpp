#pragma once

// Whether a robot can get to a place by a way round all barriers that is short enough, and that
// way.

#include <cordon/fleet/detail/roadmap.hpp>
#include <cordon/sensing/detail/sight/barriers.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace cordon::detail {

struct Robot {
  /// Where its way begins, on the free side of any barrier that it touches.
  Point position;
  /// How long that way may be.
  double limit;
  /// Where it is, in the caller's coordinates.
  Point given;
  /// From within a keep-out it first goes straight to `position`.
  bool leaves_keep_out = false;
};

/// Whether a way may turn. One that a robot needs for any place at all is sought more widely.
enum class Turning { never, optional, needed };

/// The ways of one robot that turn.
struct Detours {
  /// No way that is at most `longest` meets any other barrier.
  FreeSpace space;
  double longest;
  /// A wider search would find no others, or there is none.
  bool is_widest;
  WayTree tree{};
  /// What it took to find them.
  std::uint64_t work = 0;

  [[nodiscard]] bool serve(Turning turning) const {
    return is_widest || turning != Turning::needed;
  }

  /// The first turn from `first` on by which the way to `goal` is at most so long.
  [[nodiscard]] Index last_turn(Point goal, double length, Index first, Budget& budget) const {
    budget.spend(2 * tree.turns.size());
    for (Index i = first; i < tree.turns.size() && !budget.overdue(); ++i) {
      if (tree.length_by(i, goal) > length) continue;
      budget.spend(500);
      if (space.admits({tree.turns[i].point, goal})) return i;
    }
    return no_index;
  }
};

/// The robots of one call. It keeps the detours that any thread has found, so that an answer's ways
/// need no further search.
class Moves {
 public:
  /// `seconds` is the call's time limit.
  Moves(Barriers barriers, std::vector<Robot> robots, double seconds)
      : barriers_{std::move(barriers)},
        robots_{std::move(robots)},
        seconds_{seconds},
        detours_(robots_.size()) {}

  [[nodiscard]] const Barriers& barriers() const { return barriers_; }
  [[nodiscard]] const std::vector<Robot>& robots() const { return robots_; }

  /// Null if the budget is overdue first. It spends the same work whichever thread was first, which
  /// keeps a run repeatable.
  std::shared_ptr<const Detours> detours_of(Index robot, Turning turning, Budget& budget) {
    if (auto known = known_detours(robot); known && known->serve(turning)) {
      budget.spend(known->work);
      return known;
    }
    const std::uint64_t before = budget.spent();
    auto detours = std::make_shared<Detours>(surroundings_of(robots_[robot], turning, budget));
    Roadmap roadmap{detours->space, budget};
    detours->tree = roadmap.tree_from(robots_[robot].position);
    if (roadmap.is_hurried()) return nullptr;
    detours->work = budget.spent() - before;
    const std::scoped_lock lock{mutex_};
    return detours_[robot] = detours;
  }

  /// The corners between the robot and a `place` that `MoveLimits` has allowed it.
  [[nodiscard]] std::vector<Point> turns_to(Index robot, Point place) const {
    const Point from = robots_[robot].position;
    const Point to = from == place ? from : barriers_.foothold(place).value_or(place);
    std::vector<Point> way =
        from == to || barriers_.admit({from, to}) ? std::vector{from, to} : detour_to(robot, to);
    const bool turns_at_start = robots_[robot].leaves_keep_out && from != to;
    return {way.begin() + (turns_at_start ? 0 : 1), way.end() - 1};
  }

 private:
  [[nodiscard]] std::shared_ptr<const Detours> known_detours(Index robot) const {
    const std::scoped_lock lock{mutex_};
    return detours_[robot];
  }

  /// Among how many around a robot its detours are sought. The optional ones of all robots must
  /// leave most of the time for the search.
  [[nodiscard]] double most_edges(Turning turning) const {
    const double per_second = turning == Turning::needed ? 2.5e4 : 1e4 / to_double(robots_.size());
    return std::clamp(per_second * seconds_, 250.0, 25'000.0);
  }

  [[nodiscard]] Detours surroundings_of(const Robot& robot, Turning turning, Budget& budget) const {
    constexpr double least_reach = 1e-6;
    constexpr double longest_way = 1000;  // widths of the site
    const double clearance = barriers_.walls->clearance();
    Box all = barriers_.keep_outs->walls().box();
    all.merge(barriers_.fences->walls().box());
    for (const Point p : {robot.position, Point{-1, -1}, Point{1, 1}}) all.add(p);
    for (int halvings = 0;; ++halvings) {
      const double reach = std::ldexp(std::min(robot.limit, longest_way * all.extent()), -halvings);
      const Shape near = barriers_.lines_in(box_around(robot.position, reach + clearance));
      budget.spend(50 * near.lines.size());
      if (to_double(near.lines.size()) > most_edges(turning) && reach > least_reach) continue;
      budget.spend(2000 * near.lines.size());
      return {{{}, near, clearance},
              reach / (1 + most_way_excess),
              halvings == 0 || turning == Turning::needed};
    }
  }

  [[nodiscard]] std::vector<Point> detour_to(Index robot, Point goal) const {
    const std::shared_ptr<const Detours> detours = known_detours(robot);
    Budget unlimited;
    Index turn = detours ? detours->last_turn(goal, detours->longest, 0, unlimited) : no_index;
    if (turn == no_index) throw std::logic_error{"a robot's post has no way within max_move"};
    for (Index shorter = turn; shorter != no_index;) {
      turn = shorter;
      shorter = detours->last_turn(goal, detours->tree.length_by(turn, goal), turn + 1, unlimited);
    }
    return detours->tree.way_by(turn, goal, detours->space);
  }

  Barriers barriers_;
  std::vector<Robot> robots_;
  double seconds_;
  mutable std::mutex mutex_;
  std::vector<std::shared_ptr<const Detours>> detours_;
};

/// One for each thread. It errs only toward refusing a move.
class MoveLimits {
 public:
  explicit MoveLimits(Moves& moves) : moves_{moves}, detours_(moves.robots().size()) {}

  bool allow(Index robot, Point place, Budget& budget, Turning turning = Turning::optional) {
    const Point from = moves_.robots()[robot].position;
    const double straight = distance(from, place);
    if (straight > moves_.robots()[robot].limit + 4 * touch_distance({from, from})) return false;
    if (straight == 0) return true;
    budget.spend(1500);
    const std::optional<Point> to = moves_.barriers().foothold(place);
    if (!to) return false;
    if (moves_.barriers().admit({from, *to})) return true;
    if (turning == Turning::never || budget.overdue()) return false;
    std::shared_ptr<const Detours>& detours = detours_[robot];
    if (!detours || !detours->serve(turning)) detours = moves_.detours_of(robot, turning, budget);
    return detours && straight < detours->longest &&
           detours->last_turn(*to, detours->longest, 0, budget) != no_index;
  }

 private:
  Moves& moves_;
  std::vector<std::shared_ptr<const Detours>> detours_;
};

}  // namespace cordon::detail
