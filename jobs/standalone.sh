#!/usr/bin/env bash
# Runs a Spark standalone master and two workers on loopback, from the embedded Spark, until interrupted.
#
#   jobs/standalone.sh [PORT]
#
# It prints the --master value once both workers have joined. Each has one core and $WORKER_MEMORY (2g).
# Logs and scratch files go to $STANDALONE_DIR, or to a temporary folder that is removed at the end.
set -euo pipefail

port=${1:-7077}
if [[ ! $port =~ ^[0-9]+$ ]]; then
  sed -n '2,7s/^# \{0,1\}//p' "$0" >&2
  exit 2
fi
source "$(dirname "$0")/../conf/env.sh"
build_if_missing
use_embedded_spark

folder=${STANDALONE_DIR:-$(mktemp -d)}
mkdir -p "$folder"
daemons=()
stop() {
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  [[ -n ${STANDALONE_DIR:-} ]] || rm -rf "$folder"
}
trap stop EXIT
trap exit INT TERM

export SPARK_LOCAL_IP=127.0.0.1 TOKENJUMP_LOG=info
export SPARK_DAEMON_JAVA_OPTS="-Dspark.master.rest.enabled=false -Dspark.port.maxRetries=0 -XX:TieredStopAtLevel=1"
master=spark://127.0.0.1:$port
start() {
  local name=$1
  shift
  exec_spark_class "$@" >"$folder/$name.log" 2>&1 &
  daemons+=($!)
}
await() {
  for _ in {1..600}; do
    grep -qs "$2" "$folder/$1.log" && return
    kill -0 "${daemons[0]}" 2>/dev/null || break
    sleep 0.2
  done
  fail "the $1 did not start:"$'\n'"$(tail -n 20 "$folder/$1.log")"
}

start master org.apache.spark.deploy.master.Master --host 127.0.0.1 --port "$port" --webui-port 0
await master "ALIVE"
for worker in worker1 worker2; do
  start $worker org.apache.spark.deploy.worker.Worker --host 127.0.0.1 --webui-port 0 \
    --cores 1 --memory "${WORKER_MEMORY:-2g}" --work-dir "$folder/$worker" "$master"
done
await worker1 "Successfully registered"
await worker2 "Successfully registered"
echo "Ready: --master $master"
wait
