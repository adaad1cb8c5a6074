"""Removes the parts of a bundle's Qt that the kiosk cannot reach. Run it with the bundle's path.

What stays is found from the kiosk's own imports, so a new import needs no change here.
"""

import json
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

# Qt loads these by itself, so no import names them.
PLUGINS = (
    "iconengines/libqsvgicon.so",
    "imageformats/libqgif.so",
    "imageformats/libqjpeg.so",
    "imageformats/libqsvg.so",
    "imageformats/libqwebp.so",
    "platforminputcontexts/libcomposeplatforminputcontextplugin.so",
    "platforminputcontexts/libibusplatforminputcontextplugin.so",
    "platforms/libqoffscreen.so",
    "platforms/libqwayland.so",
    "platforms/libqxcb.so",
    "platformthemes/libqxdgdesktopportal.so",
    "printsupport/libcupsprintersupport.so",
    "wayland-decoration-client/libbradient.so",
    "wayland-graphics-integration-client/libqt-plugin-wayland-egl.so",
    "wayland-shell-integration/libxdg-shell.so",
    "xcbglintegrations/libqxcb-egl-integration.so",
    "xcbglintegrations/libqxcb-glx-integration.so",
)


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def bindings(bundle: Path) -> set[Path]:
    """Imports them, because each loads others."""
    sys.path.insert(0, str(bundle))
    for source in (bundle / "kiosk").rglob("*.py"):
        for name in re.findall(r"PySide6\.Qt\w+", source.read_text(encoding="utf-8")):
            import_module(name)
    loaded = (module for name, module in sys.modules.items() if name.startswith("PySide6.Qt"))
    return {Path(module.__file__) for module in loaded}


def qml_modules(bundle: Path, qt: Path) -> set[Path]:
    scanner = qt / "libexec/qmlimportscanner"
    found = output_of(scanner, "-rootPath", bundle / "kiosk/ui", "-importPath", qt / "qml")
    folders = {Path(each["path"]) for each in json.loads(found) if "path" in each}
    files = set()
    for folder in folders:
        # A folder below that has its own qmldir is another module.
        others = {path.parent for path in folder.rglob("qmldir")} - {folder}
        files |= {path for path in folder.rglob("*") if others.isdisjoint(path.parents)}
    return {path for path in files if path.suffix != ".qmltypes"}


def with_libraries(files: set[Path], pyside: Path) -> set[Path]:
    own = {path.name: path for path in (*pyside.glob("lib*.so*"), *pyside.glob("Qt/lib/*"))}
    kept, waiting = set(files), [path for path in files if path.suffix == ".so"]
    while waiting:
        for name in re.findall(r"NEEDED +(\S+)", output_of("objdump", "-p", waiting.pop())):
            if name in own and own[name] not in kept:
                kept.add(own[name])
                waiting.append(own[name])
    return kept


def prune(bundle: Path) -> None:
    pyside = bundle / "PySide6"
    qt = pyside / "Qt"
    wanted = bindings(bundle) | qml_modules(bundle, qt) | {qt / "plugins" / p for p in PLUGINS}
    python = {*pyside.glob("*.py"), *pyside.glob("support/*.py")}
    kept = with_libraries(wanted, pyside) | python
    folders = {parent for path in kept for parent in path.parents}
    for path in sorted(pyside.rglob("*"), reverse=True):
        if path.is_dir() and path not in folders:
            shutil.rmtree(path)
        elif path.is_file() and path not in kept:
            path.unlink()


if __name__ == "__main__":
    prune(Path(sys.argv[1]).resolve())
