// A fleet loses a robot, and the others close the gap.

#include <cordon/cordon.hpp>

#include <chrono>
#include <cstddef>
#include <cstdio>
#include <vector>

int main() {
  using namespace std::chrono_literals;
  const cordon::Shape yard{
      .polygons = {{{{0, 0}, {120, 0}, {120, 50}, {70, 50}, {70, 90}, {0, 90}}}}};
  const cordon::Shape pond{.polygons = {{{{25, 30}, {45, 30}, {45, 55}, {25, 55}}}}};
  const auto ground = cordon::region(yard, {.inside = true, .keep_out = pond, .clearance = 1});

  const auto plan = cordon::min_radius(ground, 12);
  std::printf("12 robots cover the yard with a range of %.1f m\n", plan.radius);

  std::vector<cordon::Point> robots = plan.centers;
  robots.erase(robots.begin() + 5);
  const auto gap = cordon::covering_radius(ground, robots);
  std::printf("one drops out: %.1f%% of the yard is unseen, and (%.0f, %.0f) needs %.1f m\n",
              100 * cordon::uncovered_share(ground, robots, plan.radius), gap.farthest.x,
              gap.farthest.y, gap.radius);

  const auto mended = cordon::min_radius(ground, robots.size(),
                                         {.time_limit = 20ms, .start = robots, .max_move = 15});
  const auto orders = cordon::assign_robots(robots, mended.centers);
  std::printf("after trips of at most %.1f m, the other 11 need %.1f m\n", orders.longest_trip,
              mended.radius);
  for (std::size_t i = 0; i < robots.size(); ++i) {
    const cordon::Point goal = mended.centers[orders.position_of[i].value_or(i)];
    std::printf("  robot %2zu: (%5.1f, %4.1f) to (%5.1f, %4.1f)\n", i + 1, robots[i].x, robots[i].y,
                goal.x, goal.y);
  }
}
