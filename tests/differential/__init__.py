# SPDX-License-Identifier: GPL-3.0-or-later
"""Small random cases, each made from a seed, that are solved by simpleFoam and by this solver."""
