#pragma once

// Tells ink from paper, whatever the paper's shade at each place.

#include <cordon/floor/detail/raster/bit_mask.hpp>
#include <cordon/floor/grey_image.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace cordon::detail::raster {

/// In metres. Finer pixels tell no more about walls: a thin partition is several of these.
inline constexpr double finest_pixel = 0.0125;

/// Turns metres into pixels.
struct Scale {
  double pixel = 1;

  [[nodiscard]] double operator()(double metres) const { return metres / pixel; }
  [[nodiscard]] int whole(double metres, int least = 1) const {
    constexpr double beyond_any_image = 1e9;
    return std::max(least, static_cast<int>(std::min(metres / pixel + 0.5, beyond_any_image)));
  }
};

/// The mean of each square of `factor` pixels. Squares start at the lower left corner.
inline GreyImage downsampled(const GreyImage& image, std::size_t factor) {
  GreyImage small{(image.width + factor - 1) / factor, (image.height + factor - 1) / factor};
  small.pixels.resize(small.width * small.height);
  std::vector<std::size_t> sums(image.width);
  for (std::size_t y = 0; y < small.height; ++y) {
    const std::size_t rows = std::min(factor, image.height - y * factor);
    std::ranges::fill(sums, 0);
    for (std::size_t row = y * factor; row < y * factor + rows; ++row) {
      const std::uint8_t* const from = &image.pixels[(image.height - 1 - row) * image.width];
      for (std::size_t x = 0; x < sums.size(); ++x) sums[x] += from[x];
    }
    for (std::size_t x = 0; x < small.width; ++x) {
      const std::size_t columns = std::min(factor, image.width - x * factor);
      const std::size_t* const first = &sums[x * factor];
      small.pixels[(small.height - 1 - y) * small.width + x] = static_cast<std::uint8_t>(
          std::accumulate(first, first + columns, std::size_t{0}) / (rows * columns));
    }
  }
  return small;
}

template <std::predicate<std::uint8_t> Wanted>
BitMask pixels_where(const GreyImage& image, Wanted wanted) {
  const auto width = static_cast<int>(image.width);
  const std::uint8_t* const bottom = &image.pixels[(image.height - 1) * image.width];
  return {width, static_cast<int>(image.height),
          [=](int x, int y) { return wanted(bottom[x - std::ptrdiff_t{y} * width]); }};
}

/// Among the pixels of at least `least`, the value that this `share` of them does not exceed.
inline int quantile(const GreyImage& image, double share, std::size_t least = 0) {
  constexpr std::size_t enough = 2'000'000;
  std::array<double, 256> counts{};
  // The steps vary, so that they cannot keep missing an upright line.
  const std::size_t step = image.pixels.size() / enough;
  for (std::size_t i = 0, n = 0; i < image.pixels.size(); i += 1 + step * (++n % 3))
    ++counts[image.pixels[i]];
  double left = share * std::accumulate(&counts[least], counts.data() + counts.size(), 0.0);
  std::size_t value = least;
  while (value < 255 && (left -= counts[value]) > 0) ++value;
  return static_cast<int>(value);
}

/// Most of it is dark, and what is light is strokes. White rooms on a black ground are not.
inline bool is_light_on_dark(const GreyImage& image, Scale scale) {
  constexpr double room = 1;  // metres
  const int ground = quantile(image, 0.5);
  const int lightest = quantile(image, 0.999);
  if (lightest - ground <= ground - quantile(image, 0.001)) return false;
  const BitMask light =
      pixels_where(image, [&](std::uint8_t grey) { return 2 * grey > ground + lightest; });
  const int size = scale.whole(room, 8);
  return opened_by_square(light, size).area() < light.area() / 2;
}

/// Each pixel becomes the `pick` of all within `reach`.
template <std::invocable<std::uint8_t, std::uint8_t> Pick>
void rank_filter(GreyImage& image, int reach, Pick pick) {
  const auto along = [&](std::size_t first, std::size_t step, std::size_t count) {
    std::uint8_t before = image.pixels[first];
    for (std::size_t i = 0, at = first; i < count; ++i, at += step) {
      const std::uint8_t here = image.pixels[at];
      image.pixels[at] = pick(pick(before, here), i + 1 < count ? image.pixels[at + step] : here);
      before = here;
    }
  };
  for (; reach > 0; --reach) {
    for (std::size_t y = 0; y < image.height; ++y) along(y * image.width, 1, image.width);
    for (std::size_t x = 0; x < image.width; ++x) along(x, image.width, image.height);
  }
}

