#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <functional>
#include <stop_token>
#include <thread>
#include <vector>

namespace cordon::detail {

/// Runs `job(0)` on the calling thread and the other jobs on it or on `threads` - 1 more. If one
/// throws, `abort` is signalled and the exception is thrown here once all have ended.
inline void run_jobs(std::size_t count, std::size_t threads, std::stop_source& abort,
                     const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 1;
  std::vector<std::exception_ptr> errors(count);
  const auto work_from = [&](std::size_t first) {
    for (std::size_t i = first; i < count; i = next++) {
      try {
        job(i);
      } catch (...) {
        errors[i] = std::current_exception();
        abort.request_stop();
      }
    }
  };
  {
    std::vector<std::jthread> helpers;
    for (std::size_t i = 1; i < std::min(threads, count); ++i) {
      helpers.emplace_back([&] { work_from(next++); });
    }
    work_from(0);
  }
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace cordon::detail
