import pytest
from PySide6.QtGui import QColor, QImage

from kiosk.gui.demo.robot import bounds
from tests.support.inspection import faults

LOGO = QColor("#ff00aa")
LOGO_SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 10">'
    f'<rect width="90" height="10" fill="{LOGO.name()}"/></svg>'
)


@pytest.mark.parametrize("name", ["our logo #1.png", "logo.jpg", "wide.svg"])
def test_the_name_logo_and_colour_come_from_the_config(open_kiosk, tmp_path, name):
    picture = QImage(300, 200, QImage.Format.Format_RGB32)
    picture.fill(LOGO)
    if not picture.save(str(tmp_path / name), quality=100):
        (tmp_path / name).write_text(LOGO_SVG)
    patron = open_kiosk(screen=f'library_name = "<i>Mill</i>"\nlogo = "{name}"\naccent = "#401060"')
    assert "<i>Mill</i>" in patron.text()
    assert patron.window.view.title() == "<i>Mill</i>"
    screen = patron.picture()
    assert screen.pixelColor(2, 2) == QColor("#401060")
    drawn = screen.pixelColor(bounds(patron.find("logo")).center().toPoint())
    assert drawn.getRgb() == pytest.approx(LOGO.getRgb(), abs=2)


def test_the_library_s_own_name_stands_in_for_the_screen_s(open_kiosk):
    assert "Mill Lane" in open_kiosk(library='name = "Mill Lane"').text()


@pytest.mark.parametrize("accent", ["#ffff00", "#ffffff", "#ff0000", "#000000"])
def test_any_accent_keeps_its_contrast(open_kiosk, accent):
    patron = open_kiosk(screen=f'accent = "{accent}"\nlibrary_name = "{"Long Name " * 8}"')
    assert not faults(patron, 44)
    patron.open_account("loans")
    assert not faults(patron, 44)
