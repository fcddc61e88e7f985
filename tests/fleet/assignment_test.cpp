#include "support/catch.hpp"
#include "support/sites.hpp"
#include "support/truth.hpp"

#include <cordon/fleet/assignment.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <vector>

namespace {

using cordon::Point;
using Points = std::vector<Point>;

/// Checks that the pairs are as many as can be, and have the trips reported.
cordon::Assignment checked_assignment(const Points& robots, const Points& positions) {
  cordon::Assignment assignment = cordon::assign_robots(robots, positions);
  REQUIRE(assignment.position_of.size() == robots.size());
  std::multiset<std::size_t> taken;
  double longest = 0;
  double total = 0;
  for (std::size_t robot = 0; robot < robots.size(); ++robot) {
    if (!assignment.position_of[robot]) continue;
    taken.insert(*assignment.position_of[robot]);
    const double trip =
        truth::distance(robots[robot], positions.at(*assignment.position_of[robot]));
    longest = std::max(longest, trip);
    total += trip;
  }
  CHECK(taken.size() == std::min(robots.size(), positions.size()));
  CHECK(std::adjacent_find(taken.begin(), taken.end()) == taken.end());
  CHECK(assignment.longest_trip == Approx(longest).epsilon(1e-12));
  CHECK(assignment.total_trip == Approx(total).epsilon(1e-12));
  return assignment;
}

}  // namespace

TEST_CASE("The assignment is the best of all permutations") {
  sites::Random random{21};
  for (int round = 0; round < 600; ++round) {
    const Points robots = sites::awkward_points(random, random.below(8));
    const Points positions = sites::awkward_points(random, random.below(8));
    const cordon::Assignment assignment = checked_assignment(robots, positions);
    std::vector<std::size_t> order(std::max(robots.size(), positions.size()));
    std::iota(order.begin(), order.end(), 0U);
    double least_longest = truth::huge;
    double least_total = truth::huge;
    do {
      double longest = 0;
      double total = 0;
      for (std::size_t robot = 0; robot < robots.size(); ++robot) {
        const double trip = order[robot] < positions.size()
                                ? truth::distance(robots[robot], positions[order[robot]])
                                : 0;
        longest = std::max(longest, trip);
        total += trip;
      }
      least_longest = std::min(least_longest, longest);
      if (longest <= assignment.longest_trip * (1 + 2e-15))
        least_total = std::min(least_total, total);
    } while (std::next_permutation(order.begin(), order.end()));
    CAPTURE(round);
    CHECK(assignment.longest_trip == Approx(least_longest).epsilon(1e-13));
    CHECK(assignment.total_trip == Approx(least_total).epsilon(0).margin(1e-9));
  }
}

TEST_CASE("Large fleets with known best assignments") {
  constexpr int count = 400;
  Points row;
  Points shifted;
  Points twice;
  for (int i = 0; i < count; ++i) {
    row.push_back({1e6 + i, 0});
    shifted.push_back({1e6 + i + 1, 0});
    twice.insert(twice.end(), {{1e6 + 2 * i, 0}, {1e6 + 2 * i + 1, 0}});
  }
  // The least total alone would as soon send one robot the whole way.
  CHECK(checked_assignment(row, shifted).longest_trip == 1);
  CHECK(checked_assignment(twice, shifted).total_trip == 0);
  const Points depot(count, {1e6, 0});
  CHECK(checked_assignment(depot, twice).total_trip == count * (count - 1) / 2.0);
}

TEST_CASE("No exchange of two robots improves a large assignment") {
  sites::Random random{22};
  Points robots(300);
  Points positions(360);
  for (Point& p : robots) p = {random.unit(), random.unit()};
  for (Point& p : positions) p = {3 * random.unit(), random.unit()};
  const cordon::Assignment assignment = checked_assignment(robots, positions);
  const auto trip = [&](std::size_t robot, std::size_t of) {
    return truth::distance(robots[robot], positions[*assignment.position_of[of]]);
  };
  double best_gain = 0;
  for (std::size_t a = 0; a < robots.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (std::max(trip(a, b), trip(b, a)) > assignment.longest_trip) continue;
      best_gain = std::max(best_gain, trip(a, a) + trip(b, b) - trip(a, b) - trip(b, a));
    }
  }
  CHECK(best_gain < 1e-9);
}

TEST_CASE("The assignment refuses what it cannot do") {
  CHECK_THROWS_AS(cordon::assign_robots(Points{{0, NAN}}, Points{{0, 0}}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::assign_robots(Points(30'000), Points(30'000)), cordon::InvalidInput);
}
