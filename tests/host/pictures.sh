# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# The manual's pictures are what "make pictures" draws today, and each is on a page.
# group: sources
# needs: 6.12-arm64
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

# A digest of a PNG with its pixels unpacked, since versions of zlib pack them differently.
# font-sheet.py writes them as one chunk.
digest() {
	python3 - "$1" <<'END'
import hashlib, pathlib, sys, zlib
head, _, pixels = pathlib.Path(sys.argv[1]).read_bytes().partition(b"IDAT")
print(hashlib.sha256(head[:-4] + zlib.decompressobj().decompress(pixels)).hexdigest())
END
}

it "has current pictures; if not, run make pictures and look at them"
quietly scripts/generate/pictures.sh "$SCRATCH/pictures"
silently diff -rq --exclude='*.png' Documentation/pictures "$SCRATCH/pictures"
same font.png "$(digest Documentation/pictures/font.png)" "$(digest "$SCRATCH/pictures/font.png")"

it "shows each picture on a page"
for picture in Documentation/pictures/*; do
	succeeds grep -qF "pictures/${picture##*/}" README.md Documentation/*.rst
done

finish
