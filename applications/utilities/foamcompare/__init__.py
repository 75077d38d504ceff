# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs simpleFoam and simpleCollocatedFoam on one case, and compares them."""
