#include <charconv>
#include <chrono>
#include <cstdlib>

#include <fmt/format.h>

#include "fatlife/support/text.hpp"

#include "cli/output.hpp"
#include "io/input_log.hpp"

namespace fatlife::cli {

std::string report_date() {
  using namespace std::chrono;
  constexpr std::uint64_t year_10000 = 253'402'300'800;
  sys_seconds time = floor<seconds>(system_clock::now());
  if (const char* given = std::getenv("SOURCE_DATE_EPOCH"); given && *given != '\0') {
    const std::string_view text = given;
    std::uint64_t count = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    if (error != std::errc() || *end != '\0' || count >= year_10000) {
      throw UsageError(
          fmt::format("SOURCE_DATE_EPOCH is {}; it must be whole seconds since 1970, or else unset",
                      in_quotes(text)));
    }
    time = sys_seconds(seconds(count));
  }
  const year_month_day date(floor<days>(time));
  const hh_mm_ss clock(time - floor<days>(time));
  return fmt::format("{}-{:02}-{:02} {:02}:{:02} UTC", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                     clock.hours().count(), clock.minutes().count());
}

Section input_files_section() {
  Section section{.title = "Files", .table = {{{"file"}, {"bytes"}, {"SHA-256"}}}};
  for (const input_log::File& file : input_log::files())
    section.table.rows.push_back({file.name, count_cell(file.bytes), file.sha256});
  return section.table.rows.empty() ? Section{.lines = {"No file was read."}} : section;
}

}  // namespace fatlife::cli
