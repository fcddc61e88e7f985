#pragma once

// The storeys that a feature's properties name.

#include <cordon/io/detail/read/label.hpp>
#include <cordon/io/detail/text/strings.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cordon::io::detail {

/// Sorted as text, and each name once.
using Levels = std::vector<std::string>;

/// More than the tallest building has. A longer list or range is something else, and is one name.
inline constexpr std::size_t most_levels = 200;

/// Identifiers are too long to be storeys, and would lose digits.
inline std::optional<double> level_number(std::string_view text) {
  constexpr double highest = 1e6;
  const std::optional<double> number = parse_number(trim(text));
  if (!number || !(std::abs(*number) < highest)) return {};
  return *number == 0 ? 0 : *number;  // without a sign
}

/// The whole levels of a range such as "0-2" or "-3--1", or none.
inline Levels levels_in_range(std::string_view text) {
  const std::size_t dash = text.find('-', 1);
  if (dash == std::string_view::npos) return {};
  const auto from = level_number(text.substr(0, dash));
  const auto to = level_number(text.substr(dash + 1));
  if (!from || !to || std::abs(*to - *from) >= most_levels) return {};
  Levels levels{exact(*from), exact(*to)};
  for (auto n = static_cast<int>(std::ceil(std::min(*from, *to))); n < std::max(*from, *to); ++n)
    levels.push_back(std::to_string(n));
  return levels;
}

/// Of OpenStreetMap's lists and ranges, such as "-1;2-4". Numbers get their shortest spelling.
inline Levels levels_in(std::string_view text) {
  Levels levels;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view item = trim(take_until(rest, ";"));
    if (const auto number = level_number(item)) {
      levels.push_back(exact(*number));
    } else if (const Levels range = levels_in_range(item); !range.empty()) {
      levels.insert(levels.end(), range.begin(), range.end());
    } else if (!item.empty()) {
      levels.emplace_back(item);
    }
    if (levels.size() > 2 * most_levels) return {std::string{text}};
  }
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

/// Such as "level", "floor_id" or "LevelName".
inline bool names_a_level(std::string_view key) {
  for (const std::string_view stem : {"level", "floor", "storey"}) {
    if (!same_word(key.substr(0, stem.size()), stem)) continue;
    return is_one_of(key_of(key.substr(stem.size())).word,
                     {"", "id", "name", "number", "num", "no", "nr"});
  }
  return false;
}

inline bool is_level_key(std::string_view key) {
  return names_a_level(key) || same_word(key, "ordinal");
}

/// The key by which a feature tells its level, with all levels that it is on as a list.
inline Property level_property(const Properties& properties) {
  const Property* own =
      find_property(properties, {"level", "floor", "storey", "level_id", "floor_id"});
  for (const Property& has : properties) {
    if (own == nullptr && names_a_level(has.key) && !trim(has.value).empty()) own = &has;
  }
  Property level = own != nullptr ? *own : Property{"level"};
  if (const std::string_view more = value_of(properties, {"repeat_on"}); !more.empty())
    level.value.append(";").append(more);
  return level;
}

/// Whether a property's value is one that `--where` asks for.
inline bool same_value(std::string_view has, std::string_view wanted) {
  if (contains(wanted, "*")) return matches_pattern(trim(has), trim(wanted));
  const std::optional<double> number = parse_number(wanted);
  constexpr double whole_up_to = 0x1p53;  // longer identifiers differ in digits a double lacks
  return same_word(trim(has), trim(wanted)) ||
         (number && std::abs(*number) < whole_up_to && number == parse_number(has));
}

inline bool share_a_level(const Levels& a, const Levels& b) {
  return std::ranges::any_of(a,
                             [&](const auto& one) { return std::ranges::binary_search(b, one); });
}

}  // namespace cordon::io::detail
