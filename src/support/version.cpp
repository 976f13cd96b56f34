#include "fatlife/support/version.hpp"

namespace fatlife {

std::string_view version() { return FATLIFE_VERSION; }

}  // namespace fatlife
