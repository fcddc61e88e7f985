#pragma once

// Bounds the weight of witnesses that one sensor can see from any allowed place, by branch and
// bound over the witnesses' own visibility polygons. A sensor counts as looking all around, and
// every polygon as a little larger than it is, so it errs only on the safe side.

#include <cordon/detail/budget.hpp>
#include <cordon/sensing/detail/sight/allowed_poses.hpp>
#include <cordon/sensing/detail/sight/regions.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail {

struct WeightedWitness {
  TargetPoint target;
  double weight;
};

class HeaviestView {
 public:
  /// The heaviest view from one triangle: a place near it, and at least its weight.
  struct Peak {
    Index triangle;
    Point place;
    double weight;
  };

  explicit HeaviestView(const Scene& scene)
      : scene_{scene},
        allowed_{scene},
        expansion_{scene.mesh},
        slack_{place_slack(scene)},
        overreach_{slack_ - scene.problem.places.rim_excess()} {}

  /// The triangles from which a sensor of this `reach` may see more than `floor`, or nothing if the
  /// budget runs out. A peak may be overrated by the share `tolerance`. `ceilings` then has, for
  /// each witness, at least the weight that any sensor sees if it sees that one.
  std::optional<std::vector<Peak>> peaks(std::span<const WeightedWitness> witnesses, double reach,
                                         double floor, double tolerance, Budget& budget) {
    witnesses_ = witnesses;
    budget_ = &budget;
    tolerance_ = tolerance;
    smallest_ =
        std::max(std::min(reach, 1.0) * finest_share / scene_.problem.demand.greatest_priority(),
                 100 * sliver);
    list_sightings(reach);
    if (budget.exhausted()) return {};
    ceilings_.assign(witnesses.size(), floor * (1 + tolerance));
    std::vector<Peak> found;
    for (std::size_t begin = 0, end = 0; begin < sightings_.size(); begin = end) {
      const Index triangle = sightings_[begin].window.triangle;
      regions_.clear();
      for (; end < sightings_.size() && sightings_[end].window.triangle == triangle; ++end) {
        const TargetPoint& target = witnesses[sightings_[end].owner].target;
        const std::size_t first = regions_.planes.size();
        regions_.append_planes(scene_.mesh, target.point, sightings_[end].window,
                               4 * scene_.rounding);
        regions_.add(sightings_[end].owner, first,
                     {target.point, reach / scene_.cells[target.cell].priority + overreach_});
      }
      peak_ = {triangle, {}, floor};
      search(scene_.mesh.triangle(triangle), 0, 0);
      if (budget.exhausted()) return {};
      if (peak_.weight == floor) continue;
      peak_.weight *= 1 + tolerance;
      found.push_back(peak_);
      for (std::size_t i = begin; i < end; ++i)
        ceilings_[sightings_[i].owner] = std::max(ceilings_[sightings_[i].owner], peak_.weight);
    }
    return found;
  }

  [[nodiscard]] const std::vector<double>& ceilings() const { return ceilings_; }

 private:
  /// Of the reach. In a smaller cell, whatever is in doubt counts as seen.
  static constexpr double finest_share = 2e-5;

  void list_sightings(double reach) {
    sightings_.clear();
    for (Index i = 0; i < witnesses_.size() && !budget_->exhausted(); ++i) {
      const TargetPoint& target = witnesses_[i].target;
      const double farthest =
          std::min(reach / scene_.cells[target.cell].priority, scene_.longest_sight) + overreach_;
      const std::size_t before = sightings_.size();
      for (const ViewCone& window : expansion_.windows(scene_.eye_at(target), farthest)) {
        if (scene_.is_open(window.triangle)) sightings_.push_back({i, window});
      }
      budget_->spend(expansion_.take_work() + 60 * (sightings_.size() - before));
    }
    if (budget_->exhausted()) return;
    std::ranges::stable_sort(sightings_, {},
                             [](const Sighting& sighting) { return sighting.window.triangle; });
  }

  /// A place of `cell` where a sensor may stand, or one so near that it must count as such.
  [[nodiscard]] std::optional<Point> place_in(const Convex& cell) {
    const Places& places = scene_.problem.places;
    if (allowed_.allows_all_of(peak_.triangle) || places.in_area(mean_of(cell)))
      return mean_of(cell);
    std::optional<Point> found;
    for_each_rim_part_in(places, cell, box_of(corners_of(cell)).grown(slack_), slack_,
                         [&](const Segment& part) { found = part.at(0.5); });
    budget_->spend(400);
    return found;
  }

  /// Every place of `cell` sees `sure`, and perhaps the regions from `begin` on.
  void search(const Convex& cell, std::size_t begin, double sure) {
    if (cell.size() < 3 || budget_->exhausted()) return;
    std::vector<Region>& stack = regions_.stack;
    const std::size_t end = stack.size();
    budget_->spend(80 + 14 * (end - begin));
    regions_.narrow(cell, begin, end, [&](Index witness) {
      sure += witnesses_[witness].weight;
      return false;
    });
    double most = sure;
    const Region* heaviest = nullptr;
    for (std::size_t i = end; i < stack.size(); ++i) {
      const double weight = witnesses_[stack[i].owner].weight;
      if (i == end || stack[i].owner != stack[i - 1].owner) most += weight;
      if (heaviest == nullptr || weight > witnesses_[heaviest->owner].weight) heaviest = &stack[i];
    }
    if (const auto place = most > peak_.weight * (1 + tolerance_) ? place_in(cell) : std::nullopt) {
      if (heaviest == nullptr || box_of(corners_of(cell)).extent() < smallest_) {
        peak_ = {peak_.triangle, *place, most};
      } else {
        const HalfPlane cut = cell.size() + 2 > Convex::static_capacity ? diagonal_of(cell)
                                                                        : cut_for(*heaviest, cell);
        search(clipped(cell, cut), end, sure);
        search(clipped(cell, cut.opposite()), end, sure);
      }
    }
    stack.resize(end);
  }

  /// The side that the region is on comes first, since it is likelier to raise the peak.
  [[nodiscard]] HalfPlane cut_for(const Region& region, const Convex& cell) const {
    if (region.open_planes != 0) return regions_.open_plane(region);
    const HalfPlane half = halving(cell);
    return half.depth(region.disc.center) >= 0 ? half : half.opposite();
  }

  const Scene& scene_;
  AllowedPoses allowed_;
  Expansion expansion_;
  double slack_;
  /// How much farther from a witness than its reach a sensor's eye may be.
  double overreach_;
  Regions regions_;
  std::span<const WeightedWitness> witnesses_;
  Budget* budget_ = nullptr;
  double tolerance_ = 0;
  double smallest_ = 0;
  std::vector<Sighting> sightings_;
  std::vector<double> ceilings_;
  Peak peak_{};
};

}  // namespace cordon::detail
