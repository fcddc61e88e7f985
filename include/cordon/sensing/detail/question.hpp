#pragma once

// What a planner can be asked.

namespace cordon::detail {

enum class Question { place, max_coverage, max_coverage_within, min_range };

}  // namespace cordon::detail