/// The paper's shade in each square of `cell` pixels: a closing that wipes out all that is as thin
/// as a wall. So a shadow on a scan is paper, and so is the tint of a room.
inline GreyImage paper_of(const GreyImage& image, std::size_t cell) {
  constexpr int reach = 2;
  GreyImage paper = downsampled(image, cell);
  rank_filter(paper, reach, [](std::uint8_t a, std::uint8_t b) { return std::max(a, b); });
  // One more, or the rim of a tint would be ink in the cells that it shares with white.
  rank_filter(paper, reach + 1, [](std::uint8_t a, std::uint8_t b) { return std::min(a, b); });
  return paper;
}

/// Replaces each grey by how much darker it is than the paper there, from 0 to 255.
inline void turn_into_ink(GreyImage& image, Scale scale) {
  constexpr double cell_size = 0.3;      // metres; five cells are wider than a wall
  constexpr double darkest_paper = 0.4;  // of the lightest; what is darker is ink however wide
  if (is_light_on_dark(image, scale)) {
    for (std::uint8_t& grey : image.pixels) grey = static_cast<std::uint8_t>(255 - grey);
  }
  const auto cell = static_cast<std::size_t>(scale.whole(cell_size, 8));
  const GreyImage paper = paper_of(image, cell);
  const auto darkest = static_cast<std::uint8_t>(1 + darkest_paper * quantile(paper, 0.99));
  std::vector<std::array<std::uint8_t, 256>> ink_on(256);
  for (std::size_t shade = 0; shade < 256; ++shade) {
    const std::size_t white = std::max<std::size_t>(shade, darkest);
    for (std::size_t grey = 0; grey < white; ++grey)
      ink_on[shade][grey] = static_cast<std::uint8_t>(255 * (white - grey) / white);
  }
  for (std::size_t y = 0; y < image.height; ++y) {
    std::uint8_t* const row = &image.pixels[y * image.width];
    const std::size_t cells = paper.height - 1 - (image.height - 1 - y) / cell;
    for (std::size_t x = 0; x < paper.width; ++x) {
      const auto& ink = ink_on[paper.pixels[cells * paper.width + x]];
      for (std::size_t i = x * cell, end = std::min(i + cell, image.width); i < end; ++i)
        row[i] = ink[row[i]];
    }
  }
}

/// The ink of a plan at two strengths. The faint holds the dark.
struct Ink {
  BitMask dark;
  BitMask faint;
  Scale scale;
};

inline Ink ink_of(const GreyImage& image, double pixel_size) {
  constexpr int noise = 24;  // of a JPEG or a scanner
  constexpr double faint_share = 0.18;
  // More runs than this are a halftone or a texture, and would cost too much.
  constexpr std::size_t most_runs = 2'500'000;
  const double longest = to_double(std::max(image.width, image.height));
  for (auto factor = static_cast<std::size_t>(std::clamp(finest_pixel / pixel_size, 1.0, longest));;
       factor *= 2) {
    const Scale scale{pixel_size * to_double(factor)};
    GreyImage ink = factor == 1 ? image : downsampled(image, factor);
    turn_into_ink(ink, scale);
    const int full = quantile(ink, 0.95, noise);
    const auto above = [&](double share) {
      const auto level = static_cast<std::uint8_t>(std::max<double>(noise, share * full));
      return pixels_where(ink, [level](std::uint8_t strength) { return strength > level; });
    };
    Ink found{above(0.5), above(faint_share), scale};
    std::size_t runs = 0;
    for (const BitMask* mask : {&found.dark, &found.faint})
      mask->for_each_run([&](const Run&) { ++runs; });
    if (runs <= 2 * most_runs) return found;
  }
}

}  // namespace cordon::detail::raster
