#pragma once

// Turns a drawing's names and texts into plain UTF-8.

#include <cordon/io/detail/text/decoding.hpp>
#include <cordon/io/detail/text/strings.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace cordon::io::detail::dxf {

class CodePage {
 public:
  /// `given` is the user's choice, which overrides the file's.
  explicit CodePage(std::string given) : given_{std::move(given)} {}

  /// From AutoCAD 2007 on, text is UTF-8 whatever code page the file names.
  void set_version(std::string_view version) { unicode_ = version >= "AC1021"; }

  /// Such as ANSI_1251 or DOS850.
  void set_page(std::string_view name) {
    const std::string_view number = name.substr(std::min(name.size(), name.find_first_of("1489")));
    if (is_one_of(number, {"437",  "850",  "852",  "855",  "857",  "860",  "861", "863",  "865",
                           "866",  "869",  "874",  "932",  "936",  "949",  "950", "1250", "1251",
                           "1252", "1253", "1254", "1255", "1256", "1257", "1258"}))
      page_ = "CP" + std::string{number};
  }

  [[nodiscard]] std::string decoded(std::string_view raw) {
    std::string text{raw};
    if (!is_unicode(raw)) {
      guessed_ = guessed_ || (given_.empty() && page_.empty());
      text = to_utf8(text, !given_.empty() ? given_ : !page_.empty() ? page_ : "CP1252", true);
    }
    return contains(text, "+") ? unescaped(text) : text;
  }

  /// Whether any text was read without knowing its code page.
  [[nodiscard]] bool guessed() const { return guessed_; }

 private:
  /// Programs write UTF-8 into old versions too. But many a Chinese character in its code page is
  /// also a two-byte letter of UTF-8.
  [[nodiscard]] bool is_unicode(std::string_view raw) const {
    const auto has_from = [&](int least) {
      return std::ranges::any_of(raw, [&](unsigned char c) { return c >= least; });
    };
    if (!has_from(0x80)) return true;
    const bool may_mislead = !given_.empty() || page_.starts_with("CP9");
    return is_utf8(raw) && (unicode_ || !may_mislead || has_from(0xe0));
  }

  static std::optional<unsigned> four_hex_digits(std::string_view text, std::size_t at) {
    unsigned value = 0;
    if (text.size() < at + 4) return {};
    const char* const end = text.data() + at + 4;
    if (std::from_chars(text.data() + at, end, value, 16).ptr != end) return {};
    return value;
  }

  /// \U+XXXX is a code point, and \M+nXXXX two bytes in the nth Asian code page.
  static std::string unescaped(std::string_view text) {
    constexpr std::array asian_pages{"CP932", "CP950", "CP949", "JOHAB", "CP936"};
    std::string plain;
    while (!text.empty()) {
      const auto letter = same_word(text.substr(0, 3), "\\U+") ? four_hex_digits(text, 3)
                                                               : std::optional<unsigned>{};
      const auto pair =
          text.starts_with("\\M+") ? four_hex_digits(text, 4) : std::optional<unsigned>{};
      if (letter) {
        Utf8::encode(*letter, std::back_inserter(plain));
        text.remove_prefix(7);
      } else if (pair && text[3] >= '1' && text[3] <= '5') {
        plain += to_utf8({static_cast<char>(*pair >> 8U), static_cast<char>(*pair & 0xffU)},
                         asian_pages.at(static_cast<std::size_t>(text[3] - '1')), true);
        text.remove_prefix(8);
      } else {
        plain += text[0];
        text.remove_prefix(1);
      }
    }
    return plain;
  }

  std::string given_;
  std::string page_;
  bool unicode_ = false;
  bool guessed_ = false;
};

/// An MTEXT's words without its fonts, colours and paragraphs.
inline std::string without_formatting(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const char c = text[0];
    text.remove_prefix(1);
    if (c != '\\' || text.empty()) {
      if (c != '{' && c != '}') plain += c;
      continue;
    }
    const std::string_view command = text.substr(0, 1);
    text.remove_prefix(1);
    if (contains("\\{}", command)) plain += command;
    if (contains("PN~", command)) plain += ' ';
    if (command == "S") plain += take_until(text, ";");
    if (contains("ACcFfHpQTW", command)) take_until(text, ";");
  }
  return plain;
}

}  // namespace cordon::io::detail::dxf
