# Shared by the launchers. launch OPTIONS_FILE CLASS_PATH MAIN_CLASS [ARGUMENT]... replaces the shell with Java.
launch() {
  local options=$1 classpath=$2 java=${JAVA_HOME:+$JAVA_HOME/bin/}java terminal=false
  shift 2
  command -v "$java" >/dev/null || { echo "error: no $java: install a JDK, 17 or later" >&2; exit 2; }
  [ -t 2 ] && terminal=true
  # Without a locale Java cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 2>/dev/null ;; esac
  local sharing=()
  # Other options may not suit the archive, and Java would then do without its own as well.
  if [ "$1" = org.npdal.cli.Main ] && [ -z "${JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}" ]; then
    share_classes 2>/dev/null || true
  fi
  # JAVA_OPTS is a list of words.
  exec "$java" "@$options" -Dnpdal.terminal=$terminal ${sharing[@]+"${sharing[@]}"} ${JAVA_OPTS:-} \
    -cp "$classpath${NPDAL_CLASSPATH:+:$NPDAL_CLASSPATH}" "$@"
}

# Sets sharing to the options for an archive of the classes that a solve loads. It lives in the user's cache, as the
# install may be read-only, and is made again when Java or a jar changes. Without one NPDAL only starts more slowly.
share_classes() {
  local cache=${NPDAL_CACHE:-${XDG_CACHE_HOME:-${HOME:-}/.cache}/npdal}/classes jars key state
  case $classpath in
    */\*) jars=("${classpath%\*}"*.jar) ;;
    *) IFS=: read -ra jars <<<"$classpath" ;;
  esac
  [ -f "${jars[0]}" ] || return
  [ -d "$cache" ] || mkdir -p "$cache" || return
  # An archive is code, so another user's is not trusted.
  [ -O "$cache" ] || return
  key=$(cksum <<<"$HOSTTYPE $java $classpath")
  local archive=$cache/${key%% *}.jsa
  state=$(LC_ALL=C TZ=UTC ls -dinL "$(command -v "$java")" "$options" "${jars[@]}") || return
  if [ ! -f "$archive.state" ] || [ "$state" != "$(<"$archive.state")" ]; then
    # Written first, so that jobs which start together do not all make one, and a failure is not tried again.
    rm -f "$archive" && echo "$state" >"$archive.state" || return
    (archive_classes) </dev/null >/dev/null
  fi
  [ -f "$archive" ] && sharing=("-XX:SharedArchiveFile=$archive" -Xshare:auto -Xlog:disable)
}

# A static archive, since one made at exit cannot hold classes as old as picocli's on Java 17.
archive_classes() {
  local work
  work=$(mktemp -d "$archive.XXXXXX") || return
  trap 'rm -rf "$work" "$archive.state"; exit 1' INT TERM
  find "$cache" -maxdepth 1 -name '*.jsa*' -type f -mtime +30 -delete
  printf '1 1:1 2:2\n-1 1:2 2:1\n1 1:3\n-1 1:1 2:1\n' >"$work/samples"
  "$java" "@$options" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$work/list" -cp "$classpath" \
    org.npdal.cli.Main solve "$work/samples" &&
    "$java" "@$options" -Xshare:dump "-XX:SharedClassListFile=$work/list" "-XX:SharedArchiveFile=$work/archive" \
      -cp "$classpath" &&
    mv -f "$work/archive" "$archive"
  rm -rf "$work"
}
