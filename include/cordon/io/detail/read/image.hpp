#pragma once

// Decodes images: PGM and PPM by hand, since stb reads neither their text forms nor their
// ranges, and the others by stb.

#include <cordon/errors.hpp>
#include <cordon/io/detail/read/bitmap.hpp>
#include <cordon/io/detail/text/decoding.hpp>
#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/read_options.hpp>

#include <stb/stb_image.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <vector>

namespace cordon::io::detail {

struct Image {
  /// The shade of a pixel that is not opaque.
  static constexpr std::uint16_t see_through = std::numeric_limits<std::uint16_t>::max();

  std::size_t width = 0;
  std::size_t height = 0;
  /// Greys from 0 to 255, row by row from the top.
  std::vector<std::uint16_t> shades{};
  bool has_colour = false;

  /// The luma of Rec. 601, as nav2's map_server takes it. `white` is the greatest sample.
  std::uint16_t grey_of(const std::array<std::uint32_t, 3>& colour, std::uint32_t white) {
    const auto [red, green, blue] = colour;
    if (red == green && green == blue && white == 255) return static_cast<std::uint16_t>(red);
    has_colour = has_colour || red != green || green != blue;
    return static_cast<std::uint16_t>(
        std::lround((0.299 * red + 0.587 * green + 0.114 * blue) * 255 / white));
  }
};

inline void check_pixels(std::size_t width, std::size_t height, const Limits& limits) {
  if (width == 0 || height == 0) throw InvalidInput{"the image has no pixels"};
  check_limit(std::max({width, height, width * height}), limits.pixels, "pixels");
}

class NetpbmParser {
 public:
  explicit NetpbmParser(std::string_view bytes) : bytes_{bytes} {}

  Image parse(const Limits& limits) {
    const char form = bytes_.size() > 1 && bytes_[0] == 'P' ? bytes_[1] : '\0';
    const bool binary = form == '5' || form == '6';
    if (!binary && form != '2' && form != '3') fail("expected a PGM, PNG or BMP image");
    const std::uint32_t channels = form == '3' || form == '6' ? 3 : 1;
    at_ = 2;
    Image image{.width = number(), .height = number()};
    const std::uint32_t brightest = number();
    if (brightest == 0 || brightest > 0xffff) fail("the greatest grey must be from 1 to 65535");
    check_pixels(image.width, image.height, limits);
    const std::size_t sample_bytes = binary && brightest > 0xff ? 2 : 1;
    const std::size_t samples = image.width * image.height * channels;
    if (binary) ++at_;
    if (at_ + samples * sample_bytes > bytes_.size()) {
      at_ = bytes_.size();
      fail("the image is cut short");
    }
    image.shades.resize(image.width * image.height);
    for (std::uint16_t& shade : image.shades) {
      std::array<std::uint32_t, 3> colour{};
      for (std::uint32_t channel = 0; channel < 3; ++channel) {
        colour[channel] = channel >= channels ? colour[0]
                          : binary            ? big_endian(sample_bytes)
                                              : number();
        if (colour[channel] > brightest) fail("a pixel is brighter than the header allows");
      }
      shade = image.grey_of(colour, brightest);
    }
    return image;
  }

 private:
  [[noreturn]] void fail(const std::string& why) const { fail_at_byte(at_, why); }

  std::uint32_t number() {
    for (bool comment = false; at_ < bytes_.size(); ++at_) {
      comment = bytes_[at_] == '#' || (comment && bytes_[at_] != '\n' && bytes_[at_] != '\r');
      if (!comment && !is_blank(bytes_[at_])) break;
    }
    if (at_ == bytes_.size()) fail("the image is cut short");
    std::uint32_t value = 0;
    const auto read = std::from_chars(bytes_.data() + at_, bytes_.data() + bytes_.size(), value);
    if (read.ec != std::errc{}) fail("expected a whole number");
    at_ = static_cast<std::size_t>(read.ptr - bytes_.data());
    return value;
  }

  std::uint32_t big_endian(std::size_t count) {
    at_ += count;
    return number_at(bytes_, at_ - count, count);
  }

