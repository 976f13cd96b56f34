// libFuzzer's entry point. $FATLIFE_FUZZ_TARGET names the parser.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("FATLIFE_FUZZ_TARGET");
  static const auto target = fatlife::find_named(fatlife::fuzz::targets, name ? name : "").value();
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
