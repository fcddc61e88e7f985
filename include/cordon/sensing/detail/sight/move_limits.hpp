#pragma once

// Whether a robot can get to a place, by a way round all barriers that is short enough.

#include <cordon/fleet/detail/roadmap.hpp>
#include <cordon/geometry/detail/problem/problem.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

namespace cordon::detail {

/// What a trip must go round, in local coordinates. The parts are kept apart, so that none is
/// indexed twice.
struct Barriers {
  std::shared_ptr<const FreeSpace> keep_outs;
  std::shared_ptr<const FreeSpace> added;
  std::shared_ptr<const FreeSpace> walls;

  [[nodiscard]] std::array<const FreeSpace*, 3> parts() const {
    return {keep_outs.get(), added.get(), walls.get()};
  }

  [[nodiscard]] bool empty() const {
    return std::ranges::all_of(parts(), &SegmentTree::empty, &FreeSpace::walls);
  }

  /// Of the free sides of a barrier, one on the `site` comes first.
  [[nodiscard]] std::optional<Point> foothold(Point p, const Area& site = {}) const {
    std::optional<Point> beside = p;
    for (const FreeSpace* space : parts())
      beside = beside ? space->foothold(*beside, site) : beside;
    return beside;
  }

  [[nodiscard]] bool admit(const Segment& leg) const {
    return std::ranges::all_of(parts(), [&](const FreeSpace* space) { return space->admits(leg); });
  }

  [[nodiscard]] Shape lines_in(const Box& box) const {
    Shape found;
    for (const FreeSpace* space : parts()) {
      space->walls().for_each_in(box, [&](Index, const Segment& wall) {
        found.lines.push_back({wall.a, wall.b});
      });
    }
    return found;
  }
};

struct Robot {
  /// It is on the free side of any barrier that it touches.
  Point position;
  /// How long its way may be.
  double limit;
};

struct Moves {
  Barriers barriers{};
  std::vector<Robot> robots{};
  /// Detours are sought among at most so many edges around a robot, since that cannot be
  /// interrupted.
  std::size_t most_edges = 0;
};

/// One for each thread and budget. It errs only toward refusing a move.
class MoveLimits {
 public:
  explicit MoveLimits(const Moves& moves) : moves_{moves}, detours_(moves.robots.size()) {}

  bool allow(Index robot, Point place, Budget& budget) {
    const auto [from, limit] = moves_.robots[robot];
    const double straight = distance(from, place);
    if (straight > limit + 4 * touch_distance({from, from})) return false;
    if (straight == 0) return true;
    budget.spend(1500);
    const std::optional<Point> to = moves_.barriers.foothold(place);
    if (!to) return false;
    if (moves_.barriers.admit({from, *to})) return true;
    if (budget.overdue()) return false;
    if (!detours_[robot]) detours_[robot] = detours_around(from, limit, budget);
    Detours& detours = *detours_[robot];
    const double length = detours.reach / (1 + Roadmap::most_excess);
    return straight < length && detours.roadmap.has_detour(from, *to, length);
  }

 private:
  /// No way from the robot that is shorter than `reach` meets any other barrier.
  struct Detours {
    Detours(const Shape& near, double clearance, double farthest, Budget& budget)
        : space{{}, near, clearance}, roadmap{space, budget}, reach{farthest} {}

    FreeSpace space;
    Roadmap roadmap;
    double reach;
  };

  std::unique_ptr<Detours> detours_around(Point from, double limit, Budget& budget) const {
    constexpr double least_reach = 1e-6;
    constexpr double longest_way = 1000;  // widths of the site
    const double clearance = moves_.barriers.walls->clearance();
    Box all = moves_.barriers.keep_outs->walls().box();
    for (const Point p : {from, Point{-1, -1}, Point{1, 1}}) all.add(p);
    const double extent = all.extent();
    for (int halvings = 0;; ++halvings) {
      const double reach = std::ldexp(std::min(limit, longest_way * extent), -halvings);
      const Shape near = moves_.barriers.lines_in(box_around(from, reach + clearance));
      budget.spend(50 * near.lines.size());
      if (near.lines.size() > moves_.most_edges && reach > least_reach) continue;
      budget.spend(2000 * near.lines.size());
      return std::make_unique<Detours>(near, clearance, reach, budget);
    }
  }

  const Moves& moves_;
  std::vector<std::unique_ptr<Detours>> detours_;
};

}  // namespace cordon::detail
