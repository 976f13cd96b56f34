// The plots of a combined load.
#pragma once

#include "fatlife/report/plot.hpp"

#include "analysis/combined/plane_view.hpp"

namespace fatlife {

/// The damage against the plane's angle, where there is a plane, and the path of the load.
std::vector<Plot> plane_figures(std::string_view material, std::string_view model,
                                const detail::PlaneView& view);

}  // namespace fatlife
