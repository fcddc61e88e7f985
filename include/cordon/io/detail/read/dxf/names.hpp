#pragma once

// What the name of a layer or a block says that it holds.

#include <cordon/io/detail/read/dxf/vocabulary.hpp>
#include <cordon/io/detail/text/strings.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>

namespace cordon::io::detail::dxf {

enum class Meaning {
  unknown,
  wall,
  column,
  /// The hatching of walls, which may have been exploded into strokes.
  wall_pattern,
  /// A door, a window or glazing.
  fitting,
  other,
};

/// Without the name of the file from which it was referenced or bound.
inline std::string_view own_name(std::string_view name) {
  const std::size_t cut = name.find_last_of("|$");
  const bool is_prefix = cut != std::string_view::npos && cut > 0 && cut + 1 < name.size() &&
                         (name[cut] == '|' || is_digit(name[cut - 1]));
  return is_prefix ? name.substr(cut + 1) : name;
}

/// In lower case, and for a Latin letter without its accent.
inline char32_t folded(char32_t c) {
  constexpr std::string_view from_c0 =
      "aaaaaaaceeeeiiiidnooooo ouuuuytsaaaaaaaceeeeiiiidnooooo ouuuuyty"
      "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
      "lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
  if (c >= 0xc0 && c - 0xc0 < from_c0.size()) return static_cast<char32_t>(from_c0[c - 0xc0]);
  if (c >= U'Ѐ' && c <= U'Џ') return c + 80;
  const bool is_capital =
      (c >= 'A' && c <= 'Z') || (c >= U'А' && c <= U'Я') || (c >= U'Α' && c <= U'Ω');
  return is_capital ? c + 32 : c;
}

/// Such as " a wall 2 full " for "A-Wall2Full": each word and each number between spaces.
inline std::string words_of(std::string_view name) {
  std::string words = " ";
  char before = ' ';
  for (auto at = name.begin(); at != name.end();) {
    const char first = *at;
    const auto code = Utf8::decode(at, name.end());
    const bool is_mark = code > 0x10ffff || (code < 0x80 && !is_letter(first) && !is_digit(first));
    const bool is_hump = before >= 'a' && before <= 'z' && first >= 'A' && first <= 'Z';
    if ((is_mark || is_hump || is_digit(first) != is_digit(before)) && words.back() != ' ')
      words += ' ';
    if (!is_mark) Utf8::encode(folded(code), std::back_inserter(words));
    before = first;
  }
  return words.back() == ' ' ? words : words + ' ';
}

/// See vocabulary.hpp for the form of `terms`.
inline bool has_term(std::string_view words, std::string_view terms) {
  while (!terms.empty()) {
    std::string_view term = take_until(terms, " ");
    const bool may_follow = term.starts_with('*');
    const bool may_go_on = term.ends_with('*');
    term =
        term.substr(may_follow ? 1 : 0, term.size() - (may_follow ? 1 : 0) - (may_go_on ? 1 : 0));
    const auto same = [](char word, char wanted) { return word == (wanted == '_' ? ' ' : wanted); };
    for (auto at = words.begin();; ++at) {
      at = std::search(at, words.end(), term.begin(), term.end(), same);
      if (at == words.end()) break;
      const auto end = at + std::ssize(term);
      if ((may_follow || at[-1] == ' ') && (may_go_on || *end == ' ')) return true;
    }
  }
  return false;
}

/// The element codes of standards, which mean something only at the start of a name.
inline Meaning meaning_by_code(std::string_view words) {
  std::string_view rest = words.substr(1);
  if (rest.size() > 2 && is_letter(rest[0]) && rest[1] == ' ') rest.remove_prefix(2);
  const bool has_agent = words.starts_with(" a ") || words.starts_with(" s ");
  const std::string start = " ^" + std::string{rest};
  if (has_term(start, coded_fittings)) return Meaning::fitting;
  if (has_term(start, coded_walls)) return Meaning::wall;
  if (has_term(start, coded_columns)) return Meaning::column;
  if (!has_agent) return Meaning::unknown;
  if (has_term(start, numbered_walls)) return Meaning::wall;
  return has_term(start, numbered_fittings) ? Meaning::fitting : Meaning::unknown;
}

inline Meaning meaning_of(std::string_view name) {
  const std::string words = words_of(own_name(name));
  const bool is_wall = has_term(words, wall_terms);
  const bool is_list = has_term(words, joining_terms) || name.find_first_of("&+") != name.npos;
  if (has_term(words, overruling_terms)) return Meaning::other;
  if (has_term(words, fitting_terms) && !(is_wall && is_list)) return Meaning::fitting;
  if (is_wall || has_term(words, column_terms)) {
    if (has_term(words, pattern_terms)) return Meaning::wall_pattern;
    return is_wall ? Meaning::wall : Meaning::column;
  }
  return has_term(words, other_terms) ? Meaning::other : meaning_by_code(words);
}

/// A later one wins over an earlier. A `disputed` one has words for a camera and for something
/// else.
enum class Device { disputed, fire_alarm, unnamed, detector, camera };

inline bool names_a_rival(std::string_view name) {
  return has_term(words_of(own_name(name)), rival_terms);
}

/// With `has_rival`, words that other things have too do not tell of a camera.
inline Device device_of(std::string_view name, bool has_rival) {
  const std::string words = words_of(own_name(name));
  const bool may_be_camera = has_term(words, weak_camera_terms);
  if (has_term(words, camera_terms) || (may_be_camera && !has_rival)) return Device::camera;
  if (!has_term(words, detector_terms)) return may_be_camera ? Device::disputed : Device::unnamed;
  return has_term(words, fire_terms) ? Device::fire_alarm : Device::detector;
}

}  // namespace cordon::io::detail::dxf
