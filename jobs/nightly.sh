#!/usr/bin/env bash
# Solves a data set with certificates, then verifies the run and compares it with the best of the nights before.
#
#   jobs/nightly.sh INPUT RUNS [OPTIONS...]
#   jobs/nightly.sh --accept RUNS           takes the latest night as right, so that later ones are not held to earlier ones
#
# Writes RUNS/DATE/solve and RUNS/DATE/verify, where RUNS is a local or mounted folder. OPTIONS, such as
# --time-limit 10s, go to both commands, and $SPARK_OPTIONS before them; --fail-on goes to verify alone. Run again on the
# same day, it resumes, or begins anew if an input or an option has changed. It exits 0 if all is well, 1 if
# something needs a look, and 2 if it could not run.
set -uo pipefail

if [[ $# -lt 2 || ($1 == -* && ($1 != --accept || $# -gt 2)) ]]; then
  sed -n '2,10s/^# \{0,1\}//p' "$0" >&2
  exit 2
fi
submit=$(dirname "$0")/../submit.sh
input=$1
runs=$2
shift 2
tonight=$runs/${NIGHT:-$(date +%F)}
read -r -a spark_options <<<"${SPARK_OPTIONS:-}"

baselines=()
latest=
for night in "$runs"/[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]; do
  [[ -f $night/solve/_SUCCESS && ! $night > $tonight ]] || continue
  latest=$night
  [[ ! -f $night/accepted ]] || baselines=()
  [[ $night == "$tonight" ]] || baselines+=(--baseline "$night/solve")
done

if [[ $input == --accept ]]; then
  [[ -n $latest ]] || { echo "$runs has no finished night to accept" >&2 && exit 2; }
  touch "$latest/accepted" || exit 2
  echo "Accepted $latest. Later nights are compared with it and with those after it."
  exit 0
fi

options=()
fail_on=()
while [[ $# -gt 0 ]]; do
  case $1 in
    --fail-on) fail_on+=("$1" "${2:-}") && shift ;;
    --fail-on=*) fail_on+=("$1") ;;
    *) options+=("$1") ;;
  esac
  shift
done

said=$(mktemp)
trap 'rm -f "$said"' EXIT
# Runs a command with --resume, and with --overwrite if what it began with has changed.
resume_or_begin() {
  local command=("$submit" ${spark_options[@]+"${spark_options[@]}"} "$@" ${options[@]+"${options[@]}"}) status
  { "${command[@]}" --resume 2>&1 >&3 | tee "$said" >&2; } 3>&1
  status=$?
  [[ $status -eq 2 ]] && grep -q 'cannot resume' "$said" || return $status
  echo "Beginning anew." >&2
  "${command[@]}" --overwrite
}

# A run that began without certificates can only be resumed without.
certify=--certify
[[ " ${options[*]:-}" == *" --certify"* ]] && certify=
[[ -f $tonight/solve/run.json ]] && ! grep -q '"certify"' "$tonight/solve/run.json" && certify=
resume_or_begin solve "$input" --out "$tonight/solve" $certify
# Status 1 stands for ERROR records, which verification reports again, or for a spark-submit that did not start.
[[ $? -le 1 && -f $tonight/solve/_SUCCESS ]] || exit 2
resume_or_begin verify "$input" --results "$tonight/solve" ${baselines[@]+"${baselines[@]}"} \
  ${fail_on[@]+"${fail_on[@]}"} --out "$tonight/verify"
