from contextlib import ExitStack

import pytest

from tests.support.hub import Branch


@pytest.fixture
def make_branch(tmp_path):
    with ExitStack() as branches:
        yield lambda *names, **more: branches.enter_context(
            Branch(tmp_path, names or ("east", "west"), **more)
        )


@pytest.fixture
def branch(make_branch):
    return make_branch()


@pytest.fixture
def east(branch):
    return branch.stations[0]


@pytest.fixture
def west(branch):
    return branch.stations[1]
