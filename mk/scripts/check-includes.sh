#!/usr/bin/env bash
# Fails if folders include each other, directly or round a longer loop, or if code includes what
# its layer may not use.
# usage: check-includes.sh FOLDER...
set -euo pipefail

# "FILE FOLDER INCLUDED_FOLDER" for each #include of one of the project's own headers.
includes=$(grep -r --include='*.[ch]' '^#include ".*/.*"' "$@" |
	sed -E 's|^((.*)/[^/]*):#include "(.*)/.*|\1 \2 \3|')

# tsort names the folders of each loop that it finds, and then fails.
cut -d ' ' -f 2,3 <<<"$includes" | tsort >/dev/null

awk '
	function top(folder) { sub("/.*", "", folder); return folder }
	function allowed(from, to) {
		if (top(from) == "tests" || to == "common/base")
			return 1
		# The library never exits, and knows nothing of the socket.
		if (from == "common/base" || top(from) == "lib")
			return top(from) == "lib" && top(to) == "lib"
		# A program has the library through charlcd.h alone, and nothing of another program.
		return top(to) == top(from) || top(to) == "common"
	}
	!allowed($2, $3) { print $1 " may not include from " $3 "/"; failed = 1 }
	END { exit failed }
' <<<"$includes" >&2
