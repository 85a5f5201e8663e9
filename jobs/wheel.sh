#!/usr/bin/env bash
# Builds the Python package with its jars into target/tokenjump-VERSION-py3-none-any.whl, from a checkout, and prints that path.
set -euo pipefail

source "$(dirname "$0")/../conf/env.sh"
build_if_missing
exec "${PYTHON:-python3}" -B "$root/src/build/backend.py" "$root/target"
