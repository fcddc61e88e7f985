#pragma once

// One function for each of the paper's methods. Only solve.cpp includes this.

#include "job.hpp"

#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/methods/contiguous.hpp>
#include <cordon/methods/gonzalez.hpp>
#include <cordon/methods/grid.hpp>
#include <cordon/methods/hochbaum_shmoys.hpp>
#include <cordon/setcover/lp_file.hpp>
#ifdef CORDON_WITH_CBC
#include <cordon/setcover/cbc.hpp>
#endif
#ifdef CORDON_WITH_GLPK
#include <cordon/setcover/glpk.hpp>
#endif

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace cli {

using cordon::io::Result;

inline Result by_contiguous(const Job& job) {
  const cordon::ContiguousOptions options{job.request.samples, job.options.time_limit,
                                          job.options.stop};
  if (job.request.radius) {
    const auto found = cordon::contiguous_count(job.target, job.range(), options);
    const auto proof = job.options.range_margin > 0
                           ? cordon::contiguous_count(job.target, job.proof_range(), options)
                           : found;
    return {.cover = found, .k_lower_bound = proof.k_lower_bound, .stretches = found.stretches};
  }
  const auto found = cordon::contiguous_cover(job.target, job.k, options);
  return {.cover = found, .k = job.k, .stretches = found.stretches};
}

/// The clusterings refuse any clearance from a ring that they cover, though their posts may keep
/// a flight's margin all the same. So they run without it, and the plans are checked.
inline cordon::Target<> target_without_margin(const Job& job) {
  const cordon::io::Site& site = job.input.site;
  if (site.rules.clearance == 0 || job.request.clearance > 0.0) return job.target;
  cordon::Rules rules = site.rules;
  rules.clearance = 0;
  rules.keep_out.lines.clear();  // these keep nothing out without a clearance
  rules.keep_out.points.clear();
  return job.request.cover == "region" ? cordon::region(site.shape, rules)
                                       : cordon::perimeter(site.shape, rules);
}

inline Result by_clustering(const Job& job) {
  const cordon::ClusteringOptions options{job.request.samples, job.options.time_limit,
                                          job.options.stop};
  const cordon::Target<> target = target_without_margin(job);
  if (job.request.method != "gonzalez") {
    return {cordon::hochbaum_shmoys_cover(target, job.k, options), job.k};
  }
  if (!job.request.radius) return {cordon::gonzalez_cover(target, job.k, options), job.k};
  const auto found = cordon::gonzalez_count(target, job.range(), options);
  const auto proof = job.options.range_margin > 0
                         ? cordon::gonzalez_count(target, job.proof_range(), options)
                         : found;
  return {
      .cover = found, .k_lower_bound = proof.k_lower_bound, .k_certificate = proof.k_certificate};
}

inline cordon::GridCover<> on_chosen_solver(const Job& job, const cordon::GridOptions& options) {
  const std::string& solver = job.request.solver;
  if (solver.empty() || solver == "builtin") return cordon::grid_cover(job.target, job.k, options);
#ifdef CORDON_WITH_CBC
  if (solver == "cbc") return grid_cover(job.target, job.k, options, cordon::setcover::CbcSolver{});
#endif
#ifdef CORDON_WITH_GLPK
  if (solver == "glpk")
    return grid_cover(job.target, job.k, options, cordon::setcover::GlpkSolver{});
#endif
  throw cordon::InvalidInput{"this build lacks " + solver + "; install " +
                             (solver == "cbc" ? "coinor-libcbc-dev" : "libglpk-dev") +
                             " and build again"};
}

/// Leaves in `answer` what the search proved about the grid, and the model if it is asked for.
inline Result by_grid(const Job& job, Answer& answer) {
  const cordon::GridOptions options{.grid = job.request.grid,
                                    .samples = job.request.samples,
                                    .time_limit = job.options.time_limit,
                                    .stop = job.options.stop,
                                    .seed = job.options.seed};
  const cordon::GridCover<> found = on_chosen_solver(job, options);
  const auto length = [&](double value) { return words::length_text(value, job.input.site, 6); };
  answer.remarks.notes.push_back(
      "on the grid's samples alone the radius is " + length(found.sample_radius) +
      (found.proved ? ", proved the least that this grid allows"
                    : ", not proved the least: only radii under " +
                          length(found.sample_lower_bound) + " are ruled out"));
  if (std::ranges::any_of(job.request.outputs, is_model_file)) {
    constexpr double rounding = 1e-9;  // keeps the cover that was found feasible
    const auto grid = cordon::grid_model(job.target, found.sample_radius * (1 + rounding), options);
    answer.model = cordon::setcover::to_lp(grid.model, job.k - job.input.fixed.size());
    for (std::size_t i = 0; i < grid.candidates.size(); ++i) {
      const cordon::Point place = job.input.site.frame.to_file(grid.candidates[i]);
      answer.model += "\\ y" + std::to_string(i) + " " + words::exact(place.x) + " " +
                      words::exact(place.y) + "\n";
    }
  }
  return {found, job.k};
}

}  // namespace cli
