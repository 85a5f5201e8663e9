#!/usr/bin/env bash
# Builds the Python package with its jars into target/tokenjump-VERSION-py3-none-any.whl, from a checkout.
# $PYTHON (python3) needs the modules build, setuptools and wheel.
set -euo pipefail

source "$(dirname "$0")/../conf/env.sh"
python=${PYTHON:-python3}
"$python" -c 'import build.env, setuptools, wheel' 2>/dev/null ||
  fail "$python lacks the tools for a wheel; run: $python -m pip install build setuptools wheel"
build_if_missing

stage=$root/target/python
rm -rf "$stage"
cp -R "$root/src/main/python" "$stage"
cp -R "$root/LICENSE" "$root/NOTICE" "$root/licenses" "$stage"
# Before version 77, as in Debian 12, setuptools knows only an older way to name licences.
if "$python" -c 'import setuptools, sys; sys.exit(int(setuptools.__version__.split(".")[0]) >= 77)'; then
  awk '/^license = / { sub(/^license = /, ""); print "license = { text = " $0 " }"; next }
       /^license-files = / { files = $0; next }
       { sub(/setuptools>=77/, "setuptools>=61"); print }
       $0 == "[tool.setuptools]" { print files }' "$root/src/main/python/pyproject.toml" >"$stage/pyproject.toml"
fi
# The jar leaves Jackson to Spark, which the package does without.
mkdir "$stage/tokenjump/jars"
cp "$jar" "$root"/target/spark/jars/jackson-{annotations,core,databind}-2*.jar "$stage/tokenjump/jars"
log=$("$python" -m build --wheel --no-isolation --outdir "$root/target" "$stage" 2>&1) || fail "the wheel was not built:"$'\n'"$log"
ls "$root"/target/tokenjump-*.whl
