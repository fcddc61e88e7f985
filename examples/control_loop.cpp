// Robots watch a warehouse. One fails, a pallet comes and goes, and a spare one joins.

#include <cordon/sensing.hpp>

#include <chrono>
#include <cstdio>
#include <vector>

namespace {

cordon::Polygon box(double x, double y, double width, double depth) {
  return {{{x, y}, {x + width, y}, {x + width, y + depth}, {x, y + depth}}};
}

/// As the robot's own lidar might report it.
cordon::Polygon pallet_beside(const cordon::Pose& robot) {
  return box(robot.position.x + 0.5, robot.position.y - 0.4, 1.2, 0.8);
}

}  // namespace

int main() {
  using namespace std::chrono_literals;
  cordon::Shape racks;
  for (int row = 0; row < 4; ++row) {
    for (const double x : {5.0, 27.0}) racks.polygons.push_back(box(x, 5 + 6.0 * row, 18, 1.5));
  }
  const auto floor = cordon::region(cordon::Shape{.polygons = {box(0, 0, 50, 30)}},
                                    {.clearance = 0.3, .line_of_sight = true, .obstacles = racks});
  cordon::Planner planner{floor, cordon::Sensor{.range = 12}};

  // The first call prepares the walls, so it comes before the loop.
  std::vector<cordon::Pose> robots = planner.max_coverage(10, {.time_limit = 300ms}).poses;

  for (int cycle = 0; cycle < 8; ++cycle) {
    const char* event = "";
    if (cycle == 1) {
      event = "robot 4 fails";
      robots.erase(robots.begin() + 3);
    } else if (cycle == 3) {
      event = "a pallet comes";
      planner.set_obstacles({.polygons = {pallet_beside(robots[0])}});
    } else if (cycle == 5) {
      event = "a spare robot joins";
      robots.push_back({{1, 1}});
    } else if (cycle == 7) {
      event = "the pallet goes";
      planner.set_obstacles({});
    }
    planner.set_start(robots);
    const cordon::Placement next =
        planner.max_coverage(robots.size(), {.time_limit = 20ms, .max_move = 4});
    robots = next.poses;  // robot i drives to pose i, along route i
    std::printf("cycle %d: %2zu robots see %.1f%%  %s\n", cycle, robots.size(),
                100 * (1 - next.uncovered_share), event);
  }
}
