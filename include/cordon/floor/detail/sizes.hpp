#pragma once

// The sizes by which the parts of a building are told apart.

#include <algorithm>

namespace cordon::detail {

/// In local coordinates. Most are what buildings have in metres, whatever the drawing's unit.
struct BuildingSizes {
  double metre;
  double wall_thickness;

  /// Wider than garage doors and shop windows, and narrower than most yards.
  static constexpr double usual_opening = 5.5;
  /// Thicker than nearly all walls, and narrower than the narrowest doors.
  static constexpr double usual_wall_thickness = 0.55;

  /// Shafts are measured by this. A caller who wants thinner solids gets smaller ones too.
  [[nodiscard]] double usual_thickness() const {
    return std::min(wall_thickness, usual_wall_thickness * metre);
  }
  /// Ends that miss each other by this much were meant to meet.
  [[nodiscard]] double near_miss() const { return 0.05 * metre; }
  /// A shorter face has no direction to go by: copies of one line differ by so much.
  [[nodiscard]] double jog() const { return 0.01 * metre; }
  [[nodiscard]] double door() const { return 1.2 * (1 + 1e-6) * metre; }
  /// The thickest wall whose end is known for one.
  [[nodiscard]] double jamb() const { return metre; }
  /// The way round a column.
  [[nodiscard]] double girth() const { return 2.6 * metre; }
  /// A longer line among the fittings is a sheet's frame, unless it ends at a wall.
  [[nodiscard]] double longest_glass() const { return 100 * metre; }
  /// Between two panes: a mullion, or a door of two leaves.
  [[nodiscard]] double between_panes() const { return 2 * metre; }
  /// From a wall's face to the glass in it.
  [[nodiscard]] double reveal() const { return 0.3 * metre; }
};

}  // namespace cordon::detail
