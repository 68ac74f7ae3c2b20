#!/bin/sh
# Draws the plots of docs/experiments.md again, by the commands that the page shows.
#
#   docs/plots/regenerate.sh [NAME]...
#
# With names, only those experiments run. INSTANCES is the folder for the commands
# that take one; without it they are passed over. QBFSCOPE is the program to run, and
# OUT a folder in which to keep the results, so that a second call resumes.
set -eu

plots=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
out=${OUT:-$scratch}
if [ -z "${QBFSCOPE:-}" ]; then
	QBFSCOPE=$scratch/qbfscope
	(cd "$plots/../.." && go build -o "$QBFSCOPE" .)
fi

wanted=" $* "
sed -n '/^## Results/,$s/^qbfscope experiment //p' "$plots/../experiments.md" | while read -r name flags; do
	case $wanted in "  " | *" $name "*) ;; *) continue ;; esac
	# shellcheck disable=SC2086 # the flags are separate words
	set -- ${flags#instances/}
	case $flags in instances/*)
		[ -n "${INSTANCES:-}" ] || { echo "passing over $name, for want of INSTANCES" >&2 && continue; }
		set -- "$INSTANCES" "$@"
	esac
	"$QBFSCOPE" experiment "$name" "$@" --out "$out"
	cp "$out/$name"-*.svg "$plots"
done
