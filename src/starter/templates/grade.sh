#!/bin/sh
# Usage: grade.sh FORMAT RESULT SUBMISSION...
# A valid zero comes first, so the platform has a result even if Java does not start.
here=$(dirname "$0")
format=$1
result=$2
shift 2
mkdir -p "$(dirname "$result")" && cat "$here/zero-result.txt" > "$result" || exit
# The grader chooses its own collector and heap, and an image's options would clash with them.
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
# Without a UTF-8 locale, Java cannot open a file with an accent in its name.
LC_ALL=C.UTF-8 java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx192m -jar "$here/lib/buflab.jar" \
  grade --rubric "$here/assignment.rubric" --format "$format" --out "$result" -- "$@" ||
  echo "buflab: the grader did not finish, so the result is a zero" >&2
