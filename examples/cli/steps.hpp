#pragma once

// The program's steps. Each has a translation unit of its own, which keeps rebuilds short.

#include "request.hpp"

#include <cordon/io/remarks.hpp>
#include <cordon/io/result.hpp>
#include <cordon/io/site.hpp>

#include <stdexcept>
#include <string>
#include <vector>

namespace cli {

/// Of the clearance, in metres. To touch a fence is a breach, and a fence is known to a few
/// millimetres in the plane.
inline constexpr double least_in_flight = 0.02;

/// Every file of a request, in the site's plane. The site's rules hold the request's too.
struct Input {
  cordon::io::Site site;
  std::string description;
  std::vector<cordon::io::Position> fixed;
  std::vector<cordon::io::Position> robots;
  /// These two lack the fixed sensors, which an earlier result lists as well.
  std::vector<cordon::io::Position> start;
  std::vector<cordon::io::Position> audited;
  cordon::Shape no_mount;
};

struct Answer {
  /// One, or one for each k of a range.
  std::vector<cordon::io::Result> results;
  /// The grid model as an LP file, if that was asked for.
  std::string model;
  cordon::io::Remarks remarks;
  /// Under --max-move, the planner's way for each robot to the centre that has its turn.
  std::vector<std::vector<cordon::Point>> routes;
};

struct AuditFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

Input read_site_and_walls(const Request& request);

/// The request's lengths must be in the site's unit by now.
void read_rules_and_sensors(const Request& request, Input& input);

/// Prints what was understood, and draws it.
void inspect(const Request& request, const cordon::io::Site& site);

/// Refuses, before any time is spent, the outputs that could not be written.
void check_outputs(const Request& request, const cordon::io::Site& site);

Answer solve(const Request& request, const Input& input);

/// Prints the summary or the JSON, and writes the files. Only then does it throw `AuditFailure`.
void deliver(const Request& request, const cordon::io::Site& site, const Answer& answer);

/// To stderr.
void print(const cordon::io::Remarks& remarks);

}  // namespace cli
