"""A real payment, believed only if the balance falls by just that much."""

from kiosk.circulation.model.answers import Ok
from kiosk.circulation.model.details import Payment
from kiosk.circulation.model.entries import Before, Entry, payment_lane
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money, describe_money
from kiosk.circulation.model.records import Account
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.station.doctor.checks import SEND_A_TRACE, Check, failed, passed, skipped
from kiosk.station.doctor.trial_desk import TrialDesk, what_went_wrong

PAYMENT = "payment"


def try_payment(desk: TrialDesk, amount: Money) -> Check:
    account = _account(desk)
    owed = account.owed if account else None
    if owed is None:
        why = "the system gave no balance for this card, so a payment could not be checked"
        return skipped(PAYMENT, f"Not tried: {why}. If the card owes nothing, add a fee to it.")
    if owed.currency != amount.currency or owed.minor < amount.minor:
        return failed(
            PAYMENT,
            f"Nothing was paid, because the card owes {describe_money(owed)}. Add a fee of at "
            f"least {describe_money(amount)} to it in the library system.",
        )
    if any(entry.holds_back_lane for entry in desk.station.journal.lane(payment_lane(desk.card))):
        return failed(PAYMENT, "Nothing was paid: the card has a payment in `kiosk queue`.")
    entry = desk.send(Action.PAY, details=Payment(amount, "cash"), before=Before(owed=owed))
    if entry.reason is Reason.UNSUPPORTED:
        desk.target.found["pay"] = False
        return skipped(PAYMENT, "The system does not take payments. Leave [payments] off.")
    if entry.state is State.DONE or entry.review_reason is ReviewReason.PAYMENT_NOT_SHOWN:
        return _judge(desk, entry, owed, amount)
    return failed(PAYMENT, what_went_wrong(entry))


def _judge(desk: TrialDesk, entry: Entry, owed: Money, amount: Money) -> Check:
    account = _account(desk)
    after = account.owed if account else None
    if entry.state is State.ATTENTION:
        note = "A trial by `kiosk doctor`. No money was taken."
        desk.station.review.resolve(entry.id, desk.operator, note)
    if account is None or after is None:
        return failed(PAYMENT, "It was accepted, but no balance came back. Look at the account.")
    change = f"from {describe_money(owed)} to {describe_money(after)}"
    desk.target.found["pay"] = really = after.minor == owed.minor - amount.minor
    if really:
        if account.over_limit is None:
            desk.target.found["shows_references"] = entry.reference in account.references
        advice = "" if desk.station.config.payments.enabled else " You can turn [payments] on."
        return passed(PAYMENT, f"The balance fell {change}.{advice}")
    return failed(
        PAYMENT,
        f"THE PAYMENT WAS NOT RECORDED. The system answered with success, but the balance went "
        f"{change}. Leave [payments] off, and put the test account right. {SEND_A_TRACE}",
    )


def _account(desk: TrialDesk) -> Account | None:
    answer = desk.target.hopeful_client.read_account(desk.account.patron)
    return answer.value if isinstance(answer, Ok) else None
