"""A real payment, believed only if the balance falls by just that much."""

from kiosk.circulation.answers import Ok
from kiosk.circulation.concerns import Concern
from kiosk.circulation.entries import Before, Entry, State, payment_lane
from kiosk.circulation.events import Action
from kiosk.circulation.money import Money, describe_money
from kiosk.circulation.refusals import Reason
from kiosk.station.doctor.bench import Bench, what_went_wrong
from kiosk.station.doctor.checks import SEND_A_TRACE, Check, failed, passed, skipped

PAYMENT = "payment"


def try_payment(bench: Bench, amount: Money) -> Check:
    owed = _balance(bench)
    if owed is None:
        why = "the system gave no balance for this card, so a payment could not be checked"
        return skipped(PAYMENT, f"Not tried: {why}. If the card owes nothing, add a fee to it.")
    if owed.currency != amount.currency or owed.minor < amount.minor:
        return failed(
            PAYMENT,
            f"Nothing was paid, because the card owes {describe_money(owed)}. Add a fee of at "
            f"least {describe_money(amount)} to it in the library system.",
        )
    if any(entry.holds_back_lane for entry in bench.station.journal.lane(payment_lane(bench.card))):
        return failed(PAYMENT, "Nothing was paid: the card has a payment in `kiosk queue`.")
    entry = bench.send(Action.PAY, amount=amount, method="cash", before=Before(owed=owed))
    if entry.reason is Reason.UNSUPPORTED:
        bench.subject.found["pay"] = False
        return skipped(PAYMENT, "The system does not take payments. Leave [payments] off.")
    if entry.state is State.DONE or entry.concern is Concern.PAYMENT_NOT_SHOWN:
        return _judge(bench, entry, owed, amount)
    return failed(PAYMENT, what_went_wrong(entry))


def _judge(bench: Bench, entry: Entry, owed: Money, amount: Money) -> Check:
    after = _balance(bench)
    if entry.state is State.ATTENTION:
        note = "A trial by `kiosk doctor`. No money was taken."
        bench.station.review.resolve(entry.id, bench.operator, note)
    if after is None:
        return failed(PAYMENT, "It was accepted, but no balance came back. Look at the account.")
    change = f"from {describe_money(owed)} to {describe_money(after)}"
    bench.subject.found["pay"] = really = after.minor == owed.minor - amount.minor
    if really:
        advice = "" if bench.station.config.payments.enabled else " You can turn [payments] on."
        return passed(PAYMENT, f"The balance fell {change}.{advice}")
    return failed(
        PAYMENT,
        f"THE PAYMENT WAS NOT RECORDED. The system answered with success, but the balance went "
        f"{change}. Leave [payments] off, and put the test account right. {SEND_A_TRACE}",
    )


def _balance(bench: Bench) -> Money | None:
    answer = bench.subject.hopeful_client.read_account(bench.account.patron)
    return answer.value.owed if isinstance(answer, Ok) else None
