#pragma once

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/free_cells.hpp>
#include <cordon/geometry/rules.hpp>
#include <cordon/geometry/shape.hpp>
#include <cordon/geometry/target.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>

namespace cordon {

/// `nav_msgs::OccupancyGrid` of ROS 1, `nav_msgs::msg::OccupancyGrid` of ROS 2, or a struct of your
/// own with these members. `data` holds the rows from the origin up: the occupancy in percent, or
/// -1 where it is unknown.
template <class G>
concept OccupancyGrid = requires(const G& grid, std::size_t cell) {
  { grid.info.width } -> std::convertible_to<std::size_t>;
  { grid.info.height } -> std::convertible_to<std::size_t>;
  { grid.info.resolution } -> std::convertible_to<double>;
  { grid.info.origin.position.x + grid.info.origin.position.y } -> std::convertible_to<double>;
  {
    grid.info.origin.orientation.x + grid.info.origin.orientation.y
    } -> std::convertible_to<double>;
  {
    grid.info.origin.orientation.z + grid.info.origin.orientation.w
    } -> std::convertible_to<double>;
  { grid.data.size() } -> std::convertible_to<std::size_t>;
  { grid.data[cell] } -> std::convertible_to<int>;
};

struct FreeSpaceOptions {
  /// A cell is free if its occupancy is known, and below this many percent.
  int free_below = 25;
  /// Take every piece of free cells that share edges. SLAM leaves specks, so the default is the
  /// largest piece only.
  bool all_pieces = false;
};

namespace detail {

template <OccupancyGrid G>
GridLayout layout_of(const G& grid) {
  const auto& position = grid.info.origin.position;
  const auto& q = grid.info.origin.orientation;
  // This form needs no unit quaternion, and reads the zeros of an unset one as no turn.
  const double yaw =
      std::atan2(2 * (q.w * q.z + q.x * q.y), q.w * q.w + q.x * q.x - q.y * q.y - q.z * q.z);
  const GridLayout layout{static_cast<std::size_t>(grid.info.width),
                          static_cast<std::size_t>(grid.info.height),
                          static_cast<double>(grid.info.resolution),
                          {static_cast<double>(position.x), static_cast<double>(position.y)},
                          yaw};
  if (!(layout.resolution > 0) ||
      !std::isfinite(layout.resolution + layout.origin.x + layout.origin.y + yaw)) {
    throw InvalidInput{"the grid needs a positive resolution and a finite origin"};
  }
  const std::size_t cells = grid.data.size();
  if (cells == 0) throw InvalidInput{"the grid is empty"};
  if (layout.width == 0 || cells / layout.width != layout.height || cells % layout.width != 0) {
    throw InvalidInput{"the grid has " + std::to_string(cells) + " cells, not " +
                       std::to_string(layout.width) + " by " + std::to_string(layout.height)};
  }
  return layout;
}

}  // namespace detail

/// The free cells of `grid` as polygons in the map's frame, with a hole for each obstacle. The
/// shape is empty if no cell is free. Throws `InvalidInput` if the grid's members contradict each
/// other.
template <OccupancyGrid G>
[[nodiscard]] Shape free_space(const G& grid, const FreeSpaceOptions& options = {}) {
  const detail::GridLayout layout = detail::layout_of(grid);
  const auto is_free = [&](std::size_t column, std::size_t row) {
    const auto occupancy = +grid.data[row * layout.width + column];
    return occupancy >= 0 && occupancy < options.free_below;
  };
  detail::FreeCells cells{layout, is_free};
  Shape shape;
  const auto add = [&](detail::FreeCells::Piece piece) {
    if (piece.cells > 0) shape.polygons.push_back(cells.trace(piece));
  };
  options.all_pieces ? cells.for_each_piece(add) : add(cells.census().largest);
  return shape;
}

/// The floor of the largest piece of free space.
template <OccupancyGrid G>
[[nodiscard]] Target<Point> region(const G& grid, const Rules& rules = {}) {
  return region(free_space(grid), rules);
}

/// The walls and obstacles around the largest piece of free space.
template <OccupancyGrid G>
[[nodiscard]] Target<Point> perimeter(const G& grid, const Rules& rules = {}) {
  return perimeter(free_space(grid), rules);
}

}  // namespace cordon
