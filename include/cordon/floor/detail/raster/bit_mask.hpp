#pragma once

// Sets of pixels, and their morphology at 64 pixels a step.

#include <cordon/geometry/detail/kernel/plane.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cordon::detail::raster {

/// The pixels of row `y` from `begin` to just before `end`.
struct Run {
  int y = 0;
  int begin = 0;
  int end = 0;
};

/// Pixel (x, y) is the unit square with that lower left corner. None beyond the rim is set.
class BitMask {
 public:
  BitMask(int width, int height)
      : width_{width},
        height_{height},
        stride_{width / bits + 1},
        words_(static_cast<std::size_t>(stride_) * static_cast<std::size_t>(height)) {}

  template <std::predicate<int, int> IsSet>
  BitMask(int width, int height, IsSet is_set) : BitMask{width, height} {
    for (int y = 0; y < height; ++y) {
      for (int first = 0; first < width; first += bits) {
        Word word = 0;
        for (int x = std::min(first + bits, width); x-- > first;)
          word = 2 * word + Word{is_set(x, y)};
        row(y)[first / bits] = word;
      }
    }
  }

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }

  [[nodiscard]] bool at(int x, int y) const {
    return x >= 0 && y >= 0 && x < width_ && y < height_ &&
           ((row(y)[x / bits] >> (x % bits)) & 1U) != 0;
  }
  [[nodiscard]] bool at(Point p) const {
    return at(static_cast<int>(std::floor(p.x)), static_cast<int>(std::floor(p.y)));
  }

  [[nodiscard]] double area() const {
    std::int64_t count = 0;
    for (const Word word : words_) count += word == 0 ? 0 : std::popcount(word);
    return static_cast<double>(count);
  }

  void add(const Run& run) {
    for (int x = run.begin; x < run.end; x += bits - x % bits)
      row(run.y)[x / bits] |= part_of_word(x, run.end);
  }

  [[nodiscard]] bool meets(const Run& run) const {
    for (int x = run.begin; x < run.end; x += bits - x % bits) {
      if ((row(run.y)[x / bits] & part_of_word(x, run.end)) != 0) return true;
    }
    return false;
  }

  /// Row by row, from left to right.
  template <std::invocable<Run> Visit>
  void for_each_run(Visit visit) const {
    for (int y = 0; y < height_; ++y) {
      Word inside = 0;
      for (int i = 0, begin = 0; i < stride_; ++i) {
        const Word word = row(y)[i];
        for (Word ends = word ^ (2 * word + inside); ends != 0; ends &= ends - 1, inside ^= 1U) {
          const int x = i * bits + std::countr_zero(ends);
          if (inside != 0) visit(Run{y, begin, x});
          begin = x;
        }
      }
    }
  }

  /// Its pixel (x, y) is this one's (x + dx, y + dy).
  [[nodiscard]] BitMask seen_from(int dx, int dy) const {
    BitMask result{width_, height_};
    const int rest = (dx % bits + bits) % bits;
    const int skip = (dx - rest) / bits;
    const int stride = stride_;
    for (int y = std::max(0, -dy); y < std::min(height_, height_ - dy); ++y) {
      const Word* const from = row(y + dy);
      Word* const to = result.row(y);
      for (int i = std::max(0, -skip), end = std::min(stride, stride - skip); i < end; ++i)
        to[i] = from[i + skip] >> rest;
      for (int i = std::max(0, -skip - 1), end = std::min(stride, stride - skip - 1);
           rest > 0 && i < end; ++i)
        to[i] |= from[i + skip + 1] << (bits - rest);
    }
    result.clear_padding();
    return result;
  }

  friend BitMask operator&(BitMask a, const BitMask& b) {
    for (std::size_t i = 0, n = a.words_.size(); i < n; ++i) a.words_[i] &= b.words_[i];
    return a;
  }
  friend BitMask operator|(BitMask a, const BitMask& b) {
    for (std::size_t i = 0, n = a.words_.size(); i < n; ++i) a.words_[i] |= b.words_[i];
    return a;
  }
  friend BitMask operator~(BitMask a) {
    for (Word& word : a.words_) word = ~word;
    a.clear_padding();
    return a;
  }

 private:
  using Word = std::uint64_t;
  static constexpr int bits = 64;

  /// The bits from `x` to `end`, or to the end of the word of `x`.
  static Word part_of_word(int x, int end) {
    return (~Word{0} >> (bits - std::min(end - x, bits))) << (x % bits);
  }

  Word* row(int y) { return words_.data() + std::ptrdiff_t{y} * stride_; }
  [[nodiscard]] const Word* row(int y) const { return words_.data() + std::ptrdiff_t{y} * stride_; }

  void clear_padding() {
    for (int y = 0; y < height_; ++y) row(y)[stride_ - 1] &= (Word{1} << (width_ % bits)) - 1;
  }

  int width_;
  int height_;
  /// A row has at least one bit to spare, at which its last run ends.
  int stride_;
  std::vector<Word> words_;
};

/// The lower left pixels of the squares of this size that fit in.
inline BitMask eroded(BitMask mask, int size) {
  for (int done = 1; done < size; done *= 2) {
    const int step = std::min(done, size - done);
    mask = mask.seen_from(step, 0) & mask;
    mask = mask.seen_from(0, step) & mask;
  }
  return mask;
}

/// Each pixel becomes a square that reaches up and right from it, or down and left if `way` is -1.
inline BitMask dilated(BitMask mask, int size, int way = 1) {
  for (int done = 1; done < size; done *= 2) {
    const int step = -way * std::min(done, size - done);
    mask = mask.seen_from(step, 0) | mask;
    mask = mask.seen_from(0, step) | mask;
  }
  return mask;
}

/// What is covered by the squares of this size that fit in.
inline BitMask opened_by_square(const BitMask& mask, int size) {
  return dilated(eroded(mask, size), size);
}

inline BitMask grown(const BitMask& mask, int by) {
  return dilated(dilated(mask, by + 1), by + 1, -1);
}

/// The strokes that are at least `size` wide. A disc must fit in, so that their direction does not
/// matter, and a square is put back, so that their corners stay sharp.
inline BitMask opened(const BitMask& mask, int size) {
  BitMask centres = ~BitMask{mask.width(), mask.height()};
  BitMask chords = mask;
  const double radius = size / 2.0;
  for (int y = 0, length = 1; 2 * y < size; ++y) {
    const double half_chord = std::sqrt(square(radius) - square(radius - y - 0.5));
    const auto inset = static_cast<int>(std::lround(radius - half_chord));
    while (length < size - 2 * inset) {
      const int step = std::min(length, size - 2 * inset - length);
      chords = chords.seen_from(step, 0) & chords;
      length += step;
    }
    centres = chords.seen_from(inset, y) & centres;
    centres = chords.seen_from(inset, size - 1 - y) & centres;
  }
  return dilated(centres, size) & mask;
}

/// A pixel of the result stands for a square of `factor`, and is set if any of those is.
inline BitMask coarsened(const BitMask& mask, int factor) {
  BitMask result{(mask.width() + factor - 1) / factor, (mask.height() + factor - 1) / factor};
  mask.for_each_run([&](const Run& run) {
    result.add({run.y / factor, run.begin / factor, (run.end - 1) / factor + 1});
  });
  return result;
}

}  // namespace cordon::detail::raster
