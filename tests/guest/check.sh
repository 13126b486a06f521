# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Cases and their verdicts, for suites on the host and in the guest. A case runs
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

refused() {
	asserted=1
	! "$@" 2>/dev/null || fail "did not fail: $*"
}

# A suite's library may define these anew.
set_up() {
	:
}

tear_down() {
	:
}

verdict() {
	[ -n "$title" ] || return 0
	[ -n "$asserted" ] || fail "nothing was asserted"
	tear_down
	cases=$((cases + 1))
	echo "${failed:+not }ok $cases - $title"
	title=
}

it() {
	verdict
	title=$1 failed='' asserted=''
	set_up
}

finish() {
	verdict
	echo "1..$cases"
}
