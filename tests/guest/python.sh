# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Installing Python, the package hd44780 and lcdctl in the guest, for a script that has the
# line "# prepare: python-library python-package".

mkdir -p /usr/bin
ln -s /prepared/python-library/bin/python3 /prepared/python-package/bin/lcdctl /usr/bin/
ln -s /prepared/python-library/lib/*.so.1 /lib/
# Without a seed, the first Python waits two seconds for the kernel to gather entropy.
export PYTHONPATH=/prepared/python-package PYTHONUTF8=1 PYTHONHASHSEED=0
[ -d $PYTHONPATH/hd44780/__pycache__ ] || python3 -m compileall -q $PYTHONPATH
