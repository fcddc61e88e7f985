#pragma once

// Seeded set-cover models, and their least covers by brute force.

#include <cordon/detail/random.hpp>
#include <cordon/setcover/model.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace models {

using cordon::detail::Random;
using cordon::setcover::Model;

inline constexpr std::size_t no_cover = 1000;

inline Model random_model(Random& random, std::size_t elements, std::size_t sets,
                          std::size_t largest) {
  Model model{elements};
  for (std::size_t set = 0; set < sets; ++set) {
    std::vector<std::uint32_t> members(elements > 0 ? random.below(largest + 1) : 0);
    for (std::uint32_t& e : members) e = static_cast<std::uint32_t>(random.below(elements));
    model.add_set(members);
  }
  return model;
}

/// Up to 14 elements, with empty, equal and nested sets, and often an element in no set.
inline Model small_model(Random& random) {
  const std::size_t elements = random.below(15);
  const std::size_t sets = random.below(40);
  return random_model(random, elements, sets, 2 + random.below(5));
}

/// Over all subsets of the elements.
inline std::size_t least_cover(const Model& model) {
  std::vector<std::size_t> least(std::size_t{1} << model.element_count(), no_cover);
  least[0] = 0;
  for (std::size_t set = 0; set < model.set_count(); ++set) {
    std::size_t mask = 0;
    for (const std::uint32_t e : model.set(set)) mask |= std::size_t{1} << e;
    for (std::size_t held = 0; held < least.size(); ++held) {
      least[held | mask] = std::min(least[held | mask], least[held] + 1);
    }
  }
  return least.back();
}

/// The points of the affine space over three elements must meet all of its lines. The relaxation
/// needs a third of them; in 2, 3 and 4 dimensions the least covers have 5, 18 and 61.
inline Model affine_lines(int dimensions) {
  std::uint32_t points = 1;
  for (int d = 0; d < dimensions; ++d) points *= 3;
  Model lines{points};
  for (std::uint32_t a = 0; a < points; ++a) {
    for (std::uint32_t b = a + 1; b < points; ++b) {
      std::uint32_t c = 0;
      for (std::uint32_t digit = 1; digit < points; digit *= 3) {
        c += (6 - a / digit % 3 - b / digit % 3) % 3 * digit;
      }
      if (c > b) lines.add_set({a, b, c});
    }
  }
  return lines.transposed();
}

/// `count` disjoint sets of `size` hidden among many of the same size, so the least cover is known.
inline Model planted(Random& random, std::size_t count, std::uint32_t size, std::size_t decoys) {
  Model model = random_model(random, count * size, decoys, size);
  for (std::uint32_t first = 0; first < count * size; first += size) {
    std::vector<std::uint32_t> members;
    for (std::uint32_t e = first; e < first + size; ++e) members.push_back(e);
    model.add_set(members);
  }
  return model;
}

}  // namespace models
