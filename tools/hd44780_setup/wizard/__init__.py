# SPDX-License-Identifier: GPL-2.0
"""The wizard, which identifies a module by asking what it shows. flow.py orders the questions."""
