#!/usr/bin/env bash
# Makes a Debian root file system, unless the same one is there already.
# usage: roots.sh DIRECTORY RELEASE MMDEBSTRAP_OPTION...
set -euo pipefail

root=$1 release=$2
shift 2

# Where this machine gets Debian's own packages from.
mirror() {
	local codename
	codename=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Codename: $codename" \
		'Identifier: Packages' | sed -n 1p
}

recipe="$release $*"
if [ -d "$root" ] && [ "$(cat "$root.recipe" 2>/dev/null)" = "$recipe" ]; then exit 0; fi

[ -n "$(mirror)" ] || apt-get -q update
if [ -z "$(mirror)" ]; then
	echo "apt knows of no Debian mirror. This test needs a Debian machine or container." >&2
	exit 1
fi

echo "Making $root"
rm -rf --one-file-system "$root" "$root.recipe"
mkdir -p "$(dirname "$root")"
mmdebstrap --dpkgopt=force-unsafe-io --aptopt='Acquire::Retries "5"' "$@" \
	"$release" "$root" "$(mirror)" >"$root.log" 2>&1 || { tail -n 30 "$root.log" >&2 && exit 1; }
echo "$recipe" >"$root.recipe"
