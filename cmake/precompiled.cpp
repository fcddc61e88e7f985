// The costly parts of the library, compiled once for all files that define CORDON_PRECOMPILED.

#include <cordon/search/min_count.hpp>
#include <cordon/search/min_radii.hpp>
#include <cordon/search/min_radius.hpp>

namespace cordon::detail {

template Problem make_problem<>(const Shape&, Part, const Rules&, Precision);
template Cover<Point> min_radius<>(const Problem&, std::size_t, const SearchOptions&);
template std::vector<Cover<Point>> min_radii<>(const Problem&, std::size_t, std::size_t,
                                               const SearchOptions&);
template CountedCover<Point> min_count<>(const Problem&, double, const SearchOptions&);

}  // namespace cordon::detail
