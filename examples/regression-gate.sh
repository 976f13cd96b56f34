#!/usr/bin/env bash
# A gate for your own CI. It exits with 3 if fatlife scores worse against MIL-HDBK-5J than the
# release that you accepted, or if a model misses your own tests by more than a limit.
# Usage: regression-gate.sh BASELINE.csv MATERIAL TESTS.csv MODEL MAX_RMS
# Make the baseline once, and commit it:  fatlife validate --write-baseline BASELINE.csv
set -euo pipefail

fatlife validate --baseline "$1" -o handbook-scores.csv
fatlife validate --material "$2" --tests "$3" --model "$4" --max-rms "$5"
