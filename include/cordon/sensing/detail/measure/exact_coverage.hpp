#pragma once

// What some sensors miss of the continuous target. After a move, only the cells in view of the
// sensors that moved are measured again.

#include <cordon/detail/budget.hpp>
#include <cordon/sensing/detail/measure/blind_pieces.hpp>
#include <cordon/sensing/detail/sight/pose_task.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// A blind piece of a cell.
struct BlindGap {
  double share;
  /// Two of its points: one well within it, and one in a far corner.
  Point middle;
  Point corner;
};

class ExactCoverage {
 public:
  /// A point is blind if fewer than `views` sensors see it.
  ExactCoverage(const Scene& scene, std::size_t views)
      : scene_{scene},
        views_{views},
        expansion_{scene.mesh},
        seen_by_(scene.mesh.triangle_count()),
        gaps_(scene.cells.size()),
        relied_on_(scene.cells.size(), 0),
        is_stale_(scene.cells.size(), 0),
        whole_{scene.measure} {
    for (Index cell = 0; cell < scene.cells.size(); ++cell) mark(cell);
  }

  /// Puts a sensor in a numbered slot, or empties it. It counts from the next `update`.
  void set(Index slot, const std::optional<LocalPose>& pose) {
    if (slot >= slots_.size()) slots_.resize(slot + 1);
    if (!std::exchange(slots_[slot].moved, true)) moved_.push_back(slot);
    slots_[slot].pose = pose;
  }

  /// Scales all footprints but those that are to stay unscaled.
  void set_scale(double scale) {
    scale_ = scale;
    for (Index slot = 0; slot < slots_.size(); ++slot) set(slot, slots_[slot].pose);
  }

  /// After the scene's obstacles have changed. The sensors that see a change must be set again.
  void catch_up(std::size_t since) {
    seen_by_.resize(std::max<std::size_t>(seen_by_.size(), scene_.mesh.triangle_count()));
    gaps_.resize(scene_.cells.size());
    relied_on_.resize(scene_.cells.size(), 0);
    is_stale_.resize(scene_.cells.size(), 0);
    std::erase_if(stale_, [&](Index cell) { return cell >= gaps_.size(); });
    const double growth = std::exchange(whole_, scene_.measure) / scene_.measure;
    uncovered_ = 0;
    blind_cells_ = 0;
    for (Index cell = 0; cell < gaps_.size(); ++cell) {
      if (scene_.has_cell_changed(cell, since)) mark(cell);
      for (BlindGap& gap : gaps_[cell]) uncovered_ += gap.share *= growth;
      blind_cells_ += gaps_[cell].empty() ? 0U : 1U;
    }
  }

  /// Returns the cells that were measured again. If the budget is overdue, it leaves the rest.
  const std::vector<Index>& update(Budget& budget) {
    std::size_t looked = 0;
    for (; looked < moved_.size() && !budget.overdue(); ++looked) {
      look_again(moved_[looked]);
      budget.spend(3 * expansion_.take_work());
    }
    moved_.erase(moved_.begin(), moved_.begin() + static_cast<std::ptrdiff_t>(looked));
    measured_.clear();
    while (measured_.size() < stale_.size() && !budget.overdue()) {
      measure(measured_.emplace_back(stale_[measured_.size()]));
      budget.spend(pieces_.take_work() + 20);
    }
    stale_.erase(stale_.begin(), stale_.begin() + static_cast<std::ptrdiff_t>(measured_.size()));
    if (blind_cells_ == 0) uncovered_ = 0;
    return measured_;
  }

  /// Whether the last `update` was finished, and nothing has moved since.
  [[nodiscard]] bool is_current() const { return moved_.empty() && stale_.empty(); }
  [[nodiscard]] double uncovered_share() const { return std::clamp(uncovered_, 0.0, 1.0); }

