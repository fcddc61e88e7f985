// The entry points of <cordon/sensing.hpp> and <cordon/floor.hpp>, compiled once for all files that
// define CORDON_PRECOMPILED_SENSING.

#include <cordon/floor/detail/entry/find_floor.hpp>
#include <cordon/sensing/detail/entry/audit.hpp>
#include <cordon/sensing/detail/entry/certificate.hpp>
#include <cordon/sensing/detail/entry/floor_plan.hpp>
#include <cordon/sensing/detail/entry/planner.hpp>
#include <cordon/sensing/detail/entry/visibility.hpp>
