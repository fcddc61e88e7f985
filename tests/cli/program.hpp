#pragma once

#include "io/scratch.hpp"
#include "support/catch.hpp"

#include <cordon/geometry/point.hpp>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <nlohmann/json.hpp>

#include <array>
#include <string>
#include <vector>

namespace program {

using cordon::Point;
using nlohmann::json;

struct Outcome {
  int status;
  std::string out;
  std::string err;

  [[nodiscard]] bool says(const std::string& part) const {
    return (out + err).find(part) != std::string::npos;
  }
};

/// A folder with some sites, in which the program runs.
class Desk : public Scratch {
 public:
  Desk() {
    put("square.wkt", "POLYGON((0 0,100 0,100 100,0 100,0 0))");
    put("fence.wkt", "LINESTRING(0 0,40 0)");
    put("yard.poly", "60 10\n60 10.002\n60.001 10.002\n60.001 10\n");
  }

  /// `arguments` are words for the shell, and may redirect the streams.
  [[nodiscard]] pid_t start(const std::string& arguments) const {
    std::string shell = "/bin/sh";
    std::string flag = "-c";
    std::string line = "cd '" + path("").string() +
                       "' && TERM=xterm exec '" CORDON_PROGRAM "' >.out 2>.err " + arguments;
    const std::array<char*, 4> words{shell.data(), flag.data(), line.data(), nullptr};
    pid_t process = 0;
    REQUIRE(posix_spawn(&process, shell.c_str(), nullptr, nullptr, words.data(), environ) == 0);
    return process;
  }

  [[nodiscard]] Outcome finish(pid_t process) const {
    int status = 0;
    waitpid(process, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, get(".out"), get(".err")};
  }

  [[nodiscard]] Outcome run(const std::string& arguments) const { return finish(start(arguments)); }

  [[nodiscard]] json result(const std::string& arguments) const {
    const Outcome outcome = run(arguments + " --json");
    INFO(arguments << "\n" << outcome.err);
    REQUIRE(outcome.status == 0);
    return json::parse(outcome.out);
  }
};

/// Keeps the default solver short.
inline const std::string briefly = " --effort 0.02";

inline std::vector<Point> centers_of(const json& result) {
  std::vector<Point> centers;
  for (const json& center : result.at("centers")) centers.push_back({center[0], center[1]});
  return centers;
}

inline double radius_of(const json& result) { return result.at("radius"); }

}  // namespace program
