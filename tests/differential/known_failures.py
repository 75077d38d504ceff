# SPDX-License-Identifier: GPL-3.0-or-later
"""The seeds that fail the differential test, by kind. One that begins to pass fails until it is taken off."""

KNOWN_FAILURES = {}
