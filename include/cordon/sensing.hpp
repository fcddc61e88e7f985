#pragma once

// Walls that block sight, and sensors that are more than equal discs. It needs only Boost's
// headers, but is kept out of <cordon/cordon.hpp> so that plain discs do not pay to compile it.

#include <cordon/sensing/audit.hpp>
#include <cordon/sensing/floor_plan.hpp>
#include <cordon/sensing/place.hpp>
#include <cordon/sensing/planner.hpp>
#include <cordon/sensing/visibility.hpp>
