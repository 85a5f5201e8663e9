# Sourced by submit.sh: class data sharing, with which a JVM maps parsed and verified classes from an archive.
# An archive is made once for each jar and JVM, from a run on the examples. Without one, only the start is slower.

# Sets sharing to the JVM options for an archive. Takes its name, the heap, the class path, and the JVM's other
# arguments for a run that loads the usual classes. That run's working directory is a scratch folder.
share_classes() {
  local name=$1 heap=$2 class_path=$3 jvm archive pointers=()
  shift 3
  sharing=()
  [[ ${TOKENJUMP_SHARING:-true} == true ]] || return 0
  # From just under 32 GB on, the JVM has wide pointers, and needs an archive that has them too.
  if is_wide "$heap"; then name+=-wide pointers=(-XX:-UseCompressedOops); fi
  archive=$project/target/$name.jsa
  jvm=$(command -v "$java")
  if ! archive_fits && mkdir -p "$project/target" 2>/dev/null && [[ -w $project/target ]]; then
    make_archive "$@" 9>"$archive.lock" || true
  fi
  # The JVM checks again, and passes over an archive that does not fit, which it would report on standard output.
  if archive_fits && [[ -s $archive ]]; then
    sharing=("-XX:SharedArchiveFile=$archive" "-Xlog:cds*=off" ${pointers[@]+"${pointers[@]}"})
  fi
}

is_wide() {
  [[ $1 =~ ^0*([0-9]{1,15})([kKmMgGtT]?) ]] || return 1
  case ${BASH_REMATCH[2]} in
    [tT]) true ;;
    [gG]) ((BASH_REMATCH[1] >= 32)) ;;
    [mM]) ((BASH_REMATCH[1] > 32700)) ;;
    [kK]) ((BASH_REMATCH[1] >> 10 > 32700)) ;;
    *) ((BASH_REMATCH[1] >> 20 > 32700)) ;;
  esac
}

# A file beside the archive says which JVM and which class path it is for.
archive_fits() {
  local its_jvm its_path
  [[ -f $archive && ! $jar -nt $archive && ! $jvm -nt $archive && -r $archive.for ]] &&
    { IFS= read -r its_jvm && IFS= read -r its_path; } <"$archive.for" &&
    [[ $its_jvm -ef $jvm && $its_path == "$class_path" ]]
}

make_archive() (
  # A command that starts meanwhile goes without. Any other status says that there are no locks here.
  flock -n 9 2>/dev/null || [[ $? != 1 ]] || exit
  [[ ! -t 2 ]] || echo "Preparing a quick start, this once." >&2
  scratch=$(mktemp -d "$project/target/training.XXXXXX") && cd "$scratch" || exit
  trap 'rm -rf "$scratch"' EXIT
  # An empty archive marks a JVM that cannot make one, so that it is not tried at each start.
  # Generated species of method handles are left out: JDK 17 crashes on those under an agent or the flight recorder.
  { "$java" -XX:DumpLoadedClassList=loaded -cp "$class_path" "$@" && grep -v SPECIES_RESOLVE loaded >classes &&
    "$java" -Xshare:dump ${pointers[@]+"${pointers[@]}"} -XX:SharedClassListFile=classes -XX:SharedArchiveFile=archive -cp "$class_path"; } \
    </dev/null >/dev/null 2>&1 || : >archive
  printf '%s\n' "$(readlink -f "$jvm" || echo "$jvm")" "$class_path" >"$archive.for"
  # A jar from a machine whose clock is ahead must not stay the newer one.
  for file in "$jar" "$jvm"; do [[ ! $file -nt archive ]] || touch -r "$file" archive; done
  mv -f archive "$archive"
)
