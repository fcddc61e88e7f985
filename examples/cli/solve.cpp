#include "methods.hpp"
#include "steps.hpp"
#include "terminal.hpp"
#include "trips.hpp"

#include <cordon/errors.hpp>
#include <cordon/geometry/target.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <thread>
#include <vector>

namespace cli {
namespace {

/// `spent` went into making the target, which --time includes.
cordon::SearchOptions search_options(const Request& request, const Input& input, Seconds spent) {
  const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  cordon::SearchOptions options{.effort = request.effort.value_or(1),
                                .accepted_gap = request.gap.value_or(0),
                                .threads = static_cast<unsigned>(request.threads.value_or(cores)),
                                .seed = request.seed,
                                .max_move = request.max_move};
  if (request.time) options.time_limit = std::max(Seconds{*request.time} - spent, Seconds{0});
  if (request.radius && request.method != "auto")
    options.range_margin =
        cordon::io::ProjectionError{input.site, *request.radius}.range_margin(*request.radius);
  return options;
}

std::vector<Result> by_chosen_method(const Job& job, Answer& answer) {
  const Request& request = job.request;
  if (!request.audit.empty() && !is_beyond_discs(request, job.input))
    return {by_audit_of_discs(job, answer.remarks)};
  if (request.method == "auto") return by_planner(job, answer);
  if (request.method == "contiguous") return {by_contiguous(job)};
  if (request.method == "ilp") return {by_grid(job, answer)};
  return {by_clustering(job)};
}

/// Runs the search where the user can watch it and cut it short.
Answer search_in_view(Job job) {
  const Interruption interruption;
  ProgressLine line{job.input.site};
  job.options.stop = interruption.token();
  if (ProgressLine::wanted()) job.options.on_progress = [&](const auto& now) { line.show(now); };
  const Deadline deadline{job.options.time_limit};
  job.options.time_limit = deadline.time_left(1 - routing_share(job.input));
  Answer answer;
  answer.results = by_chosen_method(job, answer);
  if (!job.input.robots.empty()) send_robots(job, deadline, answer);
  if (job.options.stop.stop_requested()) {
    answer.remarks.notes.emplace_back("interrupted: this is the best cover so far");
  }
  return answer;
}

void remark_on_places(const Job& job, const Result& result, cordon::io::Remarks& remarks) {
  const cordon::Rules& rules = job.input.site.rules;
  if (!job.request.audit.empty() || rules.inside || rules.allowed || rules.line_of_sight) return;
  const auto placed = std::span{result.cover.centers}.subspan(rules.fixed.size());
  const auto off = static_cast<std::size_t>(
      std::ranges::count_if(placed, [&](cordon::Point p) { return !job.target.on_site(p); }));
  if (off == 0) return;
  remarks.notes.push_back(words::counted(off, "centre lies", "centres lie") +
                          " off the site; --inside keeps them on it" +
                          (job.request.method == "contiguous" ? ", under --method auto" : ""));
}

/// Adds what the writers need beside the cover.
void label(const Job& job, Result& result) {
  const Request& request = job.request;
  result.method = request.audit.empty() ? request.method : "audit";
  result.region = request.cover == "region";
  result.range = request.radius;
  if (result.region) result.area = job.target.area();
  if (!result.equipment ||
      !(request.has_size() || (!request.audit.empty() && have_own_ranges(result.equipment->poses))))
    cordon::io::ProjectionError{job.input.site, result.cover.radius}.round_safely(result.cover);
  if (!result.equipment) {
    for (const auto& sensor : job.input.fixed) result.names.push_back(sensor.name);
    for (const auto& sensor : job.input.audited) result.names.push_back(sensor.name);
  }
  if (!request.last_k && (request.outer_only || !request.skip.empty())) {
    result.outline = job.target.outline();
  }
}

Answer solve_in_plane(const Request& request, const Input& input) {
  const auto began = std::chrono::steady_clock::now();
  const cordon::io::Site& site = input.site;
  if (!input.robots.empty()) refuse_strays(input);  // before any time is spent
  cordon::Rules rules = site.rules;
  if (is_beyond_discs(request, input)) rules.fixed.clear();  // they come as poses
  const Job job{request, input,
                request.cover == "region" ? cordon::region(site.shape, rules)
                                          : cordon::perimeter(site.shape, rules),
                request.k.value_or(input.fixed.size() + input.robots.size()),
                search_options(request, input, std::chrono::steady_clock::now() - began)};
  Answer answer = search_in_view(job);
  const Seconds spent = std::chrono::steady_clock::now() - began;
  for (Result& result : answer.results) {
    result.seconds = spent.count();
    label(job, result);
  }
  if (!request.last_k) remark_on_places(job, answer.results.front(), answer.remarks);
  return answer;
}

}  // namespace

Answer solve(const Request& request, const Input& input) {
  try {
    return solve_in_plane(request, input);
  } catch (const cordon::NoCover& error) {
    const auto& beyond = error.out_of_reach();
    if (!beyond) throw;
    // The library names the point in the site's plane, and its lengths have no unit.
    std::string why = error.what();
    if (const std::size_t open = why.find("the point ("); open != std::string::npos) {
      why.replace(open, why.find(')', open) + 1 - open,
                  "the point " + words::place_text(input.site.frame.to_file(beyond->point)));
    }
    if (std::isinf(beyond->radius)) throw cordon::NoCover{why + " (see --share)"};
    // Rounded up, so that the radius in the message does reach.
    const double shown = *words::parse_number(words::rounded(beyond->radius, 6));
    const double enough = shown >= beyond->radius ? shown : beyond->radius * (1 + 1e-5);
    throw cordon::NoCover{why.substr(0, why.find(';')) + "; a radius of " +
                          words::length_text(enough, input.site, 6) + " would reach it"};
  }
}

}  // namespace cli
