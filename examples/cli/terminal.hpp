#pragma once

// What the user sees and can do while the search runs.

#include "request.hpp"

#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/io/site.hpp>
#include <cordon/search/options.hpp>

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <stop_token>
#include <string>
#include <string_view>
#include <thread>

namespace cli {

/// While it lives, Ctrl-C requests a stop, and a second one ends the program. A thread waits for
/// the signal, since a signal handler may not touch a stop source.
class Interruption {
 public:
  Interruption() {
    sigemptyset(&signals_);
    sigaddset(&signals_, SIGINT);
    sigaddset(&signals_, wake_up);
    pthread_sigmask(SIG_BLOCK, &signals_, &mask_before_);
    waiter_ = std::thread{[this] { wait(); }};
  }
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption() {
    pthread_kill(waiter_.native_handle(), wake_up);
    waiter_.join();
    pthread_sigmask(SIG_SETMASK, &mask_before_, nullptr);
  }

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr int wake_up = SIGUSR1;

  void wait() {
    constexpr int as_killed_by_it = 128 + SIGINT;
    // `timeout` and some wrappers send one Ctrl-C twice: to the process and to its group.
    constexpr std::chrono::milliseconds echo{200};
    Clock::time_point first;
    for (int signal = 0; sigwait(&signals_, &signal) == 0 && signal == SIGINT;) {
      if (!source_.stop_requested()) first = Clock::now();
      if (Clock::now() - first > echo) std::_Exit(as_killed_by_it);
      source_.request_stop();
    }
  }

  sigset_t signals_{};
  sigset_t mask_before_{};
  std::stop_source source_;
  std::thread waiter_;
};

/// One line on stderr that is redrawn, if that is a terminal, and wiped at the end.
class ProgressLine {
 public:
  explicit ProgressLine(const cordon::io::Site& site) : site_{site} {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() {
    if (shown_) std::cerr << wipe;
  }

  static bool wanted() {
    const char* const terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && terminal != nullptr &&
           std::string_view{terminal} != "dumb";
  }

  void show(const cordon::Progress& progress) {
    constexpr std::chrono::milliseconds between_redraws{50};
    if (shown_ && progress.elapsed < last_ + between_redraws) return;
    shown_ = true;
    last_ = progress.elapsed;
    std::string line = words::rounded(last_.count(), 2) + " s  k " + std::to_string(progress.k) +
                       "  radius " + words::length_text(progress.radius, site_, 6);
    if (progress.lower_bound > 0) {
      line +=
          "  gap " + words::gap_percent(std::max(0.0, progress.radius / progress.lower_bound - 1));
    }
    std::cerr << std::string{wipe} + line + "  (Ctrl-C keeps this)";
  }

 private:
  static constexpr std::string_view wipe = "\r\x1b[K";

  const cordon::io::Site& site_;
  bool shown_ = false;
  std::chrono::duration<double> last_{};
};

}  // namespace cli
