import pytest

pytest.register_assert_rewrite("tests.demo.recordings.books", "tests.demo.recordings.sip2_replay")
