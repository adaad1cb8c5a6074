import gzip
from datetime import timedelta

import pymarc
import pytest

from kiosk.circulation.model.catalogue import CatalogueItem
from kiosk.files.catalogue import tally as tallies
from kiosk.files.catalogue.reading import read_items
from kiosk.files.catalogue.tally import Tally
from kiosk.files.errors import FileError
from tests.support.marc import marc_record

CSV = 'Barcode,Title,Item type,Not for loan\n007,"Café, ""bar""",BK,0\n008,Atlas,REF,1\n'
ITEMS = [
    CatalogueItem("007", 'Café, "bar"', "BK", False),
    CatalogueItem("008", "Atlas", "REF", True),
]
KOHA = marc_record(
    "245 $aCafé society :$ba history /$cA. N. Author.",
    "852 $pCOPIED",
    "942 $cBK",
    "952 $00$11$70$p001$yDVD$h2",
    "952 $7-1$p002",
    "952 $01$70$p003",
    "952 $yBK",
)
KOHAS_ITEMS = [
    CatalogueItem("001", "Café society : a history, v. 2", "DVD", False),
    CatalogueItem("002", "Café society : a history", "BK", True),
    CatalogueItem("003", "Café society : a history", "BK", True),
]
IN_UTF_16 = b'<?xml version="1.0" encoding="UTF-16"?>'
XML = b'<collection xmlns="http://www.loc.gov/MARC21/slim">%b</collection>'


@pytest.fixture
def load(saved):
    def load(content, encoding=None):
        path = saved(content)
        load.tally = Tally(path)
        return list(read_items(path, encoding, load.tally))

    return load


def in_old_encoding(letter):
    """Both spellings of é take two bytes."""
    raw = KOHA.as_marc().replace("é".encode(), letter)
    return raw[:9] + b" " + raw[10:]


@pytest.mark.parametrize(
    "content",
    [
        CSV,
        CSV.replace("\n", "\r").encode("utf-16"),
        "\ufeffAll items\n\n" + CSV.replace("\n", "\r\n") + ",,,\nTotal,,,1\n",
        'sep=;\nitems.barcode;itype;itemtype;notforloan;title\n="007";BK;X;;"Café,\n""bar"""\n'
        "'008;;REF;Staff collection;Atlas",
        'Title\tCan Circulate\tItem\tBarcode\tCirculation Modifier\nCafé, "bar"\tt\t1\t007\tBK\n'
        "Atlas\tf\t2\t008\tREF\n",
    ],
)
def test_csv_is_read_however_it_was_saved(load, content):
    assert load(content) == ITEMS


def test_zero_is_no_mark_however_it_is_written(load):
    items = load("barcode,notforloan\n1,0.00E+00\n2,０\n3,0.0\n4,-1\n5,1.0E+00\n")
    assert [item.not_for_loan for item in items] == [False, False, False, True, True]


def test_periods_and_marks_are_read_by_their_meaning(load):
    rows = ("1,7,,", "2,4 hours,,", "3,2 weeks,Withdrawn,", "4,soon,0,Reference", "5,NULL,,Lost")
    items = load("\n".join(("barcode,loan_days,withdrawn,status", *rows)))
    hours = [item.loan_period and item.loan_period / timedelta(hours=1) for item in items]
    assert hours == [7 * 24, 4, 14 * 24, None, None]
    assert [item.not_for_loan for item in items] == [None, None, True, True, None]
    assert "line 5: 'soon'" in load.tally.remarks[0]


def test_odd_rows_are_counted_and_cost_no_other_row(load):
    odd = ['1,"Open,BK', "2,Plain,BK", '3,Twelve inch",BK', ",No barcode,BK", "4,A, comma,BK"]
    sound = [f"{number},Fünf,BK" for number in range(10, 110)]
    text = "\n".join(["barcode,title,type", *odd, "3.1E+13,Rounded,BK", *sound])
    items = load(text.encode() + b"\n5,Cut \xc3,BK")
    assert [item.title for item in items[:3]] == ['"Open', "Plain", 'Twelve inch"']
    assert (len(items), items[-1].title, load.tally.left_out) == (104, "Cut ?", 3)
    assert load.tally.remarks[0] == "Left out, with no barcode: 1. The first is line 5."


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        (KOHA.as_marc() + b"\r\n", None),
        (in_old_encoding(b"\xe2e"), None),
        (in_old_encoding("é".encode()), None),
        (KOHA.as_marc().replace("é".encode(), b"\xe9 "), "cp1252"),
        (XML % pymarc.record_to_xml(KOHA).replace(b"history", b"his\x1btory"), None),
        ((IN_UTF_16 + XML % pymarc.record_to_xml(KOHA)).decode().encode("utf-16"), None),
    ],
    ids=["UTF-8", "MARC-8", "UTF-8 unmarked", "code page", "XML", "XML in UTF-16"],
)
def test_kohas_items_are_read_in_each_form_of_marc(load, content, encoding):
    assert load(content, encoding) == KOHAS_ITEMS
    assert load.tally.left_out == 1


def test_evergreens_and_unimarcs_items_are_read_past_a_broken_record(load):
    evergreen = marc_record(
        "245 $aAtlas.",
        "852 $bOnly a location",
        "852 $gbook$p1$sLost$xunholdable",
        "852 $p2$sAvailable$xhidden$xnoncirculating",
        "852 $p3$xreference",
    )
    unimarc = marc_record("200 $a\x98Le \x9cmonde$ecartes", "995 $f4$o0$rLIV", "995 $f5$o2")
    items = load(evergreen.as_marc() + b"9" + KOHA.as_marc()[1:] + unimarc.as_marc())
    assert [item.barcode for item in items if not item.not_for_loan] == ["1", "4"]
    assert [(item.title, item.item_type) for item in items[::3]] == [
        ("Atlas", "book"),
        ("Le monde : cartes", "LIV"),
    ]
    assert "as unreadable: 1. The first is record 2" in load.tally.remarks[-1]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (CSV + "3.1E+13,Rounded,BK,0", "line 4: barcode '3.1E\\+13' was rounded"),
        (CSV.encode("cp1252"), "line 2: .* give --encoding"),
        ("barcode\n21000000000011\n", "no CSV header"),
        ("barcode,title,Barcode\n1,A,2\n", "more than one barcode column"),
        ("barcode,title\n", "no items"),
        (CSV + "1,A,BK,0\n" * 9, "limit of 10 items"),
        (gzip.compress(CSV.encode(), mtime=0), "an archive"),
        (KOHA.as_marc() + KOHA.as_marc()[:-9], "record 2: the file is cut short"),
        (marc_record("245 $aAn e-book").as_marc(), "with their items"),
        ((XML % pymarc.record_to_xml(KOHA))[:-9], "cut short"),
        (b'<!DOCTYPE c [<!ENTITY e "text">]>' + XML % pymarc.record_to_xml(KOHA), "DOCTYPE"),
    ],
    ids=range(11),
)
def test_a_file_that_is_mangled_as_a_whole_is_refused(load, monkeypatch, content, said):
    monkeypatch.setattr(tallies, "MAX_ITEMS", 10)
    with pytest.raises(FileError, match=said):
        load(content)
