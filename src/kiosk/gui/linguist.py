"""`python -m kiosk.gui.linguist` brings ui/translations up to date with the source.

It adds new sentences to each .ts file, drops unused ones, and compiles the .qm files. Those are
committed, so that neither a checkout nor a wheel needs a build step.
"""

import ast
import json
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import PySide6

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.config.screen import LANGUAGES
from kiosk.gui.common.localization import CONTEXT, TRANSLATIONS_DIR
from kiosk.resources import UI_DIR

_TOOLS = Path(PySide6.__file__).parent
# The staff station and the demo's panel are in English.
_PATRON_QML = ("*.qml", "controls/*.qml", "patron/*.qml")


def update(folder: Path) -> None:
    sources = sorted(path for pattern in _PATRON_QML for path in UI_DIR.glob(pattern))
    with tempfile.TemporaryDirectory() as scratch:
        # lupdate cannot see through `Locale.tr`, so it is shown the sentences as a script.
        script = Path(scratch, "sentences.js")
        script.write_text("".join(map(_as_call, sorted(set(_sentences())))), encoding="utf-8")
        for language in LANGUAGES:
            catalogue = folder / f"{language}.ts"
            options = ["-no-obsolete", "-locations", "none", "-target-language", language]
            if language == "en":
                options.append("-pluralonly")
            _run("lupdate", *options, *sources, script, "-ts", catalogue)
            _run("lrelease", "-nounfinished", catalogue)


def _sentences() -> Iterator[str]:
    yield from (reason.sentence_for(action) for reason in Reason for action in (None, *Action))
    for path in Path(__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(ast.Attribute(attr="tr"), [ast.Constant(str(sentence)), *_]):
                    yield sentence


def _as_call(sentence: str) -> str:
    plural = ', "", n' if "%n" in sentence else ""
    return f'qsTranslate("{CONTEXT}", {json.dumps(sentence, ensure_ascii=False)}{plural});\n'


def _run(tool: str, *arguments: str | Path) -> None:
    subprocess.run([_TOOLS / tool, "-silent", *arguments], check=True)


if __name__ == "__main__":
    update(TRANSLATIONS_DIR)
