// The paper's second scenario: 40 drones watch a museum's roof for fire. The courtyards need no
// watch, and the archive needs a closer one.

#include <cordon/cordon.hpp>

#include <cstdio>

int main() {
  const cordon::Polygon roof{.outer = {{0, 0},
                                       {24, 0},
                                       {24, 6},
                                       {96, 6},
                                       {96, 0},
                                       {120, 0},
                                       {120, 84},
                                       {78, 84},
                                       {78, 98},
                                       {42, 98},
                                       {42, 84},
                                       {0, 84}},
                             .holes = {{{18, 24}, {50, 24}, {50, 64}, {18, 64}},
                                       {{70, 24}, {102, 24}, {102, 64}, {70, 64}}}};
  const cordon::Shape museum{.polygons = {roof}};
  const cordon::Shape archive{.polygons = {{{{42, 84}, {78, 84}, {78, 98}, {42, 98}}}}};

  const auto plain = cordon::min_radius(cordon::region(museum), 40);
  std::printf("40 drones need a range of %.2f m; none could do with under %.2f m\n", plain.radius,
              plain.lower_bound);

  const auto closer =
      cordon::min_radius(cordon::region(museum, {.priorities = {{archive, 2}}}), 40);
  std::printf("with the archive watched from half the range: %.2f m\n", closer.radius);
}
