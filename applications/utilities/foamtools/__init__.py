# SPDX-License-Identifier: GPL-3.0-or-later
"""What compareSimpleFoam and meshStudy share."""
