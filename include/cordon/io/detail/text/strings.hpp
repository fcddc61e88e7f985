#pragma once

// Text and numbers, whatever the locale.

#include <cordon/geometry/point.hpp>

#include <boost/locale/utf.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cordon::io::detail {

using Utf8 = boost::locale::utf::utf_traits<char>;

inline constexpr std::string_view blanks = " \t\r\n\v\f";
inline constexpr std::string_view no_break_space = "\u00a0";

constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }
constexpr bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }

inline std::string lower(std::string_view text) {
  std::string result{text};
  for (char& c : result) c = to_lower(c);
  return result;
}

/// Equal but for the case of ASCII letters.
inline bool same_word(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char p, char q) { return to_lower(p) == to_lower(q); });
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [&](auto one) { return same_word(word, one); });
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Whether `text` is `pattern` in any letter case, where each `*` stands for any characters.
inline bool matches_pattern(std::string_view text, std::string_view pattern) {
  const std::string whole = lower(text);
  std::size_t at = 0;
  for (bool first = true;; first = false) {
    const std::size_t star = pattern.find('*');
    const std::string part = lower(pattern.substr(0, star));
    if (star == std::string_view::npos)
      return first ? whole == part : whole.size() - at >= part.size() && whole.ends_with(part);
    at = whole.find(part, at);
    if (at == std::string::npos || (first && at > 0)) return false;
    at += part.size();
    pattern.remove_prefix(star + 1);
  }
}

inline std::string_view trim(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    if (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    if (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    if (text.starts_with(no_break_space)) text.remove_prefix(no_break_space.size());
    if (text.ends_with(no_break_space)) text.remove_suffix(no_break_space.size());
  }
  return text;
}

/// Removes from `text`, and returns, what comes before the first of `ends`. That end is dropped.
inline std::string_view take_until(std::string_view& text, std::string_view ends) {
  const std::string_view taken = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(std::min(text.size(), taken.size() + 1));
  return taken;
}

inline std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos;) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

inline std::string join(const std::vector<std::string>& parts, std::string_view between) {
  std::string result;
  for (const std::string& part : parts) result.append(&part == parts.data() ? "" : between) += part;
  return result;
}

/// Valid UTF-8 on one line, of at most `most` characters, that is safe in XML and on a terminal.
inline std::string printable(std::string_view text, std::size_t most = 200) {
  constexpr boost::locale::utf::code_point replacement = 0xfffd;
  std::string result;
  for (auto at = text.begin(); at != text.end(); --most) {
    if (most == 0) return result + "...";
    auto code = Utf8::decode(at, text.end());
    if (code > 0x10ffff || code == 0xfffe || code == 0xffff) code = replacement;
    if (code < 0x20 || (code >= 0x7f && code < 0xa0)) code = ' ';
    Utf8::encode(code, std::back_inserter(result));
  }
  return result;
}

/// A piece of the user's file, for a message.
inline std::string quote(std::string_view text, std::size_t most = 40) {
  return '"' + printable(text, most) + '"';
}

/// All of `text` as a number. NaN and infinity are numbers here, so that they can be named.
inline std::optional<double> parse_number(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  if (text.empty()) return {};
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return {};
  return value;
}

/// The shortest text that reads back as `value`, without an exponent at everyday sizes.
inline std::string exact(double value) {
  const bool everyday = value == 0 || (std::abs(value) >= 1e-5 && std::abs(value) < 1e15);
  const auto format = everyday ? std::chars_format::fixed : std::chars_format::scientific;
  std::array<char, 40> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format).ptr};
}

/// `value` to so many significant digits.
inline std::string rounded(double value, int digits = 6) {
  std::array<char, 40> text{};
  char* const first = text.data();
  const auto format = std::chars_format::scientific;
  const char* const last = std::to_chars(first, first + text.size(), value, format, digits - 1).ptr;
  return exact(parse_number({first, static_cast<std::size_t>(last - first)}).value_or(value));
}

/// Ten digits tell centimetres apart in degrees and in UTM.
inline std::string place_text(Point p) {
  return std::string{"("} + rounded(p.x, 10) + ", " + rounded(p.y, 10) + ")";
}

/// "1 hole", "2 holes".
inline std::string counted(std::size_t n, const std::string& one, const std::string& many = {}) {
  return std::to_string(n) + " " + (n == 1 ? one : many.empty() ? one + "s" : many);
}

}  // namespace cordon::io::detail
