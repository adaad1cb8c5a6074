import json
import re
import tomllib

import pytest
from jsonschema import Draft202012Validator

from kiosk.config.loading import parse_config
from kiosk.config.profile import load_profile
from kiosk.config.template import Answers, write_template
from tests.support import config_reference as reference

LEAST = '[station]\nid = "a"\n[library]\nurl = "https://ils.example.org/ncip"\nagency = "MAIN"\n'
REWRITE = "run `python -m tests.support.config_reference`"
EXAMPLES = [
    pytest.param(block, id=page.name)
    for page in sorted(reference.PAGE.parent.glob("*.md"))
    for block in re.findall(r"```toml\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    if not block.startswith("# trial.toml")
]


def faults(text):
    schema = json.loads(reference.SCHEMA_FILE.read_text("utf-8"))
    Draft202012Validator.check_schema(schema)
    # Editors see a TOML date as text.
    tables = json.loads(json.dumps(tomllib.loads(text), default=str))
    return list(Draft202012Validator(schema).iter_errors(tables))


def test_the_schema_and_the_page_are_in_step_with_the_code():
    assert reference.SCHEMA_FILE.read_text("utf-8") == reference.schema_text(), REWRITE
    assert reference.PAGE.read_text("utf-8") == reference.page_text(), REWRITE


def test_the_schema_takes_what_init_writes(tmp_path):
    answers = Answers("a", url="https://ils.example.org/ncip", agency="MAIN")
    text = write_template(answers, load_profile("ncip-2.02"))
    assert parse_config(text, tmp_path / "kiosk.toml").station.id == "a"
    assert faults(text) == []


@pytest.mark.parametrize(
    "more", ["timeout = 3", 'timeout_seconds = "long"', 'auth.key = { vault = "a" }']
)
def test_the_schema_refuses_mistakes(more):
    assert faults(LEAST + more)


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_examples_in_the_docs_use_real_keys(example):
    assert [fault.message for fault in faults(example) if fault.validator != "required"] == []
