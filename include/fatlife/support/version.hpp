// The release of the library, for reports that must say what made them.
#pragma once

#include <string_view>

namespace fatlife {

std::string_view version();

}  // namespace fatlife
