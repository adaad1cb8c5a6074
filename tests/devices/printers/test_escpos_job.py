import os
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageChops, features

from kiosk.config.devices import PrinterSettings
from kiosk.devices.paper import Line, Paper
from kiosk.devices.printers import escpos_job, raster
from kiosk.devices.printers.escpos_job import compose
from tests.support.fake_printer import read_job


def job(text, right_to_left=False, large=False, **settings):
    return compose(
        Paper("", (Line(text, large=large),), right_to_left), PrinterSettings(**settings)
    )


def ink(picture):
    return ImageChops.invert(picture.convert("L")).getbbox()


@pytest.fixture
def fonts():
    if not (features.check("raqm") and raster.draw_line(Line("猫"), 96, False, ())):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs FriBiDi and Noto CJK")


@pytest.mark.parametrize("text", ["Größe, année, ¿qué? 2,50 €", "Война и мир"])
def test_european_text_uses_the_code_pages(text):
    assert read_job(job(text)) == (f"{text}\n", [])


def test_narrow_spaces_and_direction_marks_do_not_force_a_picture():
    assert read_job(job("\u200f3:05\u202fPM")) == ("3:05 PM\n", [])


def test_control_bytes_in_a_title_stay_text():
    assert read_job(job("A\x1bp0\x1dV1\x10\x14\x01\nB"))[0] == "A p0 V1    B\n"


@given(st.text(st.characters(max_codepoint=0xFF)))
def test_no_text_can_make_a_command(text):
    printed, _ = read_job(job(text, model="simple"))
    assert not re.search("[\x00-\x09\x0b-\x1f]", printed)


def test_lines_wrap_at_words_and_large_ones_at_half_the_width():
    text = "one two three four five six"
    assert read_job(job(text, columns=20))[0] == "one two three four\nfive six\n"
    assert read_job(job(text, large=True, columns=20))[0] == "one two\nthree four\nfive six\n"


def test_japanese_is_drawn_and_wrapped(fonts, capsys):
    text, pictures = read_job(job("吾輩は猫である" * 4, model="default"))
    assert (text, capsys.readouterr().out) == ("", "")
    assert [picture.width for picture in pictures] == [504, 504]
    assert ink(pictures[0])[2] > 470 > ink(pictures[1])[2]


def test_arabic_is_joined_and_set_against_the_right_edge(fonts):
    [joined], [apart] = (read_job(job(text, True))[1] for text in ("سسس", "س\u200cس\u200cس"))
    assert ink(joined)[2] > 490
    assert ink(joined)[0] > ink(apart)[0]


def test_a_picture_holds_no_real_time_command():
    row = Image.frombytes("1", (48, 1), b"\x10\x04\x10\x05\x10\x14")
    assert escpos_job._without_commands(row).tobytes("raw", "1;I") == b"\x18\x04\x18\x05\x18\x14"


def test_with_no_font_the_rest_of_the_line_is_still_printed(monkeypatch):
    monkeypatch.setattr(raster, "_font_names", lambda *_: [])
    assert read_job(job("猫 Café 12", model="simple")) == ("? Cafe 12\n", [])


def test_arabic_is_never_printed_backwards(monkeypatch):
    monkeypatch.setattr(features, "check", lambda name: False)
    assert read_job(job("كتاب 12")) == ("???? 12\n", [])
