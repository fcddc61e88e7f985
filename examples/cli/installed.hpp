#pragma once

// Installed sensors: from positions to poses, and what is to be said about each.

#include "job.hpp"

#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/sensing/audit.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cli {

/// The way to degrees and back may leave a sensor that is on a wall a hair behind it.
inline bool is_allowed(const Job& job, cordon::Point place) {
  constexpr double hair = 1e-4;  // metres
  if (job.target.allows(place)) return true;
  if (!job.input.site.frame.lonlat()) return false;
  for (int step = 0; step < 8; ++step) {
    if (job.target.allows(place + hair * cordon::detail::direction(45 * step * words::degree)))
      return true;
  }
  return false;
}

inline void warn_of_forbidden_places(const Job& job, std::span<const cordon::io::Position> sensors,
                                     cordon::io::Remarks& remarks) {
  std::vector<std::string> barred;
  for (const cordon::io::Position& sensor : sensors) {
    if (!is_allowed(job, sensor.point)) barred.push_back(sensor.mention());
  }
  if (barred.empty()) return;
  remarks.warnings.push_back("the rules forbid the place of " +
                             words::counted(barred.size(), "sensor") + ": " +
                             words::mention_list(barred));
}

class Installed {
 public:
  Installed(const Job& job, const std::vector<cordon::Sensor>& catalogue,
            cordon::io::Remarks& remarks)
      : job_{job}, positions_{job.input.fixed} {
    words::append(positions_, job.input.audited);
    std::vector<cordon::Pose> poses;
    poses.reserve(positions_.size());
    for (const cordon::io::Position& position : positions_)
      poses.push_back(pose_of(position, catalogue));
    cordon::WallOptions options{.unit = job.input.site.unit};
    if (job.request.as_drawn) options.depth = 0;
    options.on_walls = job.request.on_walls && !job.request.audit.empty();
    if (options.on_walls) options.no_mount = job.input.no_mount;
    checked_ = cordon::move_out_of_walls(job.target, catalogue, poses, options);
    drop_repeats_of_moved();
    refuse_faults();
    remark(remarks);
    warn_of_forbidden_places(job, audited_outside_walls(), remarks);
  }

  /// The fixed sensors, and then the audited ones.
  [[nodiscard]] const std::vector<cordon::io::Position>& positions() const { return positions_; }

  [[nodiscard]] std::vector<cordon::Pose> poses() const {
    std::vector<cordon::Pose> poses(checked_.size());
    std::ranges::transform(checked_, poses.begin(), &cordon::CheckedPose::pose);
    return poses;
  }

 private:
  using Fault = cordon::PoseFault;

  [[nodiscard]] cordon::Pose pose_of(const cordon::io::Position& position,
                                     const std::vector<cordon::Sensor>& catalogue) const {
    const cordon::Pose pose = position.pose(type_of(position, job_.request));
    if (position.heading || pose.applied_to(catalogue[pose.type]).is_round()) return pose;
    throw cordon::InvalidInput{position.mention() +
                               " has no heading; give it a column or property named yaw "
                               "(anticlockwise from east) or bearing (by the compass)"};
  }

  /// An earlier result lists a fixed sensor at the place to which it was moved.
  void drop_repeats_of_moved() {
    constexpr double of_the_move = 1e-3;
    const std::size_t fixed = job_.input.fixed.size();
    for (std::size_t i = 0; i < fixed; ++i) {
      if (checked_[i].moved == 0) continue;
      for (std::size_t other = fixed; other < checked_.size(); ++other) {
        if (cordon::detail::distance(positions_[other].point, checked_[i].pose.position) >
                of_the_move * checked_[i].moved ||
            !repeats(positions_[other], positions_[i], job_.request))
          continue;
        positions_.erase(positions_.begin() + static_cast<std::ptrdiff_t>(other));
        checked_.erase(checked_.begin() + static_cast<std::ptrdiff_t>(other));
        break;
      }
    }
  }

  /// Where they are now. Those in a wall have a warning already.
  [[nodiscard]] std::vector<cordon::io::Position> audited_outside_walls() const {
    std::vector<cordon::io::Position> audited;
    for (std::size_t i = job_.input.fixed.size(); i < checked_.size(); ++i) {
      if (checked_[i].fault == Fault::in_wall || checked_[i].fault == Fault::outdoors) continue;
      audited.emplace_back(positions_[i]).point = checked_[i].pose.position;
    }
    return audited;
  }

  void refuse_faults() const {
    for (std::size_t i = 0; i < checked_.size(); ++i) {
      const Fault fault = checked_[i].fault;
      if (fault != Fault::on_both_sides && fault != Fault::too_far) continue;
      throw cordon::InvalidInput{
          positions_[i].mention() + " at " +
          words::place_text(job_.input.site.frame.to_file(positions_[i].point)) +
          (fault == Fault::too_far
               ? " is too far from the site"
               : " lies exactly on a wall; move it a little to the side that it watches")};
    }
  }

  void remark(cordon::io::Remarks& remarks) const {
    std::vector<std::string> moved;
    // A fixed sensor is a given, and the answer does not count on what it cannot see.
    std::map<std::pair<Fault, bool>, std::vector<std::string>> faulty;
    for (std::size_t i = 0; i < checked_.size(); ++i) {
      const std::string mention = positions_[i].mention();
      if (checked_[i].moved > 0)
        moved.push_back(mention + " by " +
                        words::length_text(checked_[i].moved, job_.input.site, 2));
      const Fault fault = checked_[i].fault;
      const bool may_see_later = fault == Fault::sees_nothing && job_.request.least_size;
      if (fault != Fault::none && !may_see_later)
        faulty[{fault, i < job_.input.fixed.size()}].push_back(mention);
    }
    if (!moved.empty()) {
      remarks.notes.push_back("moved out of a wall, to the face that it looks out of: " +
                              words::mention_list(moved) + " (see --as-drawn)");
    }
    for (const auto& [kind, mentions] : faulty) {
      const auto [fault, is_fixed] = kind;
      const std::string what = fault == Fault::in_wall     ? "inside a wall or an obstacle: "
                               : fault == Fault::outdoors  ? "outside the site's walls: "
                               : fault == Fault::off_walls ? "on no wall that takes a sensor: "
                                                           : "nothing of the target is seen by ";
      (is_fixed ? remarks.notes : remarks.warnings).push_back(what + words::mention_list(mentions));
    }
  }

  const Job& job_;
  std::vector<cordon::io::Position> positions_;
  std::vector<cordon::CheckedPose> checked_;
};

}  // namespace cli
