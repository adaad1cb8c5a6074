"""Writes the config's JSON Schema, and the tables of docs/configuration.md, from the code.

Run `python -m tests.support.config_reference` after changing a key.
"""

import json
from pathlib import Path

import msgspec

from kiosk.config.model import Config
from kiosk.config.profile_keys import Profile
from kiosk.config.template import toml_value

ROOT = Path(__file__).parents[2]
SCHEMA_FILE = ROOT / "schemas" / "config.schema.json"
PAGE = ROOT / "docs" / "configuration.md"
MARK = "<!-- From here on, python -m tests.support.config_reference writes this page. -->\n"

_SECRET = {
    "anyOf": [
        {"type": "string"},
        *(
            {
                "type": "object",
                "properties": {source: {"type": "string"}},
                "required": [source],
                "additionalProperties": False,
            }
            for source in ("file", "env")
        ),
    ]
}
_KINDS = {"boolean": "switch", "integer": "whole number", "string": "text", "object": "table"}
_BOUNDS = {"minimum": "from", "exclusiveMinimum": "above", "maximum": "up to"}


def schema():
    _, sections = msgspec.json.schema_components([Config, Profile], schema_hook=_own_kind)
    sections = _for_toml(msgspec.to_builtins(sections))
    overrides = sections["LibrarySettings"]["properties"]["overrides"]
    del overrides["type"]
    overrides["$ref"] = "#/$defs/Profile"
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **sections.pop("Config"),
        "$defs": {**sections, "Secret": _SECRET},
    }


def _own_kind(kind):
    return {Path: {"type": "string", "format": "path"}}[kind]


def schema_text():
    return json.dumps(schema(), indent=2, ensure_ascii=False) + "\n"


def page_text():
    introduction = PAGE.read_text("utf-8").partition(MARK)[0]
    whole = schema()
    return introduction + MARK + "".join(_tables(whole, whole["$defs"], ()))


def _for_toml(node):
    """TOML has no null, and a secret may name where it is kept."""
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        node = {key: value for key, value in node.items() if not isinstance(value, dict)}
    node = {key: _for_toml(value) for key, value in node.items() if value is not None}
    if isinstance(node.get("title"), str):
        del node["title"]
    if node.get("additionalProperties") is False:
        # This one is a note for programmers; the key that holds the table describes it.
        node.pop("description", None)
    if "anyOf" in node:
        (kind,) = (each for each in node.pop("anyOf") if each != {"type": "null"})
        return {**_for_toml(kind), **node}
    return node


def _definition(field, definitions):
    return definitions.get(field.get("$ref", "").rpartition("/")[2], field)


def _tables(table, definitions, path):
    inner = {}
    rows = []
    for key, field in table["properties"].items():
        if "properties" in _definition(field, definitions):
            inner[key] = field
        elif path:
            is_required = key in table.get("required", ())
            given = field.get("default", [])
            default = (
                "required"
                if is_required
                else ""
                if given in ([], (), {})
                else f"`{toml_value(given)}`"
            )
            cells = (f"`{key}`", _kind(field, definitions), default, field["description"])
            rows.append(f"| {' | '.join(cell.replace('|', '&#124;') for cell in cells)} |\n")
    if rows:
        yield "".join(["\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n", *rows])
    for key, field in inner.items():
        yield f"\n## `[{'.'.join((*path, key))}]`\n\n{field['description']}\n"
        yield from _tables(_definition(field, definitions), definitions, (*path, key))


def _kind(field, definitions):
    if field.get("$ref", "").endswith("Secret"):
        return "secret"
    field = {**_definition(field, definitions), **field}
    if "enum" in field:
        return ", ".join(f"`{toml_value(choice)}`" for choice in field["enum"])
    if field["type"] == "array":
        return f"list: {_kind(field['items'], definitions)}"
    kind = field.get("format") or _KINDS.get(field["type"], field["type"])
    bounds = (f"{words} {field[name]:g}" for name, words in _BOUNDS.items() if name in field)
    return " ".join([kind, *bounds])


if __name__ == "__main__":
    SCHEMA_FILE.write_text(schema_text(), "utf-8")
    PAGE.write_text(page_text(), "utf-8")
