#!/bin/sh
# How Java is started, for the installed command and the checkout's alike. Both source it.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# A class-data archive lies beside the jar, and spares each command the parsing and checking of its classes.
# It suits one Java only, to which a link beside it points. SQLite's native library lies there too, or else each command unpacks it anew.
# shellcheck disable=SC3013 # Every sh of Debian's has -ef and -nt.
archive_fits() {
  [ -f "${1%.jar}.jsa" ] && [ ! "$1" -nt "${1%.jar}.jsa" ] && [ "${1%.jar}.java" -ef "$(command -v "$java")" ]
}

# make_archive JAR: takes some seconds. If it fails, the archive is empty, and commands are only slower.
make_archive() (
  base=${1%.jar}
  trap 'rm -f "$base.$$.classes" "$base.$$.jsa" "$base.$$.so"' EXIT
  trap 'exit 130' INT TERM
  options="-XX:+UseSerialGC -Xmx512m -XX:TieredStopAtLevel=1 -XX:-UsePerfData"
  status=0
  # shellcheck disable=SC2086 # The options are meant to split.
  {
    "$java" $options -XX:DumpLoadedClassList="$base.$$.classes" -cp "$1" org.pumpctl.cli.run.ClassListRun "$base.$$.so" &&
      "$java" $options -Xshare:dump -XX:SharedClassListFile="$base.$$.classes" -XX:SharedArchiveFile="$base.$$.jsa" -cp "$1" &&
      chmod 644 "$base.$$.jsa" "$base.$$.so" && sync "$base.$$.jsa" "$base.$$.so" && mv -f "$base.$$.so" "$base.so"
  } </dev/null >/dev/null 2>&1 || { status=1 && rm -f "$base.$$.jsa" && touch "$base.$$.jsa"; }
  # It bears the jar's time, as the clock of a Pi may be wrong.
  touch -r "$1" "$base.$$.jsa"
  # A new file, not the old one rewritten, so that a running pumpctl keeps its classes.
  mv -f "$base.$$.jsa" "$base.jsa" && ln -sf "$(readlink -f "$(command -v "$java")")" "$base.java" && exit "$status"
)

# launch JAR ARG...: becomes the JVM, so that signals and systemd's watchdog reach it.
launch() {
  jar=$1
  shift
  # Only a simulation runs hot enough to repay the optimising compiler's memory, and init's is too short.
  # With its usual inlining, that would still be compiling when a simulated day ends. A Java without it ignores the options.
  # A run takes ten scans a second, which would stay interpreted for minutes, and makes little garbage.
  # Its last four options save 2 MB: a second compiler, spare heap, a large table, and classes made for reflection.
  case "${1:-} $* " in
    "simulate "* | "replay "* | *" --dry-run "*) options="-Xms16m -Xmn8m -XX:InlineSmallCode=1000 -XX:FreqInlineSize=100" ;;
    "run "*) options="-Xms9m -Xmn1m -XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=40 -XX:Tier3MinInvocationThreshold=20
      -XX:Tier3CompileThreshold=300 -XX:Tier0InvokeNotifyFreqLog=4 -XX:CICompilerCount=1
      -XX:MinHeapFreeRatio=15 -XX:StringTableSize=8192 -Dsun.reflect.inflationThreshold=2147483647" ;;
    # It logs nothing, and SQLite's driver would start the logger.
    "history "*) options="-Xms16m -Xmn8m -XX:TieredStopAtLevel=1 -Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider -Dslf4j.internal.verbosity=WARN" ;;
    *) options="-Xms16m -Xmn8m -XX:TieredStopAtLevel=1" ;;
  esac

  command=${1:-}
  set -- -jar "$jar" "$@"
  if [ -s "${jar%.jar}.jsa" ] && archive_fits "$jar"; then
    library=${jar%.jar}.so
    set -- -Dorg.sqlite.lib.path="${library%/*}" -Dorg.sqlite.lib.name="${library##*/}" "$@"
    # A damaged archive can crash Java, so what drives the pumps does without it.
    case $command in run | safe-off) ;; *) set -- -XX:SharedArchiveFile="${jar%.jar}.jsa" "$@" ;; esac
  fi

  # The C library would otherwise keep freed memory for each thread apart.
  export MALLOC_ARENA_MAX=1

  # Under a C locale, Java 17 cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

  # Java 17 cannot tell whether its output alone is a terminal.
  if [ -t 1 ]; then export PUMPCTL_TERMINAL=1; else unset PUMPCTL_TERMINAL; fi

  # Performance counters are a mapped file, which would wear the card and wait for it.
  # shellcheck disable=SC2086 # The options are meant to split.
  exec "$java" -XX:+IgnoreUnrecognizedVMOptions -XX:+UseSerialGC -Xmx512m $options -XX:-UsePerfData \
    -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' "$@"
}
