# SPDX-License-Identifier: GPL-3.0-or-later
"""Solves a case on several meshes, and estimates the error that its mesh leaves in each result."""