  /// Whether at least `share` of the target is seen. Its sum keeps a rounding in hand.
  [[nodiscard]] bool sees(double share) const {
    const double allowed = 1 - share + (scene_.dimension == 0 ? 1e-12 : -1e-12);
    return is_current() && (blind_cells_ == 0 || (share < 1 && uncovered_ <= allowed));
  }

  [[nodiscard]] std::span<const BlindGap> gaps_in(Index cell) const { return gaps_[cell]; }

  /// Calls `visit(slot)` for each sensor that sees `target`, perhaps twice.
  template <std::invocable<Index> Visit>
  void for_each_viewer(const TargetPoint& target, Visit&& visit) const {
    const Cell& cell = scene_.cells[target.cell];
    for (const Index triangle : cell.triangles) {
      for (const auto& [slot, window] : seen_by_[triangle]) {
        const LocalPose& pose = *slots_[slot].pose;
        const Point eye = pose.eye().point;
        const auto turn = [&](Index vertex) {
          return cross(scene_.mesh.points()[vertex] - eye, target.point - eye);
        };
        if (distance(target.point, pose.point) <= scene_.reach(pose, scale_, cell.priority) &&
            (window.is_whole() || (turn(window.right) >= 0 && turn(window.left) <= 0)) &&
            scene_.is_in_footprint(target, pose, scale_)) {
          visit(slot);
        }
      }
    }
  }

  /// The parts of a cell that have fewer than `views`, as of the last `update`.
  template <std::invocable<const BlindPiece&> Visit>
  void for_each_blind_piece(Index number, std::size_t views, Visit&& visit) {
    const Cell& cell = scene_.cells[number];
    sightings_.clear();
    for (const Index triangle : cell.triangles)
      sightings_.insert(sightings_.end(), seen_by_[triangle].begin(), seen_by_[triangle].end());
    if (cell.triangles.size() > 1) std::ranges::stable_sort(sightings_, {}, &Sighting::owner);
    Regions& regions = pieces_.regions;
    regions.clear();
    for (const auto& [slot, window] : sightings_) {
      const LocalPose& pose = *slots_[slot].pose;
      const Footprint& footprint = scene_.footprint_of(pose);
      const double scale = footprint.scale_at(scale_);
      for (int part = 0; part < footprint.part_count(); ++part) {
        const std::size_t first = regions.planes.size();
        regions.append_planes(scene_.mesh, pose.eye().point, window);
        footprint.append_planes(part, pose.point, pose.ahead, scale / cell.priority,
                                scene_.wedge_growth(pose), regions.planes);
        regions.add(slot, first, {pose.point, footprint.range() * scale / cell.priority});
      }
    }
    pieces_.find(cell.shape(), views, visit);
  }

 private:
  struct Slot {
    std::optional<LocalPose> pose{};
    bool moved = false;
    std::vector<Index> triangles{};
  };

  void mark(Index cell) {
    if (std::exchange(is_stale_[cell], 1) == 0) stale_.push_back(cell);
  }

  void look_again(Index number) {
    Slot& slot = slots_[number];
    slot.moved = false;
    for (const Index triangle : slot.triangles) {
      std::erase_if(seen_by_[triangle], [&](const Sighting& old) { return old.owner == number; });
      for (const Index cell : scene_.cells_in(triangle)) {
        if (!gaps_[cell].empty() || (relied_on_[cell] & BlindPieces::bit_of(number)) != 0)
          mark(cell);
      }
    }
    slot.triangles.clear();
    if (!slot.pose) return;
    for (const ViewCone& window : scene_.windows_of(*slot.pose, scale_, expansion_)) {
      if (scene_.cells_in(window.triangle).empty()) continue;
      slot.triangles.push_back(window.triangle);
      seen_by_[window.triangle].push_back({number, window});
      for (const Index cell : scene_.cells_in(window.triangle)) {
        if (!gaps_[cell].empty()) mark(cell);  // a further view changes nothing in the others
      }
    }
  }

