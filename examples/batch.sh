#!/usr/bin/env bash
# Writes one CSV of lives for every material below a folder.
# Usage: batch.sh FOLDER OUTPUT.csv
set -euo pipefail

# A refused file is named on standard error and makes the exit code 1; the others are still written.
fatlife predict --material "$1" --model calibrated --R -1,0.1 --max-stress 150:400:50 \
  --survival 50%,95% -o "$2"
echo "$(($(wc -l <"$2") - 1)) lives in $2"
