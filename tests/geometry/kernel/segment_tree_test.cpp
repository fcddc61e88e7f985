#include "support/catch.hpp"
#include "support/sites.hpp"

#include <cordon/geometry/detail/kernel/segment_tree.hpp>

#include <algorithm>
#include <utility>
#include <vector>

TEST_CASE("A segment tree finds the pairs and the neighbours that brute force does") {
  using namespace cordon::detail;
  sites::Random random{5};
  for (int round = 0; round < 60; ++round) {
    const auto somewhere = [&](double size) {
      return cordon::Point{random.between(-size, size), random.between(-size, size)};
    };
    std::vector<Segment> segments(random.below(120));
    for (Segment& segment : segments) {
      segment.a = somewhere(10);
      segment.b = segment.a + somewhere(round % 4);
    }
    const SegmentTree tree{segments};
    const double reach = random.between(0, 2);
    const cordon::Point probe = somewhere(10);
    std::vector<std::pair<Index, Index>> expected;
    bool is_near = false;
    for (Index i = 0; i < segments.size(); ++i) {
      is_near = is_near || distance(probe, segments[i].nearest(probe)) < reach;
      for (Index j = i + 1; j < segments.size(); ++j) {
        if (box_of(segments[i]).grown(reach).meets(box_of(segments[j])))
          expected.emplace_back(i, j);
      }
    }
    std::vector<std::pair<Index, Index>> found;
    tree.for_each_pair([&](const Box&) { return reach; },
                       [&](Index i, Index j) { found.emplace_back(i, j); });
    std::ranges::sort(found);
    CHECK(found == expected);
    CHECK(tree.has_within(probe, reach) == is_near);
  }
}
