#include "job.hpp"
#include "steps.hpp"
#include "summary.hpp"

#include <cordon/io/inspect.hpp>
#include <cordon/io/write.hpp>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <iostream>
#include <set>
#include <span>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

namespace cli {
namespace {

namespace fs = std::filesystem;
namespace io = cordon::io;

bool is_plan_file(const std::string& path) { return words::extension_of(path) == ".plan"; }

/// A plan of an earlier, larger fleet would send a vehicle to a post that is no longer one.
void warn_of_stale_plans(const fs::path& path, const std::vector<fs::path>& written) {
  std::set<fs::path> fresh;
  for (const fs::path& file : written) fresh.insert(file.filename());
  const std::string prefix = path.stem().string() + "-";
  std::error_code error;
  for (const auto& entry : fs::directory_iterator{fs::absolute(path).parent_path(), error}) {
    const fs::path name = entry.path().filename();
    const std::string stem = name.stem().string();
    if (name.extension() != path.extension() || !stem.starts_with(prefix) || fresh.contains(name) ||
        !std::ranges::all_of(stem.substr(prefix.size()), words::is_digit)) {
      continue;
    }
    print({.warnings{words::printable(name.string()) +
                     " is left from another run, and is no part of this cover"}});
  }
}

/// Returns what it wrote, in words.
std::string write_output(const std::string& path, const Request& request, const io::Site& site,
                         const Answer& answer) {
  if (is_model_file(path)) {
    io::write_text(path, site, answer.model);
  } else if (request.last_k) {
    io::write_table(path, site, answer.results);
  } else {
    const auto files = io::write_result(path, site, answer.results.front(), {request.altitude});
    if (is_plan_file(path)) warn_of_stale_plans(path, files);
    if (files.empty()) return "no plan, since every sensor is fixed";
    return files.front().string() + (files.size() > 1 ? " to " + files.back().string() : "");
  }
  return path;
}

/// Each vehicle may have a fence of its own, so all are looked at.
std::set<std::string> fence_warnings(const Request& request, const io::Site& site,
                                     const io::Result& result) {
  constexpr std::size_t items_that_fit = 64;  // small flight controllers store few more
  std::set<std::string> warnings;
  std::size_t most_items = 0;
  const words::Fence fences{site};
  for (const cordon::Point post :
       std::span{result.cover.centers}.subspan(site.rules.fixed.size())) {
    const words::OrderedJson fence = fences.around(post);
    most_items = std::max(most_items, words::item_count(fence));
    for (std::string& warning : words::forbidden_refuges(site, fence))
      warnings.insert(std::move(warning));
  }
  if (!words::bounds_flights(site)) {
    warnings.emplace("the plans have no fence, so uploading one clears the vehicle's own");
  } else if (request.clearance == 0.0) {
    warnings.emplace("a post may lie right beside the fence; --clearance keeps it off");
  }
  if (most_items > items_that_fit) {
    warnings.insert("a plan's fence has " + std::to_string(most_items) +
                    " vertices and circles; check that the autopilot can store so many");
  }
  return warnings;
}

/// Throws `NoCover` if a plan may not be flown.
io::Remarks check_plans(const Request& request, const io::Site& site, const io::Result& result) {
  io::Remarks remarks;
  if (std::ranges::none_of(request.outputs, is_plan_file)) return remarks;
  words::check_flights(site, result, *request.altitude);
  remarks.warnings.emplace_back(
      "the plans fly all at one altitude, and do not avoid each other; check each in the ground "
      "station");
  for (const std::string& warning : fence_warnings(request, site, result))
    remarks.warnings.push_back(warning);
  if (request.robots.empty()) {
    remarks.notes.emplace_back("without --robots, each plan's take-off is drawn at its post");
  }
  return remarks;
}

/// A share of 1 also fails on a blind spot that has no area.
void pass_or_fail(const Request& request, const io::Result& audit) {
  constexpr double rounding = 1e-12;
  const double share = audit.equipment->share;
  const double missed = *audit.uncovered_share;
  const std::string asked = words::rounded(100 * share, 10) + "%";
  if (missed > 1 - share + rounding || (share == 1 && !audit.blind_spots.back().empty())) {
    throw AuditFailure{words::percent_text(missed) + " of the " + words::part_of(audit) +
                       " is uncovered, and " + asked + " must be seen"};
  }
  // A range that was found for the share passes by itself, which says nothing.
  if (!request.has_size() && !have_own_ranges(audit.equipment->poses)) return;
  std::cerr << "passed: at least " << asked << " is seen\n";
}

}  // namespace

void print(const io::Remarks& remarks) {
  for (const std::string& note : remarks.notes) std::cerr << "note: " << note << '\n';
  for (const std::string& warning : remarks.warnings) std::cerr << "warning: " << warning << '\n';
}

void check_outputs(const Request& request, const io::Site& site) {
  if (request.altitude && std::ranges::none_of(request.outputs, is_plan_file)) {
    throw cordon::InvalidInput{"--altitude goes only with -o FILE.plan"};
  }
  for (const std::string& path : request.outputs) {
    if (request.last_k) words::check_table_type(path);
    if (is_model_file(path)) {
      words::check_place(path, site);
    } else {
      io::check_output(path, site, {request.altitude});
    }
  }
}

void inspect(const Request& request, const io::Site& site) {
  for (const std::string& path : request.outputs) {
    if (words::extension_of(path) != ".svg")
      words::refuse_output(path, "--inspect writes only .svg");
    words::check_place(path, site);
  }
  std::cout << io::inspection_text(site) << std::flush;
  print(site.remarks);
  for (const std::string& path : request.outputs) {
    io::write_text(path, site, io::inspection_svg(site));
    std::cerr << "wrote " << words::printable(path, path.size()) << '\n';
  }
}

void deliver(const Request& request, const io::Site& site, const Answer& answer) {
  // A flight that is refused leaves no file of any kind.
  const io::Remarks on_plans = check_plans(request, site, answer.results.front());
  // The result comes first, so that a full disk does not cost the user a long search.
  Summary summary{std::cout, site};
  if (request.json) {
    std::cout << (request.last_k ? io::to_json(site, answer.results)
                                 : io::to_json(site, answer.results.front()));
  } else if (request.last_k) {
    summary.print(answer.results);
  } else {
    summary.print(answer.results.front());
  }
  std::cout.flush();
  print(answer.remarks);
  for (const std::string& path : request.outputs) {
    const std::string written = write_output(path, request, site, answer);
    std::cerr << "wrote " << words::printable(written, written.size()) << '\n';
  }
  print(on_plans);
  if (!request.audit.empty() && request.share) pass_or_fail(request, answer.results.front());
}

}  // namespace cli
