// Cutting a target by its rules loses no piece, wherever the site lies.

#include <cordon/cordon.hpp>

#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/motion.hpp"
#include "support/rule_oracle.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace {

double length_of(const cordon::Shape& shape) {
  double length = 0;
  for (const auto& [a, b] : truth::edges_of(shape)) length += truth::distance(a, b);
  return length;
}

std::optional<cordon::Target<>> target_if_any(const cordon::Shape& site, bool filled,
                                              const cordon::Rules& rules) {
  try {
    return filled ? cordon::region(site, rules) : cordon::perimeter(site, rules);
  } catch (const cordon::InvalidInput&) {
    return {};  // all is skipped
  } catch (const cordon::NoCover&) {
    return {};  // no place is allowed
  }
}

}  // namespace

TEST_CASE("what gates skip and what they leave add up to the whole perimeter") {
  for (const std::size_t seed : case_seeds(500)) {
    sites::Random random{seed};
    const sites::Motion move = sites::random_motion(random);
    const cordon::Shape site =
        move(cordon::Shape{{{sites::star(random, 3 + random.below(6), {4, 4}, 2, 4)}}});
    cordon::Shape gates;
    double skipped = 0;
    for (const auto& [a, b] : truth::edges_of(site)) {
      const auto at = [a = a, b = b](double t) { return a + t * (b - a); };
      const cordon::Point aside{0.002 * (a.y - b.y), 0.002 * (b.x - a.x)};
      for (const double slot : {0.05, 0.35, 0.65}) {
        if (random.chance(0.3)) continue;
        const double from = slot + random.between(0, 0.12);
        const cordon::Point p = at(from);
        const cordon::Point q = at(from + random.between(0.01, 0.15));
        skipped += truth::distance(p, q);
        switch (random.below(3)) {
          case 0:
            gates.lines.push_back({p, q});
            break;
          case 1:
            gates.polygons.push_back({{p - aside, q - aside, q + aside, p + aside}});
            break;
          default:
            gates.polygons.push_back({{p, q, q + aside, p + aside}});
        }
      }
    }
    CAPTURE(seed);
    REQUIRE(length_of(cordon::perimeter(site, {.skip = gates}).outline()) + skipped ==
            Approx(length_of(site)).epsilon(1e-6));
  }
}

TEST_CASE("every mix of rules means the same when it is turned and far away") {
  for (const std::size_t seed : case_seeds(500)) {
    sites::Random random{seed};
    const cordon::Shape site = oracle::lattice_site(random);
    const cordon::Rules rules = oracle::lattice_rules(random, site);
    const bool filled = random.chance(0.5);
    const sites::Motion move = sites::random_motion(random);
    CAPTURE(seed, filled);
    const auto here = target_if_any(site, filled, rules);
    const auto there = target_if_any(move(site), filled, move(rules));
    // A clearance may leave one exact point, which roundings keep or lose.
    if (rules.clearance == 0) REQUIRE(here.has_value() == there.has_value());
    if (!here || !there) continue;

    const auto demand = oracle::demand(site, filled, rules, 0.2);
    for (int trial = 0; trial < 5; ++trial) {
      std::vector<cordon::Point> centers(1 + random.below(12));
      for (cordon::Point& p : centers) p = {random.between(0, 8), random.between(0, 8)};
      const double radius = cordon::covering_radius(*there, move(centers)).radius / move.scale;
      REQUIRE(radius == Approx(cordon::covering_radius(*here, centers).radius).margin(1e-6));
      std::vector<cordon::Point> all = rules.fixed;
      all.insert(all.end(), centers.begin(), centers.end());
      REQUIRE(std::ranges::all_of(demand, [&](const cordon::WeightedPoint& p) {
        return p.weight * truth::nearest_distance(p.point, all) <= radius + 1e-6;
      }));
      REQUIRE(cordon::uncovered_share(*there, move(centers), move.scale * radius / 2) ==
              Approx(cordon::uncovered_share(*here, centers, radius / 2)).margin(1e-6));
      REQUIRE(there->allows(move(centers[0])) == here->allows(centers[0]));
    }
  }
}
