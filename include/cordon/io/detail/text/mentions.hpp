#pragma once

// How messages name sensors, and list many things.

#include <cordon/io/detail/text/strings.hpp>

#include <cstddef>
#include <string>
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

}  // namespace cordon::io::detail
