# Sourced by submit.sh and the scripts in jobs/: finds or builds the jar, and provides the embedded Spark.

# Each process started here is time that every command waits, so bash does what it can by itself.
root=$(CDPATH='' cd -P "${BASH_SOURCE[0]%/*}/.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# A checkout builds into target/. The release archive has the jar, and the pom that names Spark, in lib/.
if [[ -f $root/pom.xml ]]; then
  project=$root
  jar=$root/target/tokenjump.jar
else
  project=$root/lib
  jar=$root/lib/tokenjump.jar
fi

fail() {
  echo "tokenjump: $*" >&2
  exit 2
}

command -v "$java" >/dev/null || fail "there is no java; install a JDK, version 17 or later, or set JAVA_HOME"

# Java cannot open a path with accents in the plain locale that cron and containers give it.
if [[ $OSTYPE == linux* && $(locale charmap 2>/dev/null) != UTF-8 ]]; then
  export LC_ALL=C.UTF-8
fi

# Standard output is kept clear, as solve-one answers there.
maven() {
  command -v mvn >/dev/null || fail "there is no mvn; install Maven, which builds the jar and fetches Spark"
  local log
  log=$(cd "$project" && mvn --batch-mode --quiet -Dquick "$@" 2>&1 </dev/null) || fail "the build failed:"$'\n'"$log"
}

is_stale() {
  [[ ! -f $jar || -n $(find "$root/pom.xml" "$root/src/main" -newer "$jar" -type f -print -quit) ]]
}

build_if_missing() {
  [[ $project == "$root" ]] && is_stale || return 0
  mkdir -p "$root/target"
  (
    # Commands that start together build once, where flock exists and the mount has locks.
    flock 9 2>/dev/null || true
    if is_stale; then
      echo "Building tokenjump. The first build also fetches Spark, and takes a few minutes." >&2
      maven -Dmaven.test.skip -Dassembly.skipAssembly -Dmaven.javadoc.skip package
    fi
  ) 9>"$root/target/build.lock" || exit 2
}

use_embedded_spark() {
  export SPARK_HOME=$project/target/spark SPARK_SCALA_VERSION=2.13 SPARK_CONF_DIR=${SPARK_CONF_DIR:-$root/conf}
  # Spark's launcher knows a distribution by this file, so it also marks a complete set of jars.
  if [[ ! -f $SPARK_HOME/RELEASE ]]; then
    [[ $project == "$root" ]] || echo "Fetching Spark, this once." >&2
    maven dependency:copy-dependencies@embedded-spark
    touch "$SPARK_HOME/RELEASE"
  fi
}

# Becomes the JVM that Spark's own launcher describes, as bin/spark-class does in a distribution.
exec_spark_class() {
  describe_spark_class "$@"
  exec "${words[@]}"
}

# Sets words to the command line of that JVM.
describe_spark_class() {
  local word started=false
  words=()
  while IFS= read -r -d '' word; do
    # The incubator module serves only MLlib, and makes the JVM print a warning.
    if $started && [[ $word != --add-modules=jdk.incubator.vector ]]; then words+=("$word"); fi
    started=true
  done < <("$java" -Xmx128m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$(echo "$SPARK_HOME"/jars/spark-launcher*.jar)" org.apache.spark.launcher.Main "$@")
  [[ ${#words[@]} -gt 0 ]] || fail "Spark's launcher refused these options"
  words[0]=${words[0]#$'\n'}
  for word in "${!words[@]}"; do
    # This package is gone from JDK 24 on, and opening it makes the JVM print a warning.
    if [[ ${words[word]} == --add-opens=java.base/sun.security.action=* ]] &&
      grep -qsE '^JAVA_VERSION="(2[4-9]|[3-9][0-9])' "${words[0]%/bin/java}/release"; then
      unset 'words[word]'
      continue
    fi
    [[ ${words[word]} != org.apache.spark.deploy.SparkSubmit ]] || words[word]=org.tokenjump.spark.runtime.Launcher
  done
}

# Of the machine, or of the container if that has less.
half_of_memory() {
  local bytes limit file
  if [[ -r /proc/meminfo ]] && read -r _ bytes _ </proc/meminfo; then
    bytes=$((bytes * 1024))
  else
    bytes=$(sysctl -n hw.memsize 2>/dev/null) || bytes=$(($(getconf _PHYS_PAGES) * $(getconf PAGE_SIZE)))
  fi
  for file in /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes; do
    [[ -r $file ]] && read -r limit <"$file" || continue
    if [[ $limit =~ ^[0-9]{1,18}$ ]] && ((limit < bytes)); then bytes=$limit; fi
  done
  # Spark refuses to start with much less than 512 MB.
  echo "$((bytes >> 21 > 512 ? bytes >> 21 : 512))m"
}

file_uri() {
  local path=${1//%/%25}
  path=${path// /%20}
  path=${path//,/%2C}
  echo "file://${path//#/%23}"
}
