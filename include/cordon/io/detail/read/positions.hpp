#pragma once

// From a parsed file to robots or installed sensors on a site.

#include <cordon/io/detail/read/further.hpp>
#include <cordon/io/detail/read/optics.hpp>
#include <cordon/io/detail/shape/headings.hpp>
#include <cordon/io/detail/text/mentions.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// A robot's range is how far it travels, so only installed sensors have optics.
enum class Posted { robots_or_starts, sensors };

/// Turns labelled points into positions, and keeps what is to be said about them.
class PositionMaker {
 public:
  PositionMaker(const Site& site, const ReadOptions& options, Posted what)
      : site_{site}, options_{options}, what_{what}, levels_{site.survey.picked_levels} {}

  void add(Point point, const Label& label) {
    Position position{.point = point, .name = label.name, .type = label.type, .number = ++count_};
    const std::string mention = mention_of(label.name, count_);
    if (what_ == Posted::sensors) {
      if (!levels_.keeps(label.level)) return;
      for (const std::string& key : label.unread) unread_.insert(quote(key));
    }
    try {
      if (what_ == Posted::sensors) add_optics(position, label, mention);
      add_for_each_direction(position, label, mention);
    } catch (const InvalidInput& fault) {
      throw InvalidInput{mention + " " + fault.what()};
    }
  }

  std::vector<Position> finish(Remarks& remarks) {
    const auto say = [](auto& remarks_of_kind, const auto& mentions, const std::string& text) {
      if (!mentions.empty()) remarks_of_kind.push_back(text + ": " + mention_list(mentions));
    };
    levels_.tell("sensor", "pick the site's level with --where, or split the file", remarks);
    constexpr std::size_t most_keys = 5;  // OpenStreetMap has tags without end
    if (!unread_.empty()) {
      remarks.notes.push_back("did not read the numbers under " +
                              mention_list({unread_.begin(), unread_.end()}, most_keys) +
                              "; a sensor's own are named range, fov, and bearing or yaw");
    }
    if (has_ambiguous_) {
      remarks.notes.emplace_back(
          "a heading is taken as degrees anticlockwise from east; call it bearing if it is by the "
          "compass");
    }
    if (has_direction_ && !site_.frame.lonlat()) {
      remarks.notes.emplace_back(
          "a direction is taken as a bearing, clockwise from the y axis; call it yaw if it is "
          "anticlockwise from the x axis");
    }
    say(remarks.notes, sweeping_,
        "a camera that turns counts as seeing its whole sweep at once, whatever --fov says, unless "
        "the file gives it a fov");
    say(remarks.notes, masts_, "several directions count as one sensor each");
    if (presumes_metres_)
      remarks.notes.emplace_back("the site's unit is taken to be the metre (see --unit)");
    say(remarks.warnings, tiny_ranges_,
        "a bare range is in the site's unit, " + unit_text(site_.unit.value_or(1)) +
            "; for metres, write 12 m or name the column range_m");
    say(remarks.warnings, unusable_, "left out each value that cannot be used");
    say(remarks.warnings, maybe_two_,
        "a comma in a bearing is taken for a decimal mark (see --decimal); for two bearings, write "
        "90;270");
    return std::move(positions_);
  }

 private:
  void add_optics(Position& position, const Label& label, const std::string& mention) {
    // A column may have such a name and mean something else.
    const auto if_usable = [&](auto read) -> decltype(read()) {
      try {
        return read();
      } catch (const InvalidInput& fault) {
        unusable_.push_back(mention + " " + fault.what());
        return {};
      }
    };
    position.fov = if_usable([&] { return fov_of(label); });
    const auto range = if_usable([&] { return range_of(label, options_.decimal); });
    if (!range) return;
    const double unit = site_.unit.value_or(1);
    position.range = range->in_unit(unit);
    presumes_metres_ = presumes_metres_ || (range->in_metres && !site_.unit);
    constexpr double shortest_likely = 0.5;  // metres
    if (!range->in_metres && unit < 1 && range->value * unit < shortest_likely)
      tiny_ranges_.push_back(mention);
  }

