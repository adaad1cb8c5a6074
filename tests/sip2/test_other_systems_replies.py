"""Replies from public projects and from running Koha and Evergreen, read in place."""

import json
import re
import unicodedata
from datetime import UTC
from decimal import Decimal

import pytest

from kiosk.circulation.model.refusals import Reason
from kiosk.sip2.reply import read_reply
from kiosk.sip2.summary import summarize
from kiosk.sip2.values import read_time
from tests.support.shared import shared_path
from tests.support.sip2_reader import read_everything


def lines_of(relative):
    return [json.loads(line) for line in shared_path(relative).read_text("utf-8").splitlines()]


def bytes_of(record):
    if "reply_hex" in record:
        return bytes.fromhex(record["reply_hex"])
    return record["reply"].encode(record.get("reply_bytes", "utf-8"))


FIXTURES = lines_of("fixtures/sip2-replies.jsonl")
RECORDED = [
    record
    for system in ("koha", "evergreen")
    for record in lines_of(f"recorded/{system}/sip2.jsonl")
    if record["reply"]
]
# Why each recorded request was refused, by its name. Model-labelled, from the recordings' notes.
REFUSED = {
    r"login-wrong|bad-checksum|unknown-message|^resend-request$": None,
    r"^patron-unknown|short-message|checkout-unknown-patron": Reason.UNKNOWN_PATRON,
    r"wrong-pin|empty-pin|lock-out|pin-0|no-pin-field|any-pin": Reason.WRONG_CARD_OR_PIN,
    r"patron-(inactive|lost-card)": Reason.UNKNOWN_PATRON,
    r"^item-unknown|request-non-ascii|check(out|in)-unknown": Reason.UNKNOWN_ITEM,
    r"checkout-(repeat|rental-ack-Y)": Reason.ALREADY_YOURS,
    r"checkout-(other-patron|on-loan-to-another)": Reason.ALREADY_ON_LOAN,
    r"checkout-expired$": Reason.CARD_EXPIRED,
    r"checkout-.*(restricted|fine|lost-card|blocked|expired)": Reason.PATRON_BLOCKED,
    r"checkout-not-for-loan": Reason.NOT_FOR_LOAN,
    r"checkout-held": Reason.ITEM_UNAVAILABLE,
    r"checkout-from-hold-shelf": Reason.NOT_ELIGIBLE,
    r"checkout-rental": Reason.NEEDS_AGREEMENT,
    r"checkin-.*(repeat|not-on-loan)": Reason.NOT_ON_LOAN,
    r"checkin-(withdrawn|marked-lost)|^hold-(place|cancel$|cancel-by)": Reason.OTHER,
    r"^hold-": Reason.UNKNOWN_HOLD,
    r"renew-with-hold": Reason.WANTED_BY_OTHERS,
    r"renew-past-limit": Reason.TOO_MANY_RENEWALS,
    r"^renew-": Reason.NOT_RENEWABLE,
    r"^pay-(too-much|one-bill)": Reason.MORE_THAN_OWED,
    r"pay": Reason.PAYMENT_NOT_ACCEPTED,
}
# What a reason becomes when the server's words do not give it.
VAGUER = {
    Reason.PATRON_BLOCKED: Reason.NOT_ELIGIBLE,
    Reason.TOO_MANY_RENEWALS: Reason.NOT_RENEWABLE,
    Reason.UNKNOWN_PATRON: Reason.OTHER,
    Reason.UNKNOWN_ITEM: Reason.OTHER,
    Reason.UNKNOWN_HOLD: Reason.OTHER,
}


@pytest.mark.parametrize("fixture", FIXTURES, ids=lambda fixture: fixture["reply"][:2])
def test_a_public_reply_reads_as_its_source_says(fixture):
    line, expected = fixture["reply"].encode(), fixture["expect"]
    reply = read_reply(line)
    read = {
        "message": reply.code,
        "ok": reply.is_ok,
        "valid_patron": reply.flag("BL"),
        "valid_pin": reply.flag("CQ"),
        "screen_message": reply.all("AF"),
        "charged_items": reply.all("AU"),
        "card": reply.one("AA"),
        "name": reply.one("AE"),
        "item_id": reply.one("AB"),
        "title": reply.one("AJ"),
        "date_due": reply.one("AH"),
        "fee_amount": reply.one("BV"),
        "currency": reply.one("BH"),
    }
    composed = json.loads(unicodedata.normalize("NFC", json.dumps(expected, ensure_ascii=False)))
    assert {name: read[name] for name in expected} == composed
    assert read_everything(line) != "unreadable"
    if "date_due" in expected:
        assert str(read_time(expected["date_due"], UTC).year) in expected["date_due"]
    if "fee_amount" in expected and (summary := summarize(line))["outcome"] == "ok":
        assert summary["balance_minor"] == Decimal(expected["fee_amount"]) * 100
    verdicts = {"good": True, "good:utf-8": True, "absent": None}
    assert reply.is_intact is verdicts.get(fixture["checksum"], False)


@pytest.mark.parametrize("record", RECORDED, ids=lambda r: f"{r.get('server', 'koha')}-{r['name']}")
def test_a_recorded_reply_reads_rightly(record):
    line, text = bytes_of(record), record["reply"]
    summary = summarize(line)
    is_refusal = re.match(r"(94|1[026]|30)0|38N|96|1801.*\|AJ\||(24|64).*\|(BLN|CQN)\|", text)
    assert read_everything(line) == ("problem" if is_refusal else "ok")
    if is_refusal:
        reason = next(why for name, why in REFUSED.items() if re.search(name, record["name"]))
        is_terse = record.get("server") == "med" or "|AF" not in text or "Error with" in text
        assert summary.get("reason") in {reason, VAGUER.get(reason, reason) if is_terse else reason}
        return
    if (due := re.search(r"\|AH(\d{4})-?(\d\d)-?(\d\d)", text)) is not None:
        assert summary["date_due"][:10] == "-".join(due.groups())
    if text.startswith("64") and (owed := re.search(r"\|BV([\d.]+)", text)):
        assert summary["balance_minor"] == Decimal(owed[1]) * 100
    if text.startswith("10"):
        assert not re.search(r"Holder|Patron\d", json.dumps(summary))
    if title := re.search(r"\|AJ([^|]+)", text):
        assert summary["title"] == unicodedata.normalize("NFC", title[1].strip()).replace(
            "&#124;", "|"
        )
