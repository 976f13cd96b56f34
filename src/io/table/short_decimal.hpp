// The commonest number in a history, such as -123.4567, read in one vector register. Its length and
// sign cause no branch, which on a noisy signal makes it three times as fast as fast_float. Only
// x86-64 has this path, and it is chosen at run time; both give the same doubles.
#pragma once

#include <cstddef>

#ifdef __x86_64__
#include <array>
#include <cstdint>

#include <immintrin.h>

#define FATLIFE_VECTOR_CODE [[gnu::target("avx,bmi")]]
#else
#define FATLIFE_VECTOR_CODE
#endif

namespace fatlife {

/// How many bytes from the start of a number `read_short_decimal` may look at.
inline constexpr std::ptrdiff_t short_decimal_reach = 17;

#ifdef __x86_64__

inline bool can_read_short_decimals() {
  return __builtin_cpu_supports("avx") && __builtin_cpu_supports("bmi");
}

// By the places of the mark and the end: the shuffle that drops the mark and aligns the digits
// right.
inline constexpr auto digit_shuffles = [] {
  std::array<std::array<std::array<std::int8_t, 16>, 32>, 16> shuffles{};
  for (int mark = 0; mark < 16; ++mark) {
    for (int end = mark; end <= 16; ++end) {
      for (int place = 15, from = end - 1; place >= 0; --place, --from) {
        if (from == mark) --from;
        shuffles[mark][end][place] = static_cast<std::int8_t>(from < 0 ? -1 : from);
      }
    }
  }
  return shuffles;
}();

/// Reads an optional minus sign, digits, and an optional decimal mark with digits, in at most 16
/// characters. Returns where they end, which the caller must check, or null. Fifteen digits and a
/// power of ten are both exact as doubles, so the one division rounds correctly.
FATLIFE_VECTOR_CODE inline const char* read_short_decimal(const char* text, char decimal,
                                                          double& value) {
  static constexpr auto divisors = [] {
    std::array<std::array<double, 2>, 16> tens{{{1, -1}}};
    for (std::size_t i = 1; i < tens.size(); ++i)
      tens[i] = {10 * tens[i - 1][0], 10 * tens[i - 1][1]};
    return tens;
  }();
  const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(text));
  const __m128i not_digits =
      _mm_cmpgt_epi8(_mm_add_epi8(bytes, _mm_set1_epi8(0x80 - '0')), _mm_set1_epi8(9 - 0x80));
  const std::size_t minus = *text == '-' ? 1 : 0;
  const std::size_t others =
      (static_cast<std::size_t>(_mm_movemask_epi8(not_digits)) ^ minus) | 1U << 16U;
  const std::size_t mark = _tzcnt_u64(others);
  if (mark == minus || mark == 16) return nullptr;
  std::size_t end = mark;
  std::size_t decimals = 0;
  if (text[mark] == decimal) {
    end = _tzcnt_u64(_blsr_u64(others));
    decimals = end - mark - 1;
  }

  // The minus sign lies below '0', and saturates to a leading zero. Then pairs, fours and eights.
  __m128i digits = _mm_shuffle_epi8(
      _mm_subs_epu8(bytes, _mm_set1_epi8('0')),
      _mm_loadu_si128(reinterpret_cast<const __m128i*>(digit_shuffles[mark][end].data())));
  digits = _mm_maddubs_epi16(digits, _mm_set1_epi16(0x100 + 10));
  digits = _mm_madd_epi16(digits, _mm_set1_epi32(0x10000 + 100));
  digits = _mm_madd_epi16(_mm_packus_epi32(digits, digits), _mm_set1_epi32(0x10000 + 10000));
  const __m128d eights = _mm_cvtepi32_pd(digits);
  value = (eights[0] * 1e8 + eights[1]) / divisors[decimals][minus];
  return text + end;
}

#else

inline bool can_read_short_decimals() { return false; }
inline const char* read_short_decimal(const char* /*text*/, char /*decimal*/, double& /*value*/) {
  return nullptr;
}

#endif

}  // namespace fatlife
