#pragma once

// What the program prints for a person.

#include "request.hpp"

#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/io/result.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iomanip>
#include <ostream>
#include <span>
#include <string>

namespace cli {

class Summary {
 public:
  Summary(std::ostream& out, const cordon::io::Site& site) : out_{out}, site_{site} {}

  void print(const cordon::io::Result& result) {
    const std::size_t placed = result.cover.centers.size();
    std::string sensors = std::to_string(placed);
    if (placed < words::k_of(result)) sensors += " of the " + std::to_string(result.k) + " offered";
    if (!site_.rules.fixed.empty())
      sensors += ", " + std::to_string(site_.rules.fixed.size()) + " of them fixed";
    if (result.k_lower_bound) {
      sensors += *result.k_lower_bound >= placed
                     ? ", proved the fewest"
                     : ", and proved at least " + std::to_string(*result.k_lower_bound);
    }
    row("sensors", sensors);
    result.equipment
        ? print_equipment(result)
        : row("radius", length(result.cover.radius) + " to cover the " + words::part_of(result));
    if (const std::string gap = words::gap_text(result.cover); !gap.empty()) {
      row("lower bound", length(result.cover.lower_bound) + ": " + gap +
                             (result.stretches.empty() ? "" : " among contiguous covers"));
    }
    if (result.uncovered_share) {
      row("uncovered",
          words::percent_text(*result.uncovered_share) +
              (result.equipment ? " of the " + words::part_of(result)
                                : " at a range of " + length(words::disc_radius(result))));
    }
    if (!result.equipment)
      row("worst point", words::place_text(site_.frame.to_file(result.cover.farthest)));
    print_trips(result);
    row("method", result.method + ", in " + words::rounded(result.seconds, 2) + " s");
    print_centers(result);
  }

  void print(std::span<const cordon::io::Result> results) {
    if (words::is_about_shares(results)) return print_shares(results);
    const auto scale_of = [](const cordon::io::Result& result) {
      return result.equipment ? result.equipment->scale : std::nullopt;
    };
    table_row("k", "radius", "lower bound", "gap", scale_of(results.front()) ? "scale" : "");
    for (const cordon::io::Result& result : results) {
      const double gap = result.cover.gap();
      table_row(std::to_string(result.k), length(result.cover.radius),
                length(result.cover.lower_bound),
                std::isfinite(gap) ? words::gap_percent(gap) : "-",
                scale_of(result) ? words::rounded(*scale_of(result)) : "");
    }
  }

  void row(const std::string& label, const std::string& text) {
    out_ << std::left << std::setw(13) << label << text << '\n';
  }

 private:
  [[nodiscard]] std::string length(double value) const {
    return words::length_text(value, site_, 6);
  }

  void table_row(const std::string& k, const std::string& first, const std::string& second,
                 const std::string& third, const std::string& fourth = {}) {
    out_ << std::right << std::setw(6) << k << std::setw(16) << first << std::setw(16) << second
         << std::setw(third.empty() ? 0 : 9) << third << std::setw(fourth.empty() ? 0 : 10)
         << fourth << '\n';
  }

  void print_shares(std::span<const cordon::io::Result> results) {
    const bool has_costs = results.front().equipment->cost.has_value();
    table_row("k", "seen", "uncovered", has_costs ? "cost" : "");
    for (const cordon::io::Result& result : results) {
      table_row(std::to_string(result.k), words::seen_text(result),
                words::percent_text(*result.uncovered_share),
                has_costs ? words::rounded(*result.equipment->cost) : "");
    }
  }

  void print_equipment(const cordon::io::Result& result) {
    const cordon::io::Equipment& equipment = *result.equipment;
    for (std::size_t type = 0; type < equipment.catalogue.size(); ++type) {
      const cordon::Sensor& sensor = equipment.catalogue[type];
      const auto count = std::ranges::count(equipment.poses, type, &cordon::Pose::type);
      row(type == 0 ? "equipment" : "",
          (sensor.name.empty() ? "" : std::to_string(count) + " " + sensor.name + ": ") +
              words::kind_text(equipment, type, site_));
    }
    if (equipment.views > 1) row("views", std::to_string(equipment.views) + " of each point");
    if (!equipment.cost) return;
    const std::optional<double> bound = equipment.cost_lower_bound;
    row("cost", words::rounded(*equipment.cost) +
                    (!bound ? ""
                     : *bound >= *equipment.cost * (1 - 1e-9)
                         ? ", proved the least"
                         : ", and proved at least " + words::rounded(*bound)));
    if (!equipment.fixed_cost && !equipment.budget) return;
    const double installed = equipment.fixed_cost.value_or(0);
    row("", words::rounded(*equipment.cost - installed) + " for new sensors" +
                (equipment.budget ? ", of a budget of " + words::rounded(*equipment.budget) : "") +
                (equipment.fixed_cost ? ", and " + words::rounded(installed) + " installed" : ""));
  }

  void print_trips(const cordon::io::Result& result) {
    if (result.trips.empty()) return;
    double longest = 0;
    double total = 0;
    std::size_t spare = 0;
    for (const cordon::io::Trip& trip : result.trips) {
      const double trip_length = words::length_of(words::way_of(trip, result));
      longest = std::max(longest, trip_length);
      total += trip_length;
      if (!trip.center) ++spare;
    }
    row("trips", "the longest " + length(longest) + ", in all " + length(total) +
                     (spare > 0 ? "; " + words::counted(spare, "robot") + " not needed" : ""));
  }

  void print_centers(const cordon::io::Result& result) {
    constexpr std::size_t most_listed = 20;
    for (const words::SensorRow& sensor : words::sensors_of(site_, result)) {
      if (sensor.number > most_listed) return row("", "... --json or -o FILE gives them all");
      row(sensor.number == 1 ? "centres" : "",
          std::string{sensor.number < 10 ? " " : ""}.append(std::to_string(sensor.number)) + " " +
              words::place_text(sensor.place) +
              (sensor.heading ? " " + sensor.heading_text() : "") +
              (sensor.optics_text.empty() ? "" : " (" + sensor.optics_text + ")") +
              (sensor.type.empty() ? "" : " " + sensor.type) + (sensor.fixed ? " fixed" : "") +
              (sensor.name.empty() ? "" : " " + sensor.name));
    }
  }

  std::ostream& out_;
  const cordon::io::Site& site_;
};

}  // namespace cli