  void measure(Index cell) {
    std::vector<BlindGap>& gaps = gaps_[cell];
    is_stale_[cell] = 0;
    for (const BlindGap& gap : gaps) uncovered_ -= gap.share;
    blind_cells_ -= gaps.empty() ? 0U : 1U;
    gaps.clear();
    for_each_blind_piece(cell, views_, [&](const BlindPiece& piece) {
      gaps.push_back(
          gap_of(piece, scene_.cells[cell].share > 0 ? piece.measure() / scene_.measure : 0));
      uncovered_ += gaps.back().share;
    });
    relied_on_[cell] = pieces_.relied_on();
    blind_cells_ += gaps.empty() ? 0U : 1U;
  }

  BlindGap gap_of(const BlindPiece& piece, double share) {
    constexpr double inset = 1e-3;
    const Point mean = mean_of(piece.cell);
    if (piece.disc.radius == 0)
      return {share, mean, lerp(piece.cell[turn_++ % piece.cell.size()], mean, inset)};
    const Point far = *std::ranges::max_element(
        piece.cell, {}, [&](Point p) { return distance2(p, piece.disc.center); });
    const auto [enters, leaves] = chord_of({far, mean}, piece.disc);
    const double blind = enters < leaves ? enters : 1;  // of the way from there to the mean
    return {share, lerp(far, mean, blind / 3), lerp(far, mean, inset * blind)};
  }

  const Scene& scene_;
  std::size_t views_;
  double scale_ = 1;
  Expansion expansion_;
  BlindPieces pieces_;
  std::vector<Slot> slots_;
  std::vector<Index> moved_;
  std::vector<std::vector<Sighting>> seen_by_;  // for each triangle
  std::vector<Sighting> sightings_;
  std::vector<std::vector<BlindGap>> gaps_;  // for each cell
  std::vector<std::uint64_t> relied_on_;     // the slots that suffice for each cell without gaps
  std::vector<char> is_stale_;
  double whole_;  // the measure of which the gaps have their shares
  std::vector<Index> stale_;
  std::vector<Index> measured_;
  double uncovered_ = 0;
  std::size_t blind_cells_ = 0;
  std::size_t turn_ = 0;  // varies which corner a gap names
};

/// The sensors have the slots in their order. It has yet to be updated.
inline ExactCoverage coverage_by(const Scene& scene, std::size_t views,
                                 std::span<const LocalPose> poses,
                                 std::span<const LocalPose> more = {}) {
  ExactCoverage coverage{scene, views};
  Index slot = 0;
  for (const LocalPose& pose : poses) coverage.set(slot++, pose);
  for (const LocalPose& pose : more) coverage.set(slot++, pose);
  return coverage;
}

/// Lowers the scale of `enough`, whose sensors `coverage` has, to the least at which they still see
/// `share`: to a relative `tolerance`, or as near as it gets before the budget is overdue. The
/// coverage is left at that scale, and has yet to be updated.
inline void shrink(Solution& enough, ExactCoverage& coverage, double share, double tolerance,
                   Budget& budget) {
  double short_of = 0;
  const auto attempt = [&](double scale) {
    coverage.set_scale(scale);
    coverage.update(budget);
    if (coverage.sees(share)) {
      enough.scale = scale;
      enough.uncovered_share = coverage.uncovered_share();
    } else {
      short_of = scale;
    }
  };
  // The answer is mostly just under `enough`, so the steps start small.
  const double negligible = 1e-13 * enough.scale;
  for (double step = 32 * tolerance; short_of == 0 && enough.scale > negligible;
       step = std::min(8 * step, 0.75))
    attempt(enough.scale * (1 - step));
  while (short_of > 0 && enough.scale > short_of * (1 + tolerance) && !budget.overdue())
    attempt((enough.scale + short_of) / 2);
  coverage.set_scale(enough.scale);
}

}  // namespace cordon::detail
