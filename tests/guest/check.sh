# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Test cases with KTAP output, for suites on the host and in the guest. A case runs
# from its "it" to the next, or to "finish". One that asserts nothing fails.

cases=0
title=

fail() {
	printf '%s\n' "$@" | sed 's/^/# /'
	failed=1
}

# same WHAT ACTUAL EXPECTED
same() {
	asserted=1
	[ "$2" = "$3" ] || fail "$1: expected" "$3" "but got" "$2"
}

# has WHAT TEXT PART
has() {
	asserted=1
	case $2 in
	*"$3"*) ;;
	*) fail "$1: expected to find" "$3" "in" "$2" ;;
	esac
}

succeeds() {
	asserted=1
	"$@" || fail "failed: $*"
}

# The command runs and fails. The shell's statuses 126 and 127 mean that it did not run.
refused() {
	asserted=1
	"$@" 2>/dev/null
	case $? in
	0) fail "did not fail: $*" ;;
	126 | 127) fail "could not be run: $*" ;;
	esac
}

# skip REASON: the case cannot run here.
skip() {
	asserted=1
	title="$title # SKIP $1"
}

# A suite's library may define these anew.
set_up() {
	:
}

tear_down() {
	:
}

end_case() {
	[ -n "$title" ] || return 0
	[ -n "$asserted" ] || fail "nothing was asserted"
	tear_down
	cases=$((cases + 1))
	echo "${failed:+not }ok $cases $title"
	title=
}

it() {
	[ -n "$title" ] || [ "$cases" != 0 ] || echo "KTAP version 1"
	end_case
	title=$1 failed='' asserted=''
	set_up
}

finish() {
	end_case
	echo "# Totals: $cases cases"
}
