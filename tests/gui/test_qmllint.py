"""Runs qmllint on all of ui/, knowing the real properties and slots of the view models."""

import importlib
import pkgutil
import subprocess
from pathlib import Path

import PySide6
import pytest
from PySide6.QtCore import QMetaMethod

import kiosk.gui
from kiosk.gui.common.binding import QML_MODULE, QML_TYPES
from kiosk.resources import UI_DIR

QMLLINT = Path(PySide6.__file__).parent / "qmllint"


def typed(name):
    return f'type: "{name.rstrip("*")}"; isPointer: {str(name.endswith("*")).lower()}'


def describe(cls):
    meta = cls.staticMetaObject
    lines = [
        f'name: "{meta.className()}"; prototype: "{meta.superClass().className()}"',
        f'accessSemantics: "reference"; isCreatable: false; file: "{cls.__module__}"',
        f'exports: ["{QML_MODULE}/{cls.__name__} 1.0"]; exportMetaObjectRevisions: [256]',
    ]
    for index in range(meta.propertyOffset(), meta.propertyCount()):
        field = meta.property(index)
        lines.append(f'Property {{ name: "{field.name()}"; {typed(field.typeName())} }}')
    for index in range(meta.methodOffset(), meta.methodCount()):
        method = meta.method(index)
        kind = "Signal" if method.methodType() == QMetaMethod.MethodType.Signal else "Method"
        names = (bytes(name.data()).decode() for name in method.parameterTypes())
        parameters = " ".join(f"Parameter {{ {typed(name)} }}" for name in names)
        name = bytes(method.name().data()).decode()
        lines.append(f'{kind} {{ name: "{name}"; {typed(method.typeName())}\n {parameters} }}')
    return "Component {\n" + "\n".join(lines) + "\n}\n"


@pytest.fixture(scope="module")
def imports(tmp_path_factory):
    for module in pkgutil.walk_packages(kiosk.gui.__path__, "kiosk.gui."):
        importlib.import_module(module.name)
    folder = tmp_path_factory.mktemp("imports") / QML_MODULE
    folder.mkdir()
    (folder / "qmldir").write_text(
        f"module {QML_MODULE}\ntypeinfo types.qmltypes\ndepends QtQuick\n"
    )
    types = "".join(map(describe, QML_TYPES))
    (folder / "types.qmltypes").write_text(f"import QtQuick.tooling 1.2\nModule {{\n{types}}}\n")
    return folder.parent


def lint(imports, *paths):
    command = [QMLLINT, "--max-warnings", "0", "-I", imports, *paths]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_qml_is_clean(imports):
    result = lint(imports, *UI_DIR.rglob("*.qml"), *UI_DIR.rglob("*.js"))
    assert result.returncode == 0, result.stderr


def test_no_warning_is_switched_off():
    assert not [path for path in UI_DIR.rglob("*.qml") if "qmllint" in path.read_text("utf-8")]
    assert not list(UI_DIR.rglob(".qmllint.ini"))


def test_the_lint_knows_what_the_view_models_have(imports, tmp_path):
    path = tmp_path / "Wrong.qml"
    path.write_text(
        "import QtQuick\nimport Kiosk\n"
        "Text { required property Kiosk kiosk; text: kiosk.session.notise }\n"
    )
    assert "notise" in lint(imports, path).stderr
