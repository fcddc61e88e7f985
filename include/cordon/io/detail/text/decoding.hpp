#pragma once

// The one place where a file's bytes become UTF-8 text with plain line ends.

#include <cordon/errors.hpp>
#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/read_options.hpp>
#include <cordon/io/remarks.hpp>

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace cordon::io::detail {

inline constexpr std::size_t chunk_bytes = std::size_t{1} << 16U;
inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

/// The whole number of `size` bytes at `at`, or 0 if that is past the end.
inline std::uint32_t number_at(std::string_view bytes, std::size_t at, std::size_t size,
                               bool big_endian = true) {
  std::uint32_t value = 0;
  for (std::size_t i = 0; i < size && at + size <= bytes.size(); ++i)
    value = value << 8U | static_cast<unsigned char>(bytes[at + (big_endian ? i : size - 1 - i)]);
  return value;
}

inline void check_limit(std::size_t amount, std::size_t limit, std::string_view unit) {
  if (amount > limit)
    throw InvalidInput{"over the limit of " + std::to_string(limit) + " " + std::string{unit}};
}

/// Counts values by the `marks` that come with each, before a parser takes memory for them.
inline void check_values(std::string_view text, std::string_view marks, std::size_t limit) {
  std::ptrdiff_t values = 0;
  for (const char mark : marks) values += std::count(text.begin(), text.end(), mark);
  check_limit(static_cast<std::size_t>(values), limit, "values");
}

[[noreturn]] inline void fail_on_line(std::size_t line, const std::string& why) {
  throw InvalidInput{"line " + std::to_string(line) + ": " + why};
}

[[noreturn]] inline void fail_at_byte(std::size_t offset, const std::string& why) {
  throw InvalidInput{"byte " + std::to_string(offset) + ": " + why};
}

/// Names the line and column of byte `offset`.
[[noreturn]] inline void fail_at(std::string_view text, std::size_t offset,
                                 const std::string& why) {
  const std::string_view before = text.substr(0, offset);
  const auto line = 1 + std::count(before.begin(), before.end(), '\n');
  const std::size_t column = before.size() - (before.rfind('\n') + 1) + 1;
  throw InvalidInput{"line " + std::to_string(line) + ", column " + std::to_string(column) + ": " +
                     why};
}

/// Pipes are read too, so the limit is kept while reading.
inline std::string read_bytes(const std::filesystem::path& path, const Limits& limits) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) throw InvalidInput{"a folder, not a file"};
  std::string bytes;
  if (const auto size = std::filesystem::file_size(path, error); !error) {
    check_limit(size, limits.bytes, "bytes");
    bytes.reserve(size);
  }
  std::ifstream file{path, std::ios::binary};
  if (!file) throw InvalidInput{"cannot be opened: " + std::generic_category().message(errno)};
  for (std::array<char, chunk_bytes> chunk{}; file;) {
    file.read(chunk.data(), chunk.size());
    const auto got = static_cast<std::size_t>(file.gcount());
    check_limit(bytes.size() + got, limits.bytes, "bytes");
    bytes.append(chunk.data(), got);
  }
  if (file.bad()) throw InvalidInput{"cannot be read after byte " + std::to_string(bytes.size())};
  return bytes;
}

inline bool is_utf8(std::string_view text) {
  for (auto at = text.begin(); at != text.end();) {
    if (Utf8::decode(at, text.end()) > 0x10ffff) return false;
  }
  return true;
}

/// A byte that a `guessed` code page lacks becomes a question mark.
inline std::string to_utf8(std::string bytes, const std::string& encoding, bool guessed = false) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InvalidInput{"unknown encoding " + quote(encoding) + "; give --encoding a name that " +
                       "`iconv -l` lists"};
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter{opened, iconv_close};
  std::string text;
  std::array<char, chunk_bytes> chunk{};
  char* in = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = chunk.data();
    std::size_t room = chunk.size();
    const bool stuck =
        iconv(opened, &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(chunk.data(), out);
    if (stuck && !guessed) {
      throw InvalidInput{"byte " + std::to_string(bytes.size() - left) + " is not valid " +
                         printable(encoding)};
    }
    if (stuck) *in = '?';
  }
  return text;
}

/// By the byte-order mark, or by the zero bytes of an ASCII first character. Empty if neither.
inline std::string wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 4) return {};
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.substr(2).starts_with("\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\xff\xfe") || bytes[1] == 0) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff") || bytes[0] == 0) return "UTF-16BE";
  return {};
}

/// The encoding that an XML declaration names, unless it is a form of Unicode.
inline std::string declared_code_page(std::string_view bytes) {
  std::string_view declaration = trim(bytes.substr(0, bytes.find("?>")));
  const std::size_t at = declaration.find("encoding");
  if (!declaration.starts_with("<?xml") || at == std::string_view::npos) return {};
  declaration.remove_prefix(at);
  take_until(declaration, "\"'");
  const std::string name = lower(take_until(declaration, "\"'"));
  return name.starts_with("utf") ? "" : name;
}

inline void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

/// Turns UTF-16 and UTF-32 into UTF-8, and drops the padding at the end. A code page stays.
inline std::string narrow_text(std::string text) {
  constexpr char dos_end_of_file = '\x1a';
  if (const std::string wide = wide_encoding(text); !wide.empty()) {
    text = to_utf8(std::move(text), wide);
  }
  while (!text.empty() && (text.back() == dos_end_of_file || text.back() == 0)) text.pop_back();
  return text;
}

inline void note_guessed_encoding(Remarks& remarks) {
  remarks.notes.emplace_back("not Unicode, so names are read as Windows-1252 (see --encoding)");
}

inline std::string decode_text(std::string bytes, const ReadOptions& options, Remarks& remarks) {
  std::string text = narrow_text(std::move(bytes));
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw InvalidInput{"byte " + std::to_string(zero) + " is zero, so this is no text file"};
  }
  // Files that were joined have a mark in the middle too.
  if (contains(text, byte_order_mark)) text = replace_all(text, byte_order_mark, "");
  if (!is_utf8(text)) {
    const std::string named =
        options.encoding.empty() ? declared_code_page(text) : options.encoding;
    text = to_utf8(std::move(text), named.empty() ? "WINDOWS-1252" : named, named.empty());
    if (named.empty()) note_guessed_encoding(remarks);
  }
  unify_line_ends(text);
  return text;
}

/// For formats that hold no names: what word processors and web pages put for a space or a minus.
inline std::string with_plain_signs(std::string_view text) {
  return replace_all(replace_all(text, no_break_space, " "), "\u2212", "-");
}

}  // namespace cordon::io::detail
