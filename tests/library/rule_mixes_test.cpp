// Random mixes of every rule, against the oracle.

#include <cordon/cordon.hpp>

#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/rule_oracle.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace {

double need_of(const std::vector<cordon::WeightedPoint>& demand,
               const std::vector<cordon::Point>& centers) {
  double need = 0;
  for (const auto& [p, priority] : demand)
    need = std::max(need, priority * truth::nearest_distance(p, centers));
  return need;
}

}  // namespace

TEST_CASE("a stretch between two gates is guarded, though a path crosses its middle") {
  const cordon::Shape skip{.lines = {{{5, 0}, {10, 0}}, {{30, 0}, {42, 0}}, {{20, -1}, {20, 1}}}};
  const auto fence = cordon::perimeter(cordon::Shape{.lines = {{{0, 0}, {47, 0}}}}, {.skip = skip});
  CHECK(cordon::min_count(fence, 2.6, {.effort = 0.05}).centers.size() == 6);
}

TEST_CASE("a lone point at a zone's sharp corner lies in the zone") {
  const cordon::Shape wedge{.polygons = {{{{0, 0}, {9, 1}, {9, 2}}}}};
  const cordon::Shape pair{.points = {{0, 0}, {-4, 0}}};
  const std::vector<cordon::Point> sensor{{-3, 0}};
  CHECK(covering_radius(perimeter(pair, {.priorities = {{wedge, 2}}}), sensor).radius == 6);
  CHECK(covering_radius(perimeter(pair, {.skip = wedge}), sensor).radius == 1);
}

TEST_CASE("a line along a hole's rim is guarded, though the rim is not") {
  cordon::Shape site = truth::rectangle(0, 0, 9, 9);
  site.polygons[0].holes = {{{2, 2}, {7, 2}, {7, 7}, {2, 7}}};
  site.lines = {{{2, 2}, {7, 2}}};
  CHECK(perimeter(site, {.outer_only = true}).outline().lines.size() == 2);
}

TEST_CASE("a line along a region's rim keeps the priority of a zone beside it") {
  cordon::Shape site = truth::rectangle(0, 0, 4, 4);
  site.lines = {{{4, 0}, {4, 4}}};
  const auto target = region(site, {.priorities = {{truth::rectangle(4, 0, 8, 4), 2}}});
  CHECK(covering_radius(target, std::vector<cordon::Point>{{1, 0}}).radius == 10);
}

TEST_CASE("an allowed point in the middle of a wall does not allow the whole wall") {
  const auto target = perimeter(truth::rectangle(0, 0, 8, 8),
                                {.inside = true, .allowed = cordon::Shape{.points = {{0, 4}}}});
  CHECK(target.allows({0, 4}));
  CHECK_FALSE(target.allows({0, 1}));
}

TEST_CASE("every mix of rules on a lattice agrees with the oracle") {
  constexpr double pitch = 0.1;
  for (const std::size_t seed : case_seeds(300)) {
    sites::Random random{seed};
    const cordon::Shape site = oracle::lattice_site(random);
    const cordon::Rules rules = oracle::lattice_rules(random, site);
    const bool filled = random.chance(0.5);
    const std::size_t k = rules.fixed.size() + 1 + random.below(4);
    CAPTURE(seed, filled, k);
    const auto demand = oracle::demand(site, filled, rules, pitch);
    std::vector<cordon::Point> places;
    for (int i = 0; i < 20; ++i) {
      const cordon::Point p{random.between(0, 8), random.between(0, 8)};
      const bool on_line =
          rules.allowed && truth::distance_to_edges(*rules.allowed, p) < oracle::hair;
      if (!on_line && truth::distance_to_edges(site, p) > oracle::hair &&
          oracle::may_stand(site, rules, p, 1.05))
        places.push_back(p);
    }

    std::optional<cordon::Target<>> target;
    try {
      target = filled ? cordon::region(site, rules) : cordon::perimeter(site, rules);
    } catch (const cordon::NoCover&) {
      REQUIRE(places.empty());
      continue;
    } catch (const cordon::InvalidInput&) {
      REQUIRE(demand.empty());
      continue;
    }
    for (const cordon::Point p : places) {
      CAPTURE(p.x, p.y);
      REQUIRE(target->allows(p));
    }

    const auto cover = cordon::min_radius(*target, k, {.effort = 0.005, .seed = seed});
    for (std::size_t i = rules.fixed.size(); i < cover.centers.size(); ++i) {
      CAPTURE(cover.centers[i].x, cover.centers[i].y);
      REQUIRE(oracle::may_stand(site, rules, cover.centers[i], 0.999));
    }
    REQUIRE(need_of(demand, cover.centers) <= cover.radius + 1e-9);
    REQUIRE(cordon::proves_bound(*target, k, cover.lower_bound, cover.certificate));

    // Nothing is guarded that need not be: each piece of the outline is on the site, and not
    // skipped.
    for (const auto& [a, b] : truth::edges_of(target->outline())) {
      const cordon::Point p = a + 0.4142135 * (b - a);
      CAPTURE(p.x, p.y);
      REQUIRE(oracle::touches(site, p));
      REQUIRE_FALSE(oracle::surrounded_by(rules.skip, p));
      if (!filled) REQUIRE_FALSE(oracle::touches(rules.skip, p));
    }
    if (filled && std::ranges::count(demand, true, [&](auto& p) {
                    return truth::in_polygons(site, p.point);
                  }) > 1500) {
      const double range = 0.7 * cover.radius;
      const auto area = oracle::demand({site.polygons}, true, rules, pitch);
      const auto missed =
          std::ranges::count_if(area, [&](auto p) { return need_of({p}, cover.centers) > range; });
      REQUIRE(cordon::uncovered_share(*target, cover.centers, range) ==
              Approx(static_cast<double>(missed) / static_cast<double>(area.size())).margin(0.02));
    }
  }
}
