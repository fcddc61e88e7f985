#include "sensing/floors.hpp"
#include "support/paper.hpp"

#include <cordon/sensing.hpp>

#ifdef CORDON_WITH_CGAL
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Triangular_expansion_visibility_2.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace cordon::bench {
namespace {

#ifdef CORDON_WITH_CGAL
/// The mean time of a query. Both libraries find the eye in their mesh.
void cgal_queries(benchmark::State& state, const Polygon& ground, const std::vector<Point>& eyes) {
  // With inexact constructions CGAL throws when a rounded intersection misses its edge.
  using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
  using Arrangement = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<Kernel>>;
  std::vector<Kernel::Segment_2> walls;
  std::vector<std::vector<Point>> rings = ground.holes;
  rings.push_back(ground.outer);
  for (const auto& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point next = ring[(i + 1) % ring.size()];
      walls.emplace_back(Kernel::Point_2{ring[i].x, ring[i].y}, Kernel::Point_2{next.x, next.y});
    }
  }
  Arrangement map;
  CGAL::insert_non_intersecting_curves(map, walls.begin(), walls.end());
  auto face = map.faces_begin();
  while (face->is_unbounded() || face->number_of_holes() == 0) ++face;
  const CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_false> expansion{map};
  Arrangement seen;
  const auto query_all = [&] {
    for (const Point eye : eyes) expansion.compute_visibility({eye.x, eye.y}, face, seen);
  };
  state.counters["cgal_seconds"] = seconds_to_run(query_all) / detail::to_double(eyes.size());
}
#endif

void visibility(benchmark::State& state) {
  const Shape site = town(size_argument(state, 0));
  const Visibility sight{region(site, {.line_of_sight = true})};
  const auto across = static_cast<std::size_t>(site.polygons[0].outer[2].x);
  detail::Random random{1};
  std::vector<Point> eyes(2000);
  for (Point& eye : eyes) {
    eye = {detail::to_double(1 + random.below(across - 1)) + random.between(-0.01, 0.01),
           detail::to_double(1 + random.below(across - 1)) + random.between(-0.01, 0.01)};
  }
  const auto seconds_with = [&](const Sensor& sensor) {
    return seconds_to_run([&] {
             for (const Point eye : eyes) benchmark::DoNotOptimize(sight.seen_from({eye}, sensor));
           }) /
           detail::to_double(eyes.size());
  };
  while (state.KeepRunning()) {
    state.counters["seconds"] = seconds_with({});
    state.counters["ranged_seconds"] = seconds_with({2});
#ifdef CORDON_WITH_CGAL
    cgal_queries(state, site.polygons[0], eyes);
#endif
  }
}
BENCHMARK(visibility)
    ->ArgName("vertices")
    ->RangeMultiplier(10)
    ->Range(1000, 100'000)
    ->Apply(run_once);

}  // namespace
}  // namespace cordon::bench
