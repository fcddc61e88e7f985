#pragma once

// Flags that need or exclude each other. Only --seed and --threads, which change no promise,
// are taken by methods that have no use for them.

#include "request.hpp"

#include <cordon/errors.hpp>

#include <algorithm>
#include <string>

namespace cli {

inline void refuse_if(bool fault, const std::string& why) {
  if (fault) throw cordon::InvalidInput{why};
}

/// A plan's walls give the building's outline even where they hide nothing.
inline bool may_be_plan(const Request& r) {
  const std::string name = words::lower(r.site);
  return name.ends_with(".dxf") || name.ends_with(".dxf.gz") || name.ends_with(".zip") ||
         r.reading.pixel_size || r.reading.paper_scale;
}

inline void check_question(const Request& r) {
  refuse_if(r.inspect && r.json, "--inspect has no --json");
  if (r.inspect) return;
  if (r.audit.empty()) {
    refuse_if(!r.k && !r.has_size() && r.robots.empty(),
              "say how many sensors (-k N), or how far one reaches (--radius R); see --help");
  } else {
    refuse_if(
        r.k || r.method != "auto" || r.time || r.effort || r.gap || !r.start.empty() || r.max_move,
        "--audit searches for nothing, so -k, --method, --time, --effort, --gap, --start and "
        "--max-move do not go with it");
  }
  refuse_if(r.last_k && (!r.robots.empty() || r.max_move),
            "--robots and --max-move need a single k, not a range");
  refuse_if(r.max_move && r.start.empty() && r.robots.empty(),
            "--max-move needs the robots' positions, from --robots or --start");
  refuse_if(r.max_move && !r.start.empty() && !r.robots.empty(),
            "with --max-move the robots are the start; give --robots or --start, not both");
  refuse_if(r.max_move && !r.k && r.robots.empty(), "--max-move needs -k or --robots");
  refuse_if(r.budget && !r.has_size(), "--budget needs sensors with a cost, from --sensor");
  refuse_if(r.budget && (r.k || r.max_move || r.least_size || !r.audit.empty()),
            "--budget decides the number of sensors, so -k, --max-move, --least-size and --audit "
            "do not go with it");
  refuse_if(r.time && r.effort, "give --time or --effort, not both");
}

inline void check_sensing(const Request& r) {
  refuse_if(!r.catalogue.empty() && (r.radius || r.fov || !r.footprint.empty()),
            "with --sensor each type has its own range, so --radius, --fov and --footprint do not "
            "go with it");
  refuse_if(!r.footprint.empty() && (r.radius || r.fov),
            "--footprint goes with neither --radius nor --fov");
  refuse_if(
      r.least_size && (!r.has_size() || r.radius || (!r.k && r.robots.empty()) || !r.audit.empty()),
      "--least-size needs -k, and --footprint or --sensor");
  refuse_if(
      r.share && r.question() == Question::most_seen,
      "given sensors of a given size see as much as they can, so --share does not go with that");
  refuse_if(!r.audit.empty() && r.spacing,
            "--audit places nothing, so --spacing does not go with it");
  refuse_if(!r.no_mount.empty() && !r.on_walls, "--no-mount needs --on-walls");
  refuse_if(!r.obstacle_where.empty() && r.obstacles.empty(), "--obstacle-where needs --obstacle");
  refuse_if(r.reading.wall_thickness && !r.has_walls() && !may_be_plan(r),
            "--wall-thickness needs --line-of-sight, --obstacle or a plan as the site");
  refuse_if(r.reading.closed_doors && !r.has_walls(),
            "--doors needs --line-of-sight or --obstacle");
  for (const cordon::Sensor& sensor : r.catalogue) {
    refuse_if(std::ranges::count(r.catalogue, sensor.name, &cordon::Sensor::name) > 1,
              "two of --sensor have the name " + sensor.name);
  }
  refuse_if(r.is_beyond_discs() && r.method != "auto",
            "--method " + r.method +
                " works only for a full cover by equal discs that see through walls");
}

inline void check_method(const Request& r) {
  const auto only_for = [&](const std::string& method, bool given, const std::string& flag) {
    refuse_if(given && r.method != method, flag + " goes only with --method " + method);
  };
  only_for("auto", r.last_k.has_value(), "a range of k");
  only_for("auto", !r.start.empty(), "--start");
  only_for("auto", r.max_move.has_value(), "--max-move");
  only_for("auto", r.effort.has_value(), "--effort");
  only_for("auto", r.gap.has_value(), "--gap");
  only_for("ilp", r.grid.has_value(), "--grid");
  only_for("ilp", !r.solver.empty(), "--solver");
  only_for("ilp", std::ranges::any_of(r.outputs, is_model_file), "an .lp file");
  refuse_if(r.samples && r.method == "auto", "--method auto takes no --samples: it has none");
  refuse_if(r.radius && (r.method == "ilp" || r.method == "hochbaum-shmoys"),
            "--method " + r.method + " needs -k; --radius goes with auto, contiguous and gonzalez");
  refuse_if(r.method == "contiguous" && r.cover == "region",
            "--method contiguous covers a perimeter, not a region");
}

}  // namespace cli
