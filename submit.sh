#!/usr/bin/env bash
# Runs a tokenjump command: ./submit.sh [SPARK OPTIONS] COMMAND [ARGUMENTS]. Try ./submit.sh --help.
set -euo pipefail

self=${BASH_SOURCE[0]}
while [[ -L $self ]]; do
  link=$(readlink "$self")
  [[ $link == /* ]] && self=$link || self=$(dirname "$self")/$link
done
[[ $self == */* ]] || self=./$self
source "${self%/*}/conf/env.sh"
source "$root/conf/archive.sh"

# Everything before the command is for spark-submit, whose options all take a value but these few.
spark_options=()
master=
properties=
configured=false
while [[ ${1:-} == -* && ! $1 =~ ^(-h|--help|-V|--version)$ ]]; do
  option=$1
  spark_options+=("$1")
  shift
  if [[ ! $option =~ ^(--.*=.*|-v|--verbose|--supervise|--load-spark-defaults)$ ]]; then
    [[ $# -gt 0 ]] || fail "$option needs a value; Spark options go before the command, and others after it"
    option+="=$1"
    spark_options+=("$1")
    shift
  fi
  [[ $option =~ ^(--master|--conf=spark.master|-c=spark.master)=(.*) ]] && master=${BASH_REMATCH[2]}
  [[ $option != --properties-file=* ]] || properties=${option#*=}
  [[ $option == --driver-memory=* ]] || configured=true
done

needs_spark=false
[[ ${1:-} =~ ^(solve|kernelize|lift|verify|generate|experiment|census)$ || "${1:-} ${2:-}" == "night run" ]] && needs_spark=true
for argument in "$@"; do
  [[ $argument =~ ^(-h|--help|-V|--version)$ ]] && needs_spark=false
done

[[ -t 2 ]] && progress=true || progress=log
export TOKENJUMP_PROGRESS=${TOKENJUMP_PROGRESS:-$progress}

log_option=-Dlog4j2.configurationFile=$(file_uri "$root/conf/log4j2.properties")

# The embedded spark-submit. An archive needs its jars first on the class path, so conf/ moves behind them.
exec_embedded_submit() {
  describe_spark_class org.apache.spark.deploy.SparkSubmit "$@"
  words=("${words[@]}")
  local own=${words[2]#"$root/conf/:"} opens=() heap= word
  for word in "${words[@]}"; do
    [[ $word != --add-opens=* ]] || opens+=("$word")
    [[ $word != -Xmx* ]] || heap=${word#-Xmx}
  done
  sharing=()
  if [[ ${words[1]} == -cp && $own != "${words[2]}" && $own == *"$SPARK_HOME/jars/*:$jar" ]]; then
    # The training run takes none of the user's settings, which may name a cluster or its storage.
    SPARK_CONF_DIR=. SPARK_LOCAL_IP=127.0.0.1 TOKENJUMP_LOG=off share_classes spark "$heap" "$own" \
      -Xmx1g -XX:TieredStopAtLevel=1 "$log_option" "${opens[@]}" \
      org.tokenjump.spark.runtime.Launcher --master 'local[2]' --conf spark.ui.enabled=false \
      --class org.tokenjump.cli.Main "$(file_uri "$jar")" solve "$root/data/examples" --out out
    words[2]=$own:$root/conf/
  fi
  exec "${words[0]}" ${sharing[@]+"${sharing[@]}"} "${words[@]:1}"
}

build_if_missing
if [[ -x ${SPARK_HOME:-}/bin/spark-submit ]]; then
  submit=(exec "$SPARK_HOME/bin/spark-submit")
  export SPARK_SUBMIT_OPTS="$log_option ${SPARK_SUBMIT_OPTS:-}"
else
  use_embedded_spark
  submit=(exec_embedded_submit)
  export SPARK_DIST_CLASSPATH=${SPARK_DIST_CLASSPATH:+$SPARK_DIST_CLASSPATH:}$jar
  # A driver on the cluster cannot count on this machine's memory.
  $needs_spark && [[ ${spark_options[*]:-} =~ (--deploy-mode[\ =]|spark.submit.deployMode=)cluster ]] ||
    export SPARK_DRIVER_MEMORY=${SPARK_DRIVER_MEMORY:-$(half_of_memory)}
fi

defaults=${properties:-${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf}
# Sets value to that of the last default whose name matches a pattern, and fails if there is none.
find_default() {
  local line pattern="^[[:space:]]*($1)[[:space:]=:]+([^[:space:]]*)" found=1
  [[ -r $defaults ]] && while read -r line || [[ -n $line ]]; do
    if [[ $line =~ $pattern ]]; then value=${BASH_REMATCH[2]} found=0; fi
  done <"$defaults"
  return $found
}

[[ -n $master ]] || ! find_default 'spark\.master' || master=$value
master=${master:-${MASTER:-local}}
if [[ ${submit[0]} != exec && $master =~ ^(local|spark://(127\.0\.0\.1|localhost):) ]]; then
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
fi

arguments=("$@")
submit_with() {
  "${submit[@]}" "$@" --class org.tokenjump.cli.Main "$(file_uri "$jar")" "${arguments[@]}"
}
if $needs_spark; then
  # YARN ends an application after three lost executors, which is fewer than it takes to find the instance that kills them.
  patience=()
  failures='spark\.executor\.maxNumFailures|spark\.yarn\.max\.executor\.failures'
  [[ $master =~ ^(yarn|k8s:) && ! ${spark_options[*]:-} =~ $failures ]] && ! find_default "$failures" &&
    patience=(--conf spark.executor.maxNumFailures=100)
  submit_with ${patience[@]+"${patience[@]}"} ${spark_options[@]+"${spark_options[@]}"}
fi

# The other commands start no Spark. They go through spark-submit only if it may know how to reach the storage.
if [[ ${1:-} == night ]] || { [[ ${1:-} =~ ^(solve-one|inspect|report|export)$ ]] &&
  { $configured || [[ " $*" =~ [\ =][A-Za-z][A-Za-z0-9+.-]*:/ ]] || find_default 'spark\.hadoop\.[^[:space:]=:]+'; }; }; then
  submit_with ${spark_options[@]+"${spark_options[@]}"} --master local --deploy-mode client
fi
heap=${SPARK_DRIVER_MEMORY:-$(half_of_memory)}
[[ ${spark_options[*]:-} =~ --driver-memory[\ =]([^ ]+) ]] && heap=${BASH_REMATCH[1]}
class_path=$jar:$SPARK_HOME/jars/*
# Pages and tables load many more classes, which would slow down the start of a plain solve-one.
archive=plain training=(--seed 1)
[[ ! " $* " =~ ^\ (report|export)\ |\ --(report|csv)[\ =] ]] || archive=pages training=(--csv --report page.html)
share_classes $archive "$heap" "$class_path" org.tokenjump.cli.Main solve-one "$root"/data/examples/detour{.col,_01.dat} "${training[@]}"
exec "$java" "-Xmx$heap" "$log_option" ${sharing[@]+"${sharing[@]}"} \
  -cp "$class_path${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}" org.tokenjump.cli.Main "$@"
