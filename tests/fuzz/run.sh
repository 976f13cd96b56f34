#!/usr/bin/env bash
# run.sh TARGET [SECONDS]: fuzzes one parser under the address and undefined-behaviour
# sanitizers. Once a finding is mended, keep it in tests/fuzz/cases/TARGET.
set -euo pipefail
target=${1:?name a target: table, fits, quantity, material, rpc3, workbook or mesh}
cd "$(dirname "$(readlink -f "$0")")/../.."
source tools/packages.sh
command -v clang++ >/dev/null || install_packages clang libclang-rt-dev

cmake -S . -B build-fuzz -DCMAKE_CXX_COMPILER=clang++ -DFATLIFE_FUZZ=ON \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O1 -gline-tables-only' >/dev/null
cmake --build build-fuzz --parallel "$(getconf _NPROCESSORS_ONLN)" --target fatlife_fuzz >/dev/null

corpus=build-fuzz/corpus/$target
mkdir -p "$corpus"
longest=4096
case $target in
  workbook) cp tests/io/workbooks/report.xls "$corpus" && longest=16384 ;;
  table) for file in examples/*.csv tests/io/cases/*.csv; do head -n 12 "$file" >"$corpus/${file##*/}"; done ;;
  fits) cp examples/*.csv "$corpus" ;;
  material) cp data/materials/*.json tests/cli/version1/material.json "$corpus" ;;
esac
FATLIFE_FUZZ_TARGET=$target exec build-fuzz/tests/fatlife_fuzz "$corpus" "tests/fuzz/cases/$target" \
  -max_total_time="${2:-600}" -max_len="$longest" -timeout=20 -print_funcs=0 -artifact_prefix="build-fuzz/$target-"
