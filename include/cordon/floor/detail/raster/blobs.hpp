#pragma once

// The connected components of a set of pixels, by union-find over its runs.

#include <cordon/floor/detail/raster/bit_mask.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

namespace cordon::detail::raster {

struct Blob {
  Box box{};
  double area = 0;
  double perimeter = 0;
  /// See `Blobs::mark`.
  bool marked = false;

  /// These two take it for a stroke, however that bends and branches.
  [[nodiscard]] double length() const { return perimeter / 2; }
  [[nodiscard]] double thickness() const { return area / length(); }
  [[nodiscard]] double box_area() const { return box.width() * box.height(); }
  [[nodiscard]] double shorter_side() const { return std::min(box.width(), box.height()); }
  [[nodiscard]] bool touches_border_of(const BitMask& mask) const {
    return box.low.x == 0 || box.low.y == 0 || box.high.x == mask.width() ||
           box.high.y == mask.height();
  }
};

/// Pixels that share only a corner hang together in ink (eight), and so not in paper (four).
enum class Connectivity { four, eight };

class Blobs {
 public:
  explicit Blobs(const BitMask& mask, Connectivity connectivity = Connectivity::eight)
      : width_{mask.width()}, height_{mask.height()} {
    mask.for_each_run([&](const Run& run) { runs_.push_back(run); });
    const std::vector<int> shared = link_runs(connectivity == Connectivity::eight ? 1 : 0);
    // A parent comes before its children, so one pass turns parents into the numbers of blobs.
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      const bool is_root = owners_[i] == i;
      owners_[i] = is_root ? to_index(blobs_.size()) : owners_[owners_[i]];
      if (is_root) blobs_.emplace_back();
      Blob& blob = blobs_[owners_[i]];
      const auto [y, begin, end] = runs_[i];
      blob.box.add({1.0 * begin, 1.0 * y});
      blob.box.add({1.0 * end, y + 1.0});
      blob.area += end - begin;
      blob.perimeter += 2.0 * (1 + end - begin - shared[i]);
    }
  }

  [[nodiscard]] const std::vector<Blob>& all() const { return blobs_; }

  /// Marks just those that share a pixel with `other`.
  Blobs& mark(const BitMask& other) {
    for (Blob& blob : blobs_) blob.marked = false;
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      bool& marked = blobs_[owners_[i]].marked;
      marked = marked || other.meets(runs_[i]);
    }
    return *this;
  }

  template <std::predicate<const Blob&> Wanted>
  [[nodiscard]] BitMask where(Wanted wanted) const {
    std::vector<bool> taken;
    taken.reserve(blobs_.size());
    for (const Blob& blob : blobs_) taken.push_back(wanted(blob));
    BitMask mask{width_, height_};
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      if (taken[owners_[i]]) mask.add(runs_[i]);
    }
    return mask;
  }

  [[nodiscard]] BitMask meeting(const BitMask& other) {
    return mark(other).where([](const Blob& blob) { return blob.marked; });
  }

 private:
  Index root(Index run) {
    while (owners_[run] != run) run = owners_[run] = owners_[owners_[run]];
    return run;
  }

  /// Returns how many pixels of each run stand on the row below.
  std::vector<int> link_runs(int reach) {
    std::vector<int> shared(runs_.size());
    owners_.resize(runs_.size());
    for (Index i = 0, first = 0; i < runs_.size(); ++i) {
      const Run& run = runs_[i];
      owners_[i] = i;
      while (runs_[first].y < run.y - 1 ||
             (runs_[first].y < run.y && runs_[first].end + reach <= run.begin))
        ++first;
      for (Index j = first; runs_[j].y < run.y && runs_[j].begin < run.end + reach; ++j) {
        shared[i] += std::min(run.end, runs_[j].end) - std::max(run.begin, runs_[j].begin);
        const Index a = root(i);
        const Index b = root(j);
        owners_[std::max(a, b)] = std::min(a, b);
      }
    }
    return shared;
  }

  int width_;
  int height_;
  std::vector<Run> runs_;
  /// Of each run: first its parent, then its blob.
  std::vector<Index> owners_;
  std::vector<Blob> blobs_;
};

}  // namespace cordon::detail::raster
