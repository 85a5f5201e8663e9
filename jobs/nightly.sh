#!/usr/bin/env bash
# Solves a data set with certificates, then verifies the run and compares it with the best of the nights before.
#
#   jobs/nightly.sh INPUT RUNS [OPTIONS...]
#   jobs/nightly.sh --accept RUNS           takes the latest night as right, so that later ones are not held to earlier ones
#
# Writes RUNS/DATE/solve and RUNS/DATE/verify, where RUNS may be a Hadoop URI. OPTIONS, such as
# --time-limit 10s, go to both commands, and $SPARK_OPTIONS before them; --fail-on goes to verify alone. Run again on the
# same day, it resumes, or begins anew if an input or an option has changed. It exits 0 if all is well, 1 if
# something needs a look, and 2 if it could not run. What has not changed since the last night is neither solved
# nor checked again, unless --afresh is among the OPTIONS.
set -uo pipefail

if [[ $# -lt 2 || ($1 == -* && ($1 != --accept || $# -gt 2)) ]]; then
  sed -n '2,11s/^# \{0,1\}//p' "$0" >&2
  exit 2
fi
submit=$(dirname "$0")/../submit.sh
date=${NIGHT:-$(date +%F)}
# Spark's client leaves a standalone cluster to itself unless it is told to wait, which its REST client cannot do.
read -r -a spark_options <<<"--conf spark.standalone.submit.waitAppCompletion=true --conf spark.master.rest.enabled=false ${SPARK_OPTIONS:-}"

# A driver on the cluster has another working directory.
absolute() {
  [[ $1 == /* || $1 =~ ^[A-Za-z][A-Za-z0-9+.-]*:/ || ! ${SPARK_OPTIONS:-} =~ spark://.*cluster|cluster.*spark:// ]] && echo "$1" || echo "$PWD/$1"
}
runs=$(absolute "$2")
[[ $1 != --accept ]] || exec "$submit" "${spark_options[@]}" night accept "$runs" "$date"

attempt="The attempt of $(date '+%F %T') by process $$"
"$submit" "${spark_options[@]}" night run "$runs" "$date" "$attempt" "$(absolute "$1")" "${@:3}"
exec "$submit" "${spark_options[@]}" night outcome "$runs" "$date" "$attempt"
