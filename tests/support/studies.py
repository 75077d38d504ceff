# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs meshStudy."""

import json


def study(case, *flags):
    """What it printed, and its results."""
    output = case.run("meshStudy", *flags)
    return output, json.loads((case.path / "meshStudy/report.json").read_text())["results"]


def band_over_error(result, truth):
    return result["uncertainty"] / abs(result["value"] - truth)
