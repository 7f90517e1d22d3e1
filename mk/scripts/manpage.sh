#!/bin/sh
# Prints docs/NAME.SECTION.md as a man page.
# usage: manpage.sh FILE VERSION
set -eu

page=$(basename "$1" .md)
released=$(sed -n 's/^ -- .*>  //p' "$(dirname "$0")/../../debian/changelog" | sed -n 1p)

# A link to another file of the manual means nothing here, so only its text is kept.
roff=$(sed -E 's/\[([^][]+)\]\((#[^)]*|[^):]+\.md(#[^)]*)?)\)/\1/g' "$1" |
	lowdown -s -Tman --out-no-smarty --parse-no-metadata --parse-no-super --parse-no-autolink \
		-M "title=$(echo "${page%.*}" | tr '[:lower:]' '[:upper:]')" -M "section=${page##*.}" \
		-M "date=$(date -u -d "$released" +%F)" -M "source=lcdd $2" -M 'volume=lcdd manual')

# The first line tells man that the page may hold tables.
printf '%s\n' "'\\\" t" "$roff" | awk -f "$(dirname "$0")/manpage.awk"
