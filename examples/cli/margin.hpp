#pragma once

// The distance that sensors and trips keep from fences and keep-outs. Only input.cpp includes this.

#include "steps.hpp"

#include <cordon/errors.hpp>
#include <cordon/io/detail/write/margin.hpp>
#include <cordon/io/projection_error.hpp>

#include <algorithm>
#include <cstddef>
#include <string>

namespace cli {

/// Whether plans are to be written that have something to keep away from.
inline bool flies_fenced(const Request& request, const cordon::io::Site& site) {
  const auto is_plan = [](const std::string& path) {
    return words::lower(path).ends_with(".plan");
  };
  return site.frame.lonlat() && std::ranges::any_of(request.outputs, is_plan) &&
         words::bounds_flights(site);
}

/// The plans will carry the site as their fence, so the trips must keep to it too.
inline void fence_in_site(const Request& request, cordon::io::Site& site) {
  const auto& polygons = site.shape.polygons;
  if (!words::stays_on_site(site) || words::is_in_geofence(polygons[0], site)) return;
  site.fences.push_back({polygons});
  if (request.robots.empty() || request.line_of_sight) return;
  site.remarks.notes.emplace_back(
      "the site is the plans' fence, so robots must start on it; to limit only the posts, give it "
      "as --allowed in place of --inside");
}

inline double default_margin(cordon::io::Site& site) {
  constexpr double share_of_small_fence = 0.05;
  double margin = cordon::io::fence_margin;
  const auto fit_within = [&](const cordon::Shape& fence) {
    const auto box = words::bounds(fence);
    margin = std::min(margin, share_of_small_fence * std::min(box.width(), box.height()));
  };
  for (const cordon::Shape& fence : site.fences) fit_within(fence);
  if (words::rings_bound_flights(site)) fit_within({site.shape.polygons});
  site.remarks.notes.push_back(
      "sensors and trips keep a margin of " + words::rounded(margin, 2) +
      " m from the fence and the keep-outs, for the error of satellite positioning (see "
      "--clearance)");
  return margin;
}

/// Plans have a margin by default under every method. Without plans, a fence that was read has one
/// under the methods that can keep it.
inline void set_clearance(const Request& request, cordon::io::Site& site) {
  const bool flies = flies_fenced(request, site);
  const bool fence_was_read =
      !site.fences.empty() || (!site.geofence.empty() && !site.rules.keep_out.empty());
  if (flies) fence_in_site(request, site);
  const bool has_margin =
      flies || (fence_was_read && (request.method == "auto" || request.method == "ilp"));
  double clearance = request.clearance.value_or(0);
  if (has_margin && !request.clearance) clearance = default_margin(site);
  if (flies || (request.max_move && !site.geofence.empty()))
    clearance = std::max(clearance, least_in_flight);
  site.rules.clearance = clearance * (1 + cordon::io::ProjectionError{site, clearance}.stretch());
}

/// No search could mend such a robot's first leg, so it is refused before any time is spent.
inline void refuse_starts_in_margin(const Request& request, const Input& input) {
  if (input.robots.empty() || !flies_fenced(request, input.site)) return;
  const words::Margin margin{input.site};
  for (std::size_t i = 0; i < input.robots.size(); ++i) {
    const cordon::io::Position& robot = input.robots[i];
    const std::string intrusion = margin.intrusion({robot.point, robot.point});
    if (intrusion.empty()) continue;
    throw cordon::NoCover{"robot " + std::to_string(i + 1) + ", " + words::quote(robot.name) +
                          ", starts " + intrusion + "; move it, or give a smaller --clearance"};
  }
}

}  // namespace cli
