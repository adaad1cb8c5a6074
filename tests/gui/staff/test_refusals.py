from datetime import UTC, datetime

import pytest

from kiosk.circulation.model.barcodes import ANY_CASE
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.timestamps import Stamp
from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, REFERENCE
from kiosk.gui.staff.patron import Patron
from kiosk.gui.staff.refusals import reason_text, refusal_text
from kiosk.gui.staff.transaction_rows import StaffTransaction, receipt_entries
from tests.gui.staff.clerk import UNKNOWN_ITEM

NOW = datetime(2026, 3, 2, tzinfo=UTC)


def test_every_reason_has_words_of_its_own():
    assert len({reason_text(reason) for reason in Reason}) == len(Reason)


@pytest.mark.parametrize(
    ("detail", "quoted"),
    [
        ("Resource Cannot Be Provided (ItemId)", ""),
        ("Check Out Failed: Permission Denied: *** (ItemIdentifierValue)", ""),
        ("Issue failed : AGE_RESTRICTION", ""),
        ("Resource Cannot Be Provided: It is at the bindery. (ItemId)", "It is at the bindery"),
        ("Exemplar ist vorgemerkt", "Exemplar ist vorgemerkt"),
        ("この資料は貸出できません", "この資料は貸出できません"),
    ],
)
def test_only_a_sentence_for_people_is_quoted(detail, quoted):
    sent = Entry(Action.CHECKOUT, Stamp(NOW), tried=Stamp(NOW))
    text = refusal_text(sent.refused(NOW, Reason.ITEM_UNAVAILABLE, detail))
    assert text == "The item is not available now." + f" The library says: “{quoted}.”" * bool(
        quoted
    )


def test_the_librarys_codes_show_only_in_an_entrys_details(clerk):
    clerk.beep(NEWCOMER, REFERENCE)
    assert clerk.listed("transactions")[0].startswith(REFERENCE.title)
    clerk.work_offline()
    clerk.beep(UNKNOWN_ITEM, DUE_SOON)
    clerk.work_offline(False)
    clerk.until(lambda: "does not know this item" in clerk.read("transactions"))
    clerk.until(lambda: clerk.console.status.tasks == 2)
    seen = clerk.text()
    for key in ("Alt+T", "Down"):
        clerk.hit(key)
        seen += clerk.text()
    assert "ItemId" not in seen
    assert "It said" not in seen
    clerk.hit("F2")
    assert "Unknown Item" not in clerk.listed("entries")[0]
    assert "own words" in clerk.text()
    assert "Unknown Item" in clerk.text()


def test_a_receipt_has_the_refusals_that_still_stand():
    patron = Patron(NEWCOMER.card)

    def asked(item, reason=None):
        draft = Entry(Action.CHECKOUT, Stamp(NOW), item=item)
        entry = draft.refused(NOW, reason) if reason else draft.done(NOW)
        return StaffTransaction(Action.CHECKOUT, item, entry=entry, patron=patron)

    batch = [asked("1", Reason.TRY_LATER), asked("2", Reason.NOT_FOR_LOAN), asked("1")]
    assert receipt_entries(batch, patron, ANY_CASE) == [each.entry for each in batch[1:]]
