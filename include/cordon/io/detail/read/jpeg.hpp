#pragma once

// Goes over the segments of a JPEG image before stb does, which neither notices one that is cut
// short nor reads how it is to be turned.

#include <cordon/io/detail/read/image_tags.hpp>
#include <cordon/io/detail/text/decoding.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace cordon::io::detail {

inline bool is_jpeg(std::string_view bytes) { return bytes.starts_with("\xff\xd8\xff"); }

/// stb trusts the counts in Huffman tables.
inline bool are_huffman_tables(std::string_view tables) {
  constexpr std::size_t header = 17;
  while (tables.size() >= header) {
    std::size_t codes = 0;
    for (std::size_t i = 1; i < header; ++i) codes += number_at(tables, i, 1);
    if (codes > 256 || header + codes > tables.size()) return false;
    tables.remove_prefix(header + codes);
  }
  return tables.empty();
}

inline ImageTags check_jpeg(std::string_view bytes) {
  enum JpegMarker : std::uint32_t {
    baseline = 0xc0,
    progressive = 0xc2,
    huffman = 0xc4,
    first_restart = 0xd0,
    end_of_image = 0xd9,
    scan = 0xda,
    jfif = 0xe0,
    exif = 0xe1
  };
  constexpr std::size_t most_scans = 100;  // each goes over all pixels, and ten are usual
  ImageTags tags;
  std::size_t scans = 0;
  std::size_t blocks = 0;
  for (std::size_t at = 2; (at = bytes.find('\xff', at)) < bytes.size() - 1;) {
    const std::uint32_t marker = number_at(bytes, ++at, 1);
    const auto fail = [&](const std::string& why) { fail_at_byte(at - 1, why); };
    // A block of 8 by 8 pixels takes a bit at least. stb would make up those that are missing.
    if (marker == end_of_image && (scans == 0 || 8 * at < blocks)) fail("the image is cut short");
    if (marker == end_of_image) return tags;
    if (marker < baseline || marker == 0xff || (marker >= first_restart && marker < scan)) continue;
    const std::size_t length = number_at(bytes, at + 1, 2);
    if (at + 3 > bytes.size() || at + 1 + length > bytes.size()) break;
    if (length < 2) fail("the image is damaged");
    const std::string_view data = bytes.substr(at + 3, length - 2);
    if (marker == huffman) {
      if (!are_huffman_tables(data)) fail("the image is damaged");
    } else if (marker < first_restart) {
      if (marker > progressive || number_at(data, 0, 1) != 8)
        fail("this kind of JPEG is not read; save the image as PNG");
      blocks = std::size_t{number_at(data, 1, 2) / 8} * (number_at(data, 3, 2) / 8);
    } else if (marker == scan) {
      check_limit(++scans, most_scans, "scans in a JPEG image");
    } else if (marker == exif && data.starts_with("Exif") && data.size() > 6) {
      read_exif(data.substr(6), tags);
    } else if (marker == jfif && data.starts_with("JFIF") && number_at(data, 7, 1) != 0) {
      const double metres = number_at(data, 7, 1) == 1 ? metres_per_inch : 0.01;
      tags.across = number_at(data, 8, 2) / metres;
      tags.down = number_at(data, 10, 2) / metres;
    }
    at += 1 + length;
  }
  fail_at_byte(bytes.size(), "the image is cut short");
}

}  // namespace cordon::io::detail
