"""Prints the licence notices of everything in a bundle. Run it with the bundle's path."""

import re
import sys
from importlib.metadata import Distribution, distributions
from pathlib import Path

COMMON = Path("/usr/share/common-licenses")
QT = {"pyside6-essentials", "shiboken6"}
LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
# Its wheel has no licence file. This is what its source files say.
PYSERIAL_NOTICE = """\
(C) 2001-2020 Chris Liechti <cliechti@gmx.net>
SPDX-License-Identifier: BSD-3-Clause

The terms follow in their original form. For the University and its Regents, read the holder above.

"""

OPENING = """\
ncip-kiosk

No licence has been chosen for ncip-kiosk itself (/usr/lib/ncip-kiosk/kiosk), and this file grants
none. The rest of /usr/lib/ncip-kiosk is other people's work, under the terms below. Where a
package lists the code that was compiled into it, that list is in its *.dist-info/sboms folder.
"""

QT_NOTICE = """\
Copyright (C) The Qt Company Ltd. and other contributors.

Qt, PySide6 and Shiboken6 are used under the GNU Lesser General Public License, version 3, whose
text follows with that of the GNU General Public License. The files are those of the Qt project's
own wheels. Unused ones are left out, and none is changed.

Source:
  Qt                   https://code.qt.io/cgit/qt/qt5.git/ (tag v{qt})
  PySide6, Shiboken6   https://code.qt.io/cgit/pyside/pyside-setup.git/ (tag v{pyside})

Qt contains third-party code under other licences. Its wheels do not carry those notices; they are
in the qt_attribution.json files of the source, and at
https://doc.qt.io/qt-6/licenses-used-in-qt.html.

To use another build, replace the folders PySide6 and shiboken6 in /usr/lib/ncip-kiosk, or only the
shared libraries in PySide6/Qt/lib, and restart the kiosk. It loads them at run time and checks no
signature. An upgrade of this package puts its own files back.
"""


LIBPQ_NOTICE = """\
The wheel of psycopg-binary brings these libraries, unchanged here, in psycopg_binary.libs. Its
*.dist-info/sboms folder says which builds they are. It lacks their notices, so those that follow
are from Debian's packages of the same libraries.

psycopg is under the GNU Lesser General Public License, version 3, whose text is with Qt's above.
Its source is at https://github.com/psycopg/psycopg. To use another build, replace its folders in
/usr/lib/ncip-kiosk, and restart the kiosk.
"""
# By the start of a library's file name, the Debian package that has its notice.
LIBPQ_PARTS = {
    "libcom_err": "libcom-err2",
    "libcrypt": "libcrypt1",
    "libcrypto": "libssl3*",
    "libgssapi_krb5": "libkrb5-3",
    "libk5crypto": "libkrb5-3",
    "libkeyutils": "libkeyutils1",
    "libkrb5": "libkrb5-3",
    "libkrb5support": "libkrb5-3",
    "liblber": "libldap*2*",
    "libldap": "libldap*2*",
    "libpq": "libpq5",
    "libsasl2": "libsasl2-2",
    "libssl": "libssl3*",
}


def section(title: str, text: str) -> str:
    return f"\n{'=' * 100}\n{title}\n{'=' * 100}\n\n{text.strip()}\n"


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def qt_sections() -> list[str]:
    import PySide6
    from PySide6.QtCore import qVersion

    notice = QT_NOTICE.format(qt=qVersion(), pyside=PySide6.__version__)
    icu = max(Path("/usr/share/doc").glob("libicu[0-9]*/copyright"), default=None)
    if not icu:
        sys.exit("The notice of ICU is missing. Install Debian's libicu package, such as libicu72.")
    return [
        section(f"Qt {qVersion()}, PySide6 and Shiboken6 {PySide6.__version__}", notice),
        *(section(name, read(COMMON / name)) for name in ("LGPL-3", "GPL-3")),
        section("ICU, which comes with Qt (the notice is from Debian's ICU package)", read(icu)),
    ]


def libpq_sections(bundle: str) -> list[str]:
    by_notice: dict[Path, set[str]] = {}
    for file in sorted(Path(bundle, "psycopg_binary.libs").iterdir()):
        name = file.name.partition("-")[0]
        if name not in LIBPQ_PARTS:
            sys.exit(f"psycopg now brings {name}. Add it to {__file__}.")
        notice = max(Path("/usr/share/doc").glob(f"{LIBPQ_PARTS[name]}/copyright"), default=None)
        if not notice:
            sys.exit(f"The notice of {name} is missing. Install Debian's libpq5.")
        by_notice.setdefault(notice, set()).add(name)
    return [
        section("What comes with psycopg", LIBPQ_NOTICE),
        *(section(", ".join(sorted(names)), read(notice)) for notice, names in by_notice.items()),
    ]


def package_section(package: Distribution) -> str:
    files = [
        Path(file.locate())
        for file in package.files
        if LICENCE_FILE.match(file.name) and file.suffix not in {".py", ".pyc"}
    ]
    text = "\n\n".join(map(read, files))
    if not text and package.name == "pyserial":
        text = PYSERIAL_NOTICE + read(COMMON / "BSD").partition("\n\n")[2]
    if not text:
        sys.exit(f"{package.name} has no licence file. Add its terms to {__file__}.")
    return section(f"{package.name} {package.version}", text)


def notices(bundle: str) -> str:
    sys.path.insert(0, bundle)
    by_name = {each.name.lower().replace("_", "-"): each for each in distributions(path=[bundle])}
    others = sorted(by_name.keys() - QT - {"ncip-kiosk"})
    packages = [package_section(by_name[name]) for name in others]
    return "".join([OPENING, *qt_sections(), *packages, *libpq_sections(bundle)])


if __name__ == "__main__":
    sys.stdout.buffer.write(notices(sys.argv[1]).encode())