  std::string_view bytes_;
  std::size_t at_ = 0;
};

/// stb checks no checksum, and inflates without limit, so zlib goes over the data first.
inline void check_png_data(std::string_view bytes, std::size_t most_inflated) {
  constexpr std::size_t signature = 8;
  constexpr std::size_t framing = 12;  // length, type and checksum
  z_stream stream{};
  if (inflateInit(&stream) != Z_OK) throw std::bad_alloc{};
  const std::unique_ptr<z_stream, int (*)(z_streamp)> guard{&stream, inflateEnd};
  const auto* data = reinterpret_cast<const Bytef*>(bytes.data());
  const auto word = [&](std::size_t at) { return number_at(bytes, at, 4); };
  std::array<Bytef, chunk_bytes> chunk{};
  for (std::size_t at = signature;; at += framing + word(at)) {
    if (at + framing + word(at) > bytes.size())
      fail_at_byte(std::min(at, bytes.size()), "the image is cut short");
    if (crc32(0, data + at + 4, word(at) + 4) != word(at + 8 + word(at)))
      fail_at_byte(at, "the image is damaged");
    if (bytes.substr(at + 4, 4) == "IEND") return;
    if (bytes.substr(at + 4, 4) != "IDAT") continue;
    stream.next_in = const_cast<Bytef*>(data + at + 8);
    stream.avail_in = word(at);
    for (int status = Z_OK; status == Z_OK;) {
      stream.next_out = chunk.data();
      stream.avail_out = chunk_bytes;
      status = inflate(&stream, Z_NO_FLUSH);
      if (stream.total_out > most_inflated || (status < 0 && status != Z_BUF_ERROR))
        fail_at_byte(at, "the image's data is damaged, or more than its size allows");
    }
  }
}

inline bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG"); }

/// Of 8 bits, row by row from the top: grey or RGB, and then opacity if `channels` is even.
struct Samples {
  std::size_t width = 0;
  std::size_t height = 0;
  std::size_t channels = 0;
  std::unique_ptr<stbi_uc, void (*)(void*)> data{nullptr, stbi_image_free};
};

/// `wanted` is a number of channels, or 0 for the file's own.
inline Samples decode_with_stb(std::string_view bytes, const Limits& limits, int wanted = 0) {
  constexpr std::size_t most_bytes_per_pixel = 10;  // four deep channels, and rows' filter bytes
  check_limit(bytes.size(), std::numeric_limits<int>::max(), "bytes");
  const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
  const auto size = static_cast<int>(bytes.size());
  int width = 0;
  int height = 0;
  int channels = 0;
  if (stbi_info_from_memory(data, size, &width, &height, &channels) == 0)
    fail_at_byte(8, "the image's header is damaged, or over the limit of pixels");
  Samples image{static_cast<std::size_t>(width),
                static_cast<std::size_t>(std::abs(std::int64_t{height}))};
  check_pixels(image.width, image.height, limits);
  if (is_png(bytes)) check_png_data(bytes, most_bytes_per_pixel * image.width * image.height);
  image.data.reset(stbi_load_from_memory(data, size, &width, &height, &channels, wanted));
  if (!image.data) throw InvalidInput{"the image is damaged, or too large for the memory"};
  image.channels = static_cast<std::size_t>(wanted > 0 ? wanted : channels);
  return image;
}

inline Image parse_with_stb(std::string_view bytes, const Limits& limits) {
  const Samples samples = decode_with_stb(bytes, limits);
  const std::size_t channels = samples.channels;
  Image image{samples.width, samples.height};
  image.shades.resize(image.width * image.height);
  const stbi_uc* pixel = samples.data.get();
  for (std::uint16_t& shade : image.shades) {
    const std::uint16_t grey =
        channels < 3 ? pixel[0] : image.grey_of({pixel[0], pixel[1], pixel[2]}, 255);
    shade = channels % 2 == 1 || pixel[channels - 1] == 0xff ? grey : Image::see_through;
    pixel += channels;
  }
  return image;
}

inline Image parse_image(std::string_view bytes, const Limits& limits) {
  if (is_bitmap(bytes)) return parse_with_stb(plain_bitmap(bytes, limits), limits);
  return is_png(bytes) ? parse_with_stb(bytes, limits) : NetpbmParser{bytes}.parse(limits);
}

}  // namespace cordon::io::detail
