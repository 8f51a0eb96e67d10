# What Catbell's app has a container's or a remote machine's shell do. It uses the shell's built-in commands alone, since an
# image may have no other program. Each line of an answer begins with $mark, which tells it from a login script's output.

say() { printf '%s %s\n' "$mark" "$*"; }

show() {
  for file; do
    say "file $file"
    while IFS= read -r line || [ -n "$line" ]; do
      say "line $line"
      line=
    done 2> /dev/null < "$file"
  done
}

# Gives a value as if it were a file's content.
tell() {
  say "file $1"
  say "line $2"
}

# The names of threads can be read of every user's processes, and a JVM has some that no other program has.
find_jvms() {
  show /proc/self/status
  for process in /proc/[0-9]*; do
    set -- "$process"/task/*
    [ $# -ge 8 ] || continue
    names=
    for task; do
      IFS= read -r name 2> /dev/null < "$task/comm" && names="$names/$name"
    done
    case $names/ in
      *'/VM Thread/'* | *'/Signal Reporter/'* | */Catalina-util*)
        tell "$process/threads" "$names"
        show "$process/status" "$process/stat" "$process/cgroup"
        ;;
    esac
  done
}

# What only the JVM's own user may see. Takes its process id and its start time.
inspect() {
  while read -r _ _ _ _ _ path; do
    case $path in
      */libjvm.so*)
        tell library "$path"
        home=${path%/lib/*}
        [ ! -x "$home/bin/java" ] || tell java "$home/bin/java"
        while IFS= read -r line; do
          case $line in JAVA_VERSION=*) tell release "$line" ;; esac
        done 2> /dev/null < "${home%/jre}/release"
        break
        ;;
    esac
  done 2> /dev/null < "/proc/$1/maps"
  [ ! -d "/proc/$1/root/proc" ] || tell visible yes
  [ ! -w "/proc/$1/root/tmp" ] || tell tmp writable
  [ ! -d /sys/fs/cgroup/memory ] && [ ! -e /sys/fs/cgroup/cgroup.controllers ] || tell cgroups mounted
  for folder in "/proc/$1/root/tmp/catbell-attach-$1-$2-"*; do
    [ ! -e "$folder/reply" ] || tell attached yes
  done
}

# Goes on as another user, with a new shell. Takes a user id and a group id.
become() {
  for tool in "setpriv --reuid=$1 --regid=$2 --clear-groups" "gosu $1:$2" "su-exec $1:$2" "chroot --userspec=$1:$2 /"; do
    if $tool sh -c true < /dev/null > /dev/null 2>&1; then
      tell switched yes
      exec $tool sh -c 'printf "%s end\n" "$0"; exec sh' "$mark"
    fi
  done
}

# Writes the helper's jar to the first folder that takes it, and runs it. Takes a Java, the server's process id and start
# time, the helper's class, and Java's options.
run_helper() {
  java=$1 pid=$2 start=$3 main=$4
  shift 4
  umask 077
  jar=
  for folder in /tmp /dev/shm /var/tmp /run "/proc/$pid/cwd" "/proc/$pid/cwd/temp" "/proc/$pid/cwd/work" "${HOME:-/}" $(mount_points); do
    if [ -d "$folder" ] && [ -w "$folder" ] && (set -C && helper_jar > "$folder/catbell-$mark.jar") 2> /dev/null; then
      jar=$folder/catbell-$mark.jar
      break
    fi
    [ ! -e "$folder/catbell-$mark.jar" ] || rm -f "$folder/catbell-$mark.jar"
  done
  [ -n "$jar" ] || return
  # These would give the helper the server's heap, agents and ports.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS OPENJ9_JAVA_OPTIONS IBM_JAVA_OPTIONS LD_PRELOAD
  # Where the kernel must kill one process, it takes the helper.
  printf 1000 2> /dev/null > /proc/self/oom_score_adj
  tell helper started
  say end
  MALLOC_ARENA_MAX=1 "$java" "$@" -cp "$jar" "$main" "$jar" "$pid" "$start"
  [ ! -e "$jar" ] || rm -f "$jar"
  exit
}

mount_points() {
  while read -r _ point type options _; do
    case $type,$options, in
      proc,* | sysfs,* | cgroup*,* | devpts,* | mqueue,*) ;;
      *,rw,*) case $point in /proc/* | /sys/* | /dev | /dev/*) ;; *) printf '%s\n' "$point" ;; esac ;;
    esac
  done < /proc/self/mounts
}
