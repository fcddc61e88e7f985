#pragma once

// Lists the points of the target that a sensor sees, among many that are kept by triangle.

#include <cordon/detail/budget.hpp>
#include <cordon/sensing/detail/sight/scene.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

class WitnessIndex {
 public:
  explicit WitnessIndex(const Scene& scene)
      : scene_{scene}, expansion_{scene.mesh}, entries_(scene.mesh.triangle_count()) {}

  [[nodiscard]] Index size() const { return to_index(targets_.size()); }
  [[nodiscard]] const TargetPoint& operator[](Index i) const { return targets_[i]; }

  /// Witnesses are numbered in the order in which they come.
  Index add(const TargetPoint& target) {
    const Cell& cell = scene_.cells[target.cell];
    for (const Index triangle : cell.triangles) {
      if (entries_[triangle].empty()) filled_.push_back(triangle);
      entries_[triangle].push_back({target.point, square(cell.priority), size()});
    }
    may_repeat_ = may_repeat_ || cell.triangles.size() > 1;
    targets_.push_back(target);
    return size() - 1;
  }

  /// The scene may have changed since they were added.
  void clear() {
    for (const Index triangle : std::exchange(filled_, {})) entries_[triangle].clear();
    entries_.resize(scene_.mesh.triangle_count());
    targets_.clear();
  }

  /// What the sensor sees at this `scale` of its footprint. It is valid until the next call.
  std::span<const Index> seen_from(const LocalPose& pose, double scale, Budget& budget) {
    const Footprint& footprint = scene_.footprint_of(pose);
    std::size_t count = list(pose.eye().point, pose.point, footprint.reach_at(scale),
                             scene_.windows_of(pose, scale, expansion_), budget);
    if (!footprint.is_round()) {
      const auto outside = [&](Index i) {
        return !scene_.is_in_footprint(targets_[i], pose, scale);
      };
      budget.spend(4 * count);
      count = static_cast<std::size_t>(
          std::remove_if(found_.data(), found_.data() + count, outside) - found_.data());
    }
    return {found_.data(), count};
  }

  /// What is in sight all around, within `reach` divided by its priority.
  std::span<const Index> around(const Eye& eye, double reach, Budget& budget) {
    const double farthest =
        std::min(reach / scene_.problem.demand.least_priority(), scene_.longest_sight);
    const std::size_t count =
        list(eye.point, eye.point, reach, expansion_.windows(eye, farthest), budget);
    return {found_.data(), count};
  }

 private:
  struct Entry {
    Point point;
    double priority2;
    Index number;
  };

  /// The reach is measured from `center`.
  std::size_t list(Point eye, Point center, double reach, std::span<const ViewCone> windows,
                   Budget& budget) {
    const double reach2 = square(reach);
    std::size_t count = 0;
    std::size_t tested = 0;
    for (const ViewCone& window : windows) {
      const std::vector<Entry>& entries = entries_[window.triangle];
      if (entries.empty()) continue;
      if (found_.size() < count + entries.size()) found_.resize(2 * (count + entries.size()));
      const Point right = window.is_whole() ? Point{} : scene_.mesh.points()[window.right] - eye;
      const Point left = window.is_whole() ? Point{} : scene_.mesh.points()[window.left] - eye;
      Index* const found = found_.data();
      for (const Entry& entry : entries) {  // without a branch, which would be a coin's toss
        const Point offset = entry.point - eye;
        found[count] = entry.number;
        count += static_cast<std::size_t>(
            std::min(std::min(cross(right, offset), cross(offset, left)),
                     reach2 - entry.priority2 * distance2(entry.point, center)) >= 0);
      }
      tested += entries.size();
    }
    budget.spend(100 + expansion_.take_work() + 4 * windows.size() + 2 * tested);
    return may_repeat_ ? without_repeats(count) : count;
  }

  /// A point on an edge is listed in the triangles on both sides.
  std::size_t without_repeats(std::size_t count) {
    listed_.resize(targets_.size(), 0);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (std::exchange(listed_[found_[i]], 1) == 0) found_[kept++] = found_[i];
    }
    for (std::size_t i = 0; i < kept; ++i) listed_[found_[i]] = 0;
    return kept;
  }

  const Scene& scene_;
  Expansion expansion_;
  std::vector<TargetPoint> targets_;
  std::vector<std::vector<Entry>> entries_;
  std::vector<Index> filled_;  // the triangles that have entries
  std::vector<Index> found_;
  std::vector<char> listed_;
  bool may_repeat_ = false;
};

}  // namespace cordon::detail
