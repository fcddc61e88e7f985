#pragma once

// How messages name sensors, and list many things.

#include <cordon/io/detail/text/strings.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// `sensor "gate"`, or without a name `sensor 3 of "cameras.csv"`.
inline std::string mention_of(const std::string& name, std::size_t number,
                              const std::string& file = {}) {
  if (!name.empty()) return "sensor " + quote(name);
  return "sensor " + std::to_string(number) + (file.empty() ? "" : " of " + quote(file));
}

/// As many as a line can take.
inline std::string mention_list(std::vector<std::string> mentions, std::size_t most = 20) {
  if (mentions.size() <= most) return join(mentions, ", ");
  const std::size_t more = mentions.size() - most;
  mentions.resize(most);
  return join(mentions, ", ") + " and " + std::to_string(more) + " more";
}

/// Such as `"A", "B" and 3 more`.
inline std::string some_of(std::vector<std::string> names) {
  constexpr std::size_t most_named = 5;
  constexpr std::size_t longest = 60;
  for (std::string& name : names) name = quote(name, longest);
  return mention_list(std::move(names), most_named);
}

}  // namespace cordon::io::detail