  void add_for_each_direction(Position position, const Label& label, const std::string& mention) {
    std::vector<Direction> directions = directions_of(label);
    const bool may_be_two = what_ == Posted::sensors && options_.decimal != DecimalMark::comma &&
                            may_be_two_bearings(label);
    if (directions.empty() || (may_be_two && label.is_direction)) {
      if (!label.heading.empty() && !label.is_direction) throw InvalidInput{heading_fault(label)};
      if (!label.heading.empty() && what_ == Posted::sensors)
        unusable_.push_back(mention + " " + heading_fault(label));
      return positions_.push_back(std::move(position));
    }
    if (may_be_two) maybe_two_.push_back(mention + " has " + quote(label.heading));
    has_ambiguous_ = has_ambiguous_ || (label.is_ambiguous && parse_degrees(label.heading));
    if (what_ == Posted::robots_or_starts) directions = {{directions[0].yaw}};
    has_direction_ = has_direction_ || (what_ == Posted::sensors && label.is_direction &&
                                        !parse_compass_point(label.heading));
    if (directions.size() > 1) masts_.push_back(mention);
    for (const auto& [yaw, sweep] : directions) {
      Position& turned = positions_.emplace_back(position);
      turned.heading = heading_in_plane(yaw, position.point, site_.frame);
      if (!sweep || position.fov) continue;
      turned.fov = sweep;
      sweeping_.push_back(mention);
    }
  }

  const Site& site_;
  const ReadOptions& options_;
  Posted what_;
  LevelFilter levels_;
  std::size_t count_ = 0;
  std::vector<Position> positions_;
  bool has_ambiguous_ = false;
  bool has_direction_ = false;
  bool presumes_metres_ = false;
  std::vector<std::string> sweeping_;
  std::vector<std::string> masts_;
  std::vector<std::string> tiny_ranges_;
  std::vector<std::string> unusable_;
  std::vector<std::string> maybe_two_;
  std::set<std::string> unread_;
};

/// Python saves a cover as points with one `radius`. That belongs to the search, and to no sensor.
inline void drop_radius_of_cover(Document& document) {
  std::vector<Label>& labels = document.point_labels;
  const std::string radius = labels.front().range;
  if (!std::ranges::all_of(labels, [&](const Label& label) {
        return label.is_mere_radius && label.range == radius &&
               (label.is_radius_alone || document.options.has_range);
      }))
    return;
  for (Label& label : labels) label.range.clear();
  document.remarks.notes.emplace_back(
      "a radius that all rows share is taken for that of an earlier run, and is not read; name it "
      "range if it is the sensors' own");
}

inline std::vector<Position> positions_in(Document& document, Site& site, Edges edges,
                                          Posted what = Posted::robots_or_starts) {
  if (document.shape.points.empty()) {
    throw InvalidInput{"expected points, found " +
                       (document.shape.empty() ? "nothing" : contents_of(document.shape))};
  }
  Shape others = std::exchange(document.shape, {});
  document.shape.points.swap(others.points);
  document.remarks.notes.push_back("read " + contents_of(document.shape) +
                                   (others.empty() ? "" : "; left out ") + contents_of(others));
  const Laid laid = lay_over_site(document, site, edges);
  const Path& points = laid.outline.planar.points;
  if (what == Posted::sensors) drop_radius_of_cover(document);
  PositionMaker maker{site, document.options, what};
  for (std::size_t i = 0; i < points.size(); ++i) maker.add(points[i], document.point_labels[i]);
  std::vector<Position> positions = maker.finish(document.remarks);
  if (laid.converted && std::ranges::any_of(positions, [](const Position& position) {
        return position.heading.has_value();
      })) {
    document.remarks.notes.emplace_back(
        "its angles are taken from true east and true north, and not from the axes of its "
        "coordinate system; --crs planar keeps the axes");
  }
  warn_if_remote(laid.outline.planar, site, document.remarks);
  return positions;
}

}  // namespace cordon::io::detail
