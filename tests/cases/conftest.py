# SPDX-License-Identifier: GPL-3.0-or-later
import pytest

pytest.register_assert_rewrite("support")


@pytest.fixture
def path(tmp_path):
    """Where a test's first case goes. Its variants go beside it."""
    return tmp_path / "case"
