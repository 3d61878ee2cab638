# Shared by the launchers. Expects $root, the checkout.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# build_if_stale MODULE JAR: builds the module's runnable jar if it is missing or older than a source.
build_if_stale() {
  if [ -f "$2" ] && [ -z "$(find "$root/pom.xml" "$root"/tracker-*/pom.xml "$root"/tracker-core/src/main \
    "$root"/tracker-filters/src/main "$root"/tracker-assoc/src/main "$root"/tracker-doa/src/main \
    "$root"/tracker-auto/src/main "$root"/tracker-toolkit/src/main "$root/$1/src/main" -newer "$2" 2>/dev/null)" ]; then
    return
  fi
  echo "Building ${2##*/} ..." >&2
  (cd "$root" && mvn -B -q -Dstyle.color=never -Dquick -Dmaven.test.skip -pl "$1" -am package </dev/null >&2) || exit 1
  # These classes have not been through the checks, so the next mvn verify must compile them again.
  for list in "$root"/tracker-*/target/maven-status/maven-compiler-plugin/compile/default-compile/inputFiles.lst; do
    [ -f "$list" ] && : >"$list"
  done
  touch "$2"
}
