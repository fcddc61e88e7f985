// Plugs a set-cover solver of one's own into the grid ILP, and compares it with the built-in one.

#include <cordon/cordon.hpp>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <vector>

namespace setcover = cordon::setcover;

/// Takes the set with the most uncovered elements, again and again.
struct GreedySolver {
  setcover::Answer solve(const setcover::Model& model, const setcover::Question& question) const {
    std::vector<bool> covered(model.element_count(), false);
    const auto gain = [&](std::uint32_t set) {
      return std::ranges::count_if(model.set(set), [&](std::uint32_t e) { return !covered[e]; });
    };
    std::vector<std::uint32_t> chosen;
    while (!model.is_cover(chosen)) {
      // Running out of sets proves nothing, so the verdict is not `infeasible`.
      if (chosen.size() >= std::min(question.limit, model.set_count()))
        return {setcover::Verdict::unknown};
      std::uint32_t best = 0;
      for (std::uint32_t set = 1; set < model.set_count(); ++set) {
        if (gain(set) > gain(best)) best = set;
      }
      for (const std::uint32_t e : model.set(best)) covered[e] = true;
      chosen.push_back(best);
    }
    return {setcover::Verdict::feasible, chosen};
  }
};

int main() {
  const cordon::Polygon yard{{{0, 0}, {90, 0}, {90, 30}, {40, 30}, {40, 70}, {0, 70}}};
  const auto fence = cordon::perimeter(cordon::Shape{.polygons = {yard}});

  const auto greedy = cordon::grid_cover(fence, 8, {.grid = 60}, GreedySolver{});
  const auto builtin = cordon::grid_cover(fence, 8, {.grid = 60});
  std::printf(
      "8 sensors need a radius of %.2f with the greedy solver and %.2f with the built-in.\n",
      greedy.radius, builtin.radius);
}
