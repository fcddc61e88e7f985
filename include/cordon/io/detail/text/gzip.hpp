#pragma once

// Unpacks gzipped bytes, within a limit.

#include <cordon/io/detail/text/decoding.hpp>

#include <zlib.h>

#include <array>
#include <cstddef>
#include <filesystem>
#include <limits>
#include <memory>
#include <string>
#include <string_view>

namespace cordon::io::detail {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

/// Files that were joined hold several streams, and all are read.
inline std::string gunzip(std::string_view bytes, const Limits& limits) {
  constexpr int gzip_only = 16;
  check_limit(bytes.size(), std::numeric_limits<uInt>::max(), "bytes");
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + gzip_only) != Z_OK) throw std::bad_alloc{};
  const std::unique_ptr<z_stream, int (*)(z_streamp)> guard{&stream, inflateEnd};
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::string plain;
  for (std::array<char, chunk_bytes> chunk{};;) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk_bytes;
    const int status = inflate(&stream, Z_NO_FLUSH);
    const std::size_t read = bytes.size() - stream.avail_in;
    if (status != Z_OK && status != Z_STREAM_END)
      fail_at_byte(read, "the gzipped data is damaged or cut short");
    plain.append(chunk.data(), chunk_bytes - stream.avail_out);
    check_limit(plain.size(), limits.bytes, "unzipped bytes");
    if (status != Z_STREAM_END) continue;
    if (bytes.find_first_not_of('\0', read) == std::string_view::npos) return plain;
    inflateReset(&stream);
  }
}

inline std::string read_unpacked(const std::filesystem::path& path, const Limits& limits) {
  std::string bytes = read_bytes(path, limits);
  return is_gzip(bytes) ? gunzip(bytes, limits) : bytes;
}

}  // namespace cordon::io::detail
