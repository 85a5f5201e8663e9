#!/usr/bin/env bash
# Runs one of the benchmarks of docs/benchmarks.md from a checkout. Keep the machine idle meanwhile.
#
#   jobs/benchmark.sh bfs                    JMH: bitset BFS against a textbook one
#   jobs/benchmark.sh large-bfs JAR [SHAPE]  BFS through 1e7 states on one thread and two, against release 0.2.0
#   jobs/benchmark.sh threads RUN...         the slowest instances of some runs, on two threads against one
#   jobs/benchmark.sh engines SET [NAME=VALUE...]  what is lost on a data set without each engine
#   jobs/benchmark.sh cluster DIR [fan|mesh] the cluster against a bare scan, at 1e7 edges
#   jobs/benchmark.sh scale DIR [fan|mesh]   the cluster at 1e7 and at 1e8 edges
#   jobs/benchmark.sh mesh DIR               a shuffled mesh between two maximal sets, against reading it
#   jobs/benchmark.sh small DIR [COUNT]      many small instances against a plain loop (default 1e6)
#   jobs/benchmark.sh frames DIR FILE        a JSON Lines file through DataFrames, against solve
#   jobs/benchmark.sh reading JAR GRAPH PLAN reading a plan, against another release
#   jobs/benchmark.sh network DIR            curing a mobile network of its clashes, against inspect
#   jobs/benchmark.sh parking DIR            --parking least against the plain run, on 100,000 vertices
#   jobs/benchmark.sh heap DIR               the live heap of recolouring, against --memory-limit
#   jobs/benchmark.sh renumber FROM TO       copies a data set with its vertices renumbered at random
#
# DIR keeps the generated inputs for the next time. The heap is $HEAP (8g).
set -euo pipefail

case ${1:-} in
  bfs) class=BfsBenchmark ;;
  large-bfs) class=LargeBfsBenchmark ;;
  threads) class=ThreadsBenchmark ;;
  engines) class=EnginesBenchmark ;;
  cluster | scale) class=ClusterBenchmark ;;
  mesh) class=MeshBenchmark ;;
  small) class=SmallInstancesBenchmark ;;
  frames) class=FramesBenchmark ;;
  reading) class=ReadingBenchmark ;;
  network) class=NetworkBenchmark ;;
  parking | heap) class=LimitsBenchmark ;;
  renumber) class=Renumber ;;
  *)
    sed -n '2,19s/^# \{0,1\}//p' "$0" >&2
    exit 2
    ;;
esac
source "$(dirname "$0")/../conf/env.sh"
maven test-compile dependency:build-classpath -Dmdep.outputFile=target/test.classpath
SPARK_LOCAL_IP=127.0.0.1 exec "$java" "@$root/src/test/jvm.options" "-Xmx${HEAP:-8g}" \
  "-Dlog4j2.configurationFile=$(file_uri "$root/conf/log4j2.properties")" \
  -cp "$root/target/classes:$root/target/test-classes:$(cat "$root/target/test.classpath")" "org.tokenjump.bench.$class" "$@"
