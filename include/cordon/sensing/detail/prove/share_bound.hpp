#pragma once

// An upper bound on the share of the target that any number of sensors can see. It halves the
// pieces that are hidden in part, the largest first, and adds up those that are hidden throughout.

#include <cordon/sensing/detail/measure/exact_coverage.hpp>
#include <cordon/sensing/detail/sight/weak_visibility.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <queue>
#include <span>
#include <vector>

namespace cordon::detail {

class ShareBound {
 public:
  /// What `poses` see needs no look.
  ShareBound(const PoseTask& task, std::span<const LocalPose> poses, double scale, Budget& budget)
      : task_{task}, scale_{scale}, visibility_{task} {
    const Scene& scene = task.scene;
    ExactCoverage known = coverage_by(scene, task.views, task.fixed, poses);
    known.set_scale(scale * (1 + task.range_margin));
    known.update(budget);
    for (Index cell = 0; cell < scene.cells.size() && known.is_current(); ++cell) {
      if (scene.cells[cell].share == 0 || known.gaps_in(cell).empty()) continue;
      known.for_each_blind_piece(cell, task.views, [&](const BlindPiece& blind) {
        const Convex& corners = blind.cell;
        if (corners.size() < 3) add({corners.front(), corners.back()}, cell, blind.disc);
        for (std::size_t i = 2; i < corners.size(); ++i)
          add({corners[0], corners[i - 1], corners[i]}, cell, blind.disc);
      });
      budget.spend(200);
    }
  }

  [[nodiscard]] double most_share() const { return std::min(1.0, 1 - hidden_ + 1e-9); }
  [[nodiscard]] bool refutes_goal() const { return most_share() < task_.share; }

  /// Until the goal cannot be refuted, or it is and the bound is close.
  [[nodiscard]] bool has_work() const {
    if (pieces_.empty() || pieces_.size() > most_pieces) return false;
    return refutes_goal() ? undecided_ > closeness * std::min(hidden_, 1 - hidden_)
                          : 1 - hidden_ - undecided_ < task_.share;
  }

  void step(Budget& budget) {
    const Piece piece = pieces_.top();
    pieces_.pop();
    undecided_ -= piece.share;
    const Convex shape = shape_of(piece.corners);
    const auto is_hidden = [&](const Convex& part) {
      return !visibility_.may_see(part, piece.cell, scale_, budget);
    };
    const auto is_hidden_near = [&](Point corner) {
      return is_hidden({lerp(corner, mean_of(shape), 0.1)});
    };
    if (is_hidden(shape)) {
      hidden_ += piece.share;
    } else if (shape.size() > 1 && piece.share > least_share &&
               (piece.share > trusted_share || std::ranges::any_of(shape, is_hidden_near))) {
      halve(piece);
    }
  }

 private:
  /// Of the hidden or the visible share, whichever is less.
  static constexpr double closeness = 0.01;
  /// A piece up to this share counts as seen if its corners are.
  static constexpr double trusted_share = 1e-3;
  static constexpr double least_share = 1e-10;
  static constexpr std::size_t most_pieces = 2'000'000;

  /// A triangle, or the first two or one of its corners, as the target's dimension has it.
  using Corners = std::array<Point, 3>;

  /// What lies in its disc is seen.
  struct Piece {
    double share;
    Corners corners;
    Index cell;
    Disc disc;

    bool operator<(const Piece& other) const { return share < other.share; }
  };

  [[nodiscard]] Convex shape_of(const Corners& corners) const {
    return {corners.begin(), corners.begin() + task_.scene.dimension + 1};
  }

  void add(const Corners& corners, Index cell, const Disc& disc) {
    const Convex shape = shape_of(corners);
    const double share = BlindPiece{shape, disc}.measure() / task_.scene.measure;
    if (!(share > 0)) return;
    pieces_.push({share, corners, cell, disc});
    undecided_ += share;
  }

  /// Across its longest side.
  void halve(const Piece& piece) {
    const Corners& corners = piece.corners;
    std::size_t longest = 0;
    const auto length = [&](std::size_t i) { return distance2(corners[i], corners[(i + 1) % 3]); };
    for (std::size_t i = 1; i < 3 && task_.scene.dimension == 2; ++i)
      longest = length(i) > length(longest) ? i : longest;
    const Point middle = lerp(corners[longest], corners[(longest + 1) % 3], 0.5);
    for (const std::size_t moved : {longest, (longest + 1) % 3}) {
      Corners half = corners;
      half[moved] = middle;
      add(half, piece.cell, piece.disc);
    }
  }

  const PoseTask& task_;
  double scale_;
  WeakVisibility visibility_;
  std::priority_queue<Piece> pieces_;
  double hidden_ = 0;
  double undecided_ = 0;
};

}  // namespace cordon::detail
