#pragma once

// Finds room for markers, so that none hides another. All is in pixels.

#include <cordon/io/detail/shape/shapes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// The discs that are drawn already, each with the index of its owner.
class TakenRoom {
 public:
  static constexpr std::size_t nobody = static_cast<std::size_t>(-1);

  /// No disc may have a radius over `largest`.
  explicit TakenRoom(double largest) : cell_{2 * largest} {}

  void take(Disc disc, std::size_t owner = nobody) {
    cells_[cell_of(disc.center)].emplace_back(disc, owner);
  }

  /// The owner of a disc that overlaps `disc`, unless that is `own`.
  [[nodiscard]] std::optional<std::size_t> in_the_way(Disc disc,
                                                      std::optional<std::size_t> own = {}) const {
    const auto [column, row] = cell_of(disc.center);
    for (const double x : {column, column - 1, column + 1}) {
      for (const double y : {row, row - 1, row + 1}) {
        const auto cell = cells_.find({x, y});
        if (cell == cells_.end()) continue;
        for (const auto& [other, owner] : cell->second) {
          if (owner != own &&
              cordon::detail::distance(other.center, disc.center) < other.radius + disc.radius)
            return owner;
        }
      }
    }
    return {};
  }

 private:
  using Cell = std::pair<double, double>;

  [[nodiscard]] Cell cell_of(Point p) const {
    return {std::floor(p.x / cell_), std::floor(p.y / cell_)};
  }

  double cell_;
  std::map<Cell, std::vector<std::pair<Disc, std::size_t>>> cells_;
};

/// Markers that are too near each other to be told apart.
struct Stack {
  Point at;
  std::size_t count;
};

/// Those of two or more `places` within `reach` of the first.
inline std::vector<Stack> stacks_of(std::span<const Point> places, double reach) {
  std::vector<Stack> stacks;
  TakenRoom room{reach / 2};
  for (const Point p : places) {
    if (const auto stack = room.in_the_way({p, reach / 2})) {
      ++stacks[*stack].count;
    } else {
      room.take({p, reach / 2}, stacks.size());
      stacks.push_back({p, 1});
    }
  }
  std::erase_if(stacks, [](const Stack& stack) { return stack.count < 2; });
  return stacks;
}

/// Where a sensor is, and from there the tip of its arrow, which is 0 if it has none.
struct Marker {
  Point at;
  Point ahead{};
};

/// A badge lies on its sensor where it hides nothing, and otherwise in the nearest free place.
class BadgeLayout {
 public:
  /// Of the dot that stays behind when a badge moves.
  static constexpr double dot = 3;

  /// No badge covers one of `others`, or leaves `window`.
  BadgeLayout(std::span<const Marker> markers, double badge, std::span<const Disc> others,
              const Box& window)
      : markers_{markers}, badge_{badge + gap}, window_{window.grown(-badge)} {
    for (const Disc other : others) room_.take(other);
    for (std::size_t i = 0; i < markers.size(); ++i) {
      const auto [at, ahead] = markers[i];
      room_.take({at, dot}, i);
      if (ahead != Point{}) room_.take({at + 0.7 * ahead, 0.3 * cordon::detail::norm(ahead)}, i);
    }
  }

  /// One for each marker. Nothing if so many would move that their leaders could not be followed.
  [[nodiscard]] std::optional<Path> places() && {
    constexpr std::size_t most_moved = 150;
    TakenRoom wanted = room_;
    for (std::size_t i = 0; i < markers_.size(); ++i) wanted.take({markers_[i].at, badge_}, i);
    Path places;
    std::vector<std::size_t> moved;
    for (std::size_t i = 0; i < markers_.size(); ++i) {
      const Disc badge{places.emplace_back(markers_[i].at), badge_};
      wanted.in_the_way(badge, i) ? moved.push_back(i) : room_.take(badge);
    }
    if (moved.size() > most_moved) return {};
    for (const std::size_t i : moved) {
      const std::optional<Point> place = free_place(markers_[i]);
      if (!place) return {};
      room_.take({places[i] = *place, badge_});
    }
    return places;
  }

 private:
  static constexpr double gap = 0.75;
  /// Holds a badge, and any other marker.
  static constexpr double largest = 16;

  /// It tries first where the arrow points, which shows whose arrow that is.
  [[nodiscard]] std::optional<Point> free_place(const Marker& marker) const {
    constexpr int rings = 12;
    constexpr int directions = 24;
    constexpr double shortest_leader = 8;
    const double first =
        marker.ahead != Point{} ? std::atan2(marker.ahead.y, marker.ahead.x) : -full_turn / 8;
    const double nearest =
        badge_ + std::max(cordon::detail::norm(marker.ahead) + gap, dot + shortest_leader);
    for (int ring = 0; ring < rings; ++ring) {
      for (int i = 0; i < directions; ++i) {
        const int steps = i % 2 == 0 ? -i / 2 : (i + 1) / 2;
        const Point way = cordon::detail::direction(first + steps * full_turn / directions);
        const Point place = marker.at + (nearest + ring * badge_ / 2) * way;
        if (window_.contains(place) && !room_.in_the_way({place, badge_})) return place;
      }
    }
    return {};
  }

  std::span<const Marker> markers_;
  double badge_;
  Box window_;
  TakenRoom room_{largest};
};

}  // namespace cordon::io::detail
