#pragma once

#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/read_options.hpp>
#include <cordon/sensing/sensor.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace cli {

namespace words = cordon::io::detail;

struct PriorityFile {
  std::string path;
  double weight = 1;
};

enum class Question { cheapest, most_seen, least_range };

/// The command line. An empty string or optional is a flag that was not given.
struct Request {  // NOLINT(clang-analyzer-optin.performance.Padding): one instance, in flag order
  std::string site;
  cordon::io::ReadOptions reading;

  std::string cover = "perimeter";
  std::optional<std::size_t> k;
  /// Of a range of k.
  std::optional<std::size_t> last_k;
  std::optional<double> radius;
  std::optional<double> budget;
  std::string audit;
  bool inspect = false;

  bool inside = false;
  bool outer_only = false;
  std::optional<double> clearance;
  std::vector<std::string> allowed;
  std::vector<std::string> keep_out;
  std::vector<std::string> fixed;
  std::vector<std::string> skip;
  std::vector<PriorityFile> priorities;

  bool line_of_sight = false;
  std::vector<std::string> obstacles;
  std::vector<cordon::io::Property> obstacle_where;
  bool as_drawn = false;
  std::optional<double> fov;
  std::vector<cordon::Point> footprint;
  std::vector<cordon::Sensor> catalogue;
  bool least_size = false;
  std::optional<double> share;
  std::optional<std::size_t> views;
  std::optional<double> spacing;
  bool on_walls = false;
  std::vector<std::string> no_mount;

  std::string robots;
  std::string start;
  std::optional<double> max_move;

  std::string method = "auto";
  std::string solver;
  std::optional<std::size_t> samples;
  std::optional<std::size_t> grid;
  std::optional<double> time;
  std::optional<double> effort;
  std::optional<double> gap;
  std::optional<std::size_t> threads;
  std::uint64_t seed = 0;

  std::vector<std::string> outputs;
  std::optional<double> altitude;
  bool json = false;

  /// The site's unit in metres, into which the lengths that name theirs are converted.
  double unit = 1;
  bool names_a_unit = false;
  bool radius_names_unit = false;

  [[nodiscard]] bool has_walls() const { return line_of_sight || !obstacles.empty(); }
  [[nodiscard]] bool has_size() const { return radius || !footprint.empty() || !catalogue.empty(); }

  /// Of a search. Under --max-move every robot is placed, so the count is given.
  [[nodiscard]] Question question() const {
    if (!has_size() || least_size) return Question::least_range;
    return k || budget || max_move ? Question::most_seen : Question::cheapest;
  }

  /// Whether it asks for more than a full cover by equal discs in the open.
  [[nodiscard]] bool is_beyond_discs() const {
    return has_walls() || fov || !footprint.empty() || !catalogue.empty() || share || views ||
           spacing || on_walls || (radius && std::isinf(*radius)) ||
           question() == Question::most_seen;
  }
};

/// Returns nothing if it printed the help or the version. Throws `cordon::InvalidInput`.
std::optional<Request> parse_arguments(int argc, const char* const* argv, double unit = 1);

/// Whether `path` asks for the grid model.
bool is_model_file(const std::string& path);

}  // namespace cli
