# shellcheck shell=sh
# For the scripts that run programs from among the tests. All but use_series need the project's root as their folder.

# Builds this tree with its tests, and sets $libraries to their class path.
build_here() {
  mvn --batch-mode --quiet -DskipTests -Djdeb.skip -Dmdep.outputFile=target/classpath package dependency:build-classpath >&2
  libraries=$(cat controller/lab/target/classpath)
}

# build_commit COMMIT: builds it in the folder $old, which is removed on exit.
build_commit() {
  old=$(mktemp -d)
  trap 'rm -rf "$old"' EXIT
  trap 'exit 130' INT TERM
  git archive --output "$old/tree.tar" "$1"
  tar -xf "$old/tree.tar" -C "$old"
  (cd "$old" && mvn --batch-mode --quiet -Dmaven.test.skip -Djdeb.skip package >&2)
}

# run_main CLASS [ARG...]: runs a program of the lab.
run_main() (
  cd controller/lab || exit
  # shellcheck disable=SC2086 # The options are meant to split.
  exec java ${JAVA_OPTIONS:-} -cp "target/test-classes:$libraries" "$@"
)

# use_series FOLDER: has the benchmarks run on the measured demand in it. docs/performance.md names the files.
use_series() {
  for file in town-2022.csv village-2022.csv; do
    [ -f "$1/$file" ] || { echo "$0: $1 has no $file; see docs/performance.md" >&2 && exit 2; }
  done
  PUMPCTL_SERIES=$(realpath "$1")
  export PUMPCTL_SERIES
}
