// The paper's first scenario: 15 guards on a castle's wall, under three methods and the default.

#include <cordon/cordon.hpp>

#include <cstddef>
#include <cstdio>

int main() {
  // A curtain wall with bastions and a gatehouse, in metres.
  const cordon::Shape castle{
      .polygons = {{{{0, 0},    {14, -6},  {22, 6},   {70, 2},   {72, -14}, {90, -14},
                     {92, 2},   {138, 8},  {150, -2}, {164, 10}, {154, 24}, {160, 68},
                     {174, 78}, {164, 94}, {148, 88}, {96, 108}, {90, 124}, {72, 120},
                     {70, 104}, {24, 84},  {10, 92},  {-2, 78},  {8, 66},   {6, 16}}}}};
  const auto wall = cordon::perimeter(castle);
  constexpr std::size_t guards = 15;

  const auto show = [](const char* method, const cordon::Cover<>& cover) {
    std::printf("%-12s radius %6.2f m, lower bound %6.2f m\n", method, cover.radius,
                cover.lower_bound);
  };
  show("Gonzalez", cordon::gonzalez_cover(wall, guards));
  show("contiguous", cordon::contiguous_cover(wall, guards));
  show("grid ILP", cordon::grid_cover(wall, guards, {.grid = 100}));
  show("default", cordon::min_radius(wall, guards));
}
