"""A real check-out, renewal and check-in; then a back-dated pair, to see what dates stick."""

from datetime import timedelta

from kiosk.circulation.current_loan import before_from_item
from kiosk.circulation.model.answers import Answer, Ok, Refused, is_misunderstanding
from kiosk.circulation.model.details import Lending
from kiosk.circulation.model.entries import Before, Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import CheckedIn, ItemStatus, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.journal import StorageError
from kiosk.circulation.ports.library import ItemId
from kiosk.station.doctor.back_dating import (
    BACK_DATING,
    days_back,
    judge_back_dating,
    judge_no_block_date,
)
from kiosk.station.doctor.checks import Check, Result, failed, not_tried, passed, skipped
from kiosk.station.doctor.evidence import note_loan_shown, note_repeated_return
from kiosk.station.doctor.lookups import LoanLookUps
from kiosk.station.doctor.trial_desk import TrialDesk, what_went_wrong
from kiosk.station.doctor.trial_eligibility import LOAN, bar_to_trial

_RENEWAL, _RETURN = "renewal", "return"
LOAN_CHECKS = (LOAN, _RENEWAL, _RETURN, BACK_DATING)
MAY_BE_ON_LOAN = (
    "THE TEST ITEM MAY STILL BE ON LOAN to the test card. Look in the library system, and "
    "check it in there."
)
_DELETED = (
    "THE CHECK-IN DELETED THE ITEM, or hid it: the system no longer knows its barcode. Check "
    "nothing in here until your vendor has turned that off."
)
_NO_REAL_LOAN = (
    "NO LOAN WAS MADE: the system answered with success, and then said that the item was not on "
    "loan. It may have shipped the item to a partner. Look at it in the library system and fix "
    "it. Check nothing out here until your vendor has fixed this."
)
_DENIES_THE_LOAN = (
    "The system said that the item was not on loan, while its look-up shows the loan."
)
_STILL_OUT = {Reason.ALREADY_ON_LOAN, Reason.ALREADY_YOURS, Reason.ITEM_UNAVAILABLE}


class LoanTrial:
    def __init__(self, desk: TrialDesk, item: str) -> None:
        self.look_ups: LoanLookUps | None = None
        self._desk = desk
        self._target = desk.target
        self._client = desk.target.hopeful_client
        self._item = item
        # A look-up has shown the item in, after the last check-in.
        self._is_seen_in = False
        self._checks: dict[str, Check] = {}

    def run(self) -> list[Check]:
        """Reports only at its end, so that a closed pipe cannot leave the item on loan."""
        try:
            if bar := bar_to_trial(self._desk, self._item):
                self._note(bar)
            else:
                self._check_out_renew_and_check_in()
        except StorageError as error:
            self._note(failed(_RETURN, f"The trial was cut short. {error} {MAY_BE_ON_LOAN}"))
        untried = not_tried(LOAN_CHECKS, "it needs the steps before it")
        return [self._checks.get(check.name, check) for check in untried]

    def _note(self, check: Check) -> None:
        self._checks[check.name] = check

    def _check_out_renew_and_check_in(self) -> None:
        desk, item = self._desk, self._item
        loan = desk.send(Action.CHECKOUT, item=item)
        if loan.state is not State.DONE:
            self._note(self._loan_failed(loan))
            return
        self._note(self._judge_loan(loan))
        status = self._client.find_item(ItemId(item))
        self.look_ups = LoanLookUps(item, status, self._client.read_account(desk.account.patron))
        before = before_from_item(status.value) if isinstance(status, Ok) else None
        self._note(self._renew(loan, before))
        is_renewed = self._checks[_RENEWAL].result is Result.PASS
        statuses = [status, self._client.find_item(ItemId(item))] if is_renewed else [status]
        # A due date that cannot be read is not one that the system lacks.
        if self._checks[LOAN].result is Result.PASS:
            note_loan_shown(self._target, item, statuses, self.look_ups.account)
        back = desk.send(Action.CHECKIN, item=item)
        answer = desk.last_answer
        if back.reason is Reason.NOT_ON_LOAN:
            self._judge_not_on_loan(status)
        elif self._confirm_return(back):
            self._back_date(loan, back)
            self._judge_confirmations(statuses)
            if isinstance(answer, Ok) and isinstance(answer.value, CheckedIn):
                self._check_in_again(answer.value)

    def _judge_not_on_loan(self, lent: Answer[ItemStatus]) -> None:
        """The system confirmed the loan and then denied it, so one of the two is false."""
        if _shows_loan(self._client.find_item(ItemId(self._item))):
            self._target.found["believe_not_on_loan"] = False
            self._note(failed(_RETURN, f"{_DENIES_THE_LOAN} {MAY_BE_ON_LOAN}"))
            return
        if _shows_loan(lent) is False:
            self._target.found["believe_done"] = False
        self.look_ups = None
        self._note(failed(LOAN, _NO_REAL_LOAN))

    def _judge_confirmations(self, statuses: list[Answer[ItemStatus]]) -> None:
        """Trust needs a look-up to have shown the loan, its renewal and its end."""
        loans = [(s.value.due, s.value.renewals) for s in statuses if isinstance(s, Ok)]
        shows_renewal = len(set(loans)) > 1 or not self._target.profile.renew
        if _shows_loan(statuses[0]) and shows_renewal and self._is_seen_in:
            self._target.found.setdefault("believe_done", True)

    def _check_in_again(self, real: CheckedIn) -> None:
        """Finds what the system says to the check-in of an item that is not on loan."""
        has_failed = any(
            check.result is Result.FAIL and check.name != _RENEWAL
            for check in self._checks.values()
        )
        # A second check-in could take an item in transit for one that has arrived.
        if not has_failed and real.route not in {Route.HOLD, Route.TRANSIT}:
            note_repeated_return(self._target, real, self._desk.check_in_again(self._item))

    def _judge_loan(self, loan: Entry) -> Check:
        if loan.due is None and self._target.is_sip2:
            return failed(
                LOAN,
                "It was checked out, but its due date cannot be read. If the system writes dates "
                f'such as 01/02/2027, set date_order = "dmy" or "mdy" in '
                f"{self._target.table('overrides')}.",
            )
        return passed(LOAN, f"The item was checked out{self._until(loan)}.")

    def _loan_failed(self, loan: Entry) -> Check:
        if loan.state is not State.REFUSED:
            fix = MAY_BE_ON_LOAN
        elif loan.reason is Reason.UNKNOWN_PATRON:
            other = "card" if self._target.profile.patron_id == "returned" else "returned"
            fix = f'Try patron_id = "{other}" in {self._target.table("overrides")}.'
        elif loan.reason is Reason.OFFLINE:
            fix = "Nothing was changed."
        else:
            fix = "Choose an item that is in, free to borrow, and that nobody has asked for."
        return failed(LOAN, f"{what_went_wrong(loan)} {fix}")

    def _renew(self, loan: Entry, before: Before | None) -> Check:
        target = self._target
        # A system that lacks the service may answer with anything, and leave an entry in doubt.
        if not target.profile.renew:
            table = target.table("overrides")
            return skipped(_RENEWAL, f"The profile has none. To try, set renew = true in {table}.")
        renewal = self._desk.send(Action.RENEW, item=self._item, before=before)
        if renewal.state is State.DONE:
            if renewal.is_pending:
                return passed(_RENEWAL, "The system took the request, to decide on later.")
            if renewal.due and renewal.due == loan.due and (not before or before.renewals is None):
                target.found["renewal_moves_due"] = False
            return passed(_RENEWAL, f"The loan was renewed{self._until(renewal)}.")
        answer = self._desk.last_answer
        if renewal.in_doubt and is_misunderstanding(answer):
            return self._unconfirmed_renewal(renewal)
        if renewal.reason is Reason.UNSUPPORTED:
            target.found["renew"] = False
            return skipped(_RENEWAL, "The system does not offer renewals.")
        if renewal.state is State.REFUSED and renewal.reason not in {Reason.OFFLINE, Reason.OTHER}:
            rule = "Many libraries do not renew on the day of the loan."
            return skipped(_RENEWAL, f"{what_went_wrong(renewal)} {rule}")
        return failed(_RENEWAL, what_went_wrong(renewal))

    def _unconfirmed_renewal(self, renewal: Entry) -> Check:
        """The system has had its say, and the check-in must not wait behind the doubt."""
        desk, target = self._desk, self._target
        desk.station.review.resolve(renewal.id, desk.operator, "A trial by `kiosk doctor`.")
        cost = "Each renewal would go to staff."
        if target.profile.fails_after_renewing:
            known = "This system is known to renew and then answer with an error."
            return skipped(_RENEWAL, f"Not proved. {known} {cost} SIP2 does better.")
        target.found["renew"] = False
        return failed(
            _RENEWAL,
            f"Its answer does not show that it renewed. {cost} Use SIP2, or the override below.",
        )

    def _confirm_return(self, back: Entry) -> bool:
        check = self._judge_return(back)
        self._note(check)
        return check.result is Result.PASS

    def _judge_return(self, back: Entry) -> Check:
        self._is_seen_in = False
        if back.state is not State.DONE:
            return failed(_RETURN, f"{what_went_wrong(back)} {MAY_BE_ON_LOAN}")
        match self._client.find_item(ItemId(self._item)):
            case Ok(ItemStatus(on_loan=False)):
                self._is_seen_in = True
                return passed(_RETURN, "It was checked in, and a look-up shows that it is in.")
            case Ok(ItemStatus(on_loan=True)):
                self._target.found["believe_done"] = False
                return failed(_RETURN, f"It answered with success only. {MAY_BE_ON_LOAN}")
            case Refused(Reason.UNKNOWN_ITEM):
                return failed(_RETURN, _DELETED)
        look = "See in the library system that it is on the shelf."
        return passed(_RETURN, f"The system accepted the check-in, and cannot show it. {look}")

    def _back_date(self, first_loan: Entry, first_return: Entry) -> None:
        desk, target, item = self._desk, self._target, self._item
        ago = timedelta(days=days_back(first_loan))
        if why := self._bar_to_back_dating(ago, first_return):
            self._note(skipped(BACK_DATING, f"Not tried: {why}."))
            return
        # NCIP's trial watches the due date follow the loan's. SIP2's has a field for it to try.
        due = first_loan.due - ago if first_loan.due and target.is_sip2 else None
        loan = desk.send_back_dated(Action.CHECKOUT, item, ago, details=Lending(due))
        if loan.state is not State.DONE:
            self._second_loan_failed(loan)
            return
        status = self._client.find_item(ItemId(item))
        back = dated = desk.send_back_dated(Action.CHECKIN, item, ago - timedelta(days=1))
        if dated.state is State.REFUSED:
            back = desk.send(Action.CHECKIN, item=item)
        if dated.state is State.REFUSED and dated.reason is not Reason.TRY_LATER:
            self._note(self._mandate_refused(dated))
        elif dated.state is State.DONE and target.is_sip2:
            self._note(judge_no_block_date(target, first_loan, loan))
        elif dated.state is State.DONE:
            lent_at = status.value.loaned_at if isinstance(status, Ok) else None
            zone = desk.station.config.timezone
            self._note(judge_back_dating(target, first_loan, loan, lent_at, zone))
        self._confirm_return(back)

    def _bar_to_back_dating(self, ago: timedelta, first_return: Entry) -> str | None:
        if self._target.profile.mandated_action == "never":
            return "this system is never sent the true time of a late transaction"
        if self._target.clock_is_wrong:
            return "fix the clock first"
        if first_return.route in {Route.HOLD, Route.TRANSIT}:
            return f"the check-in sent the item on ({first_return.route}). Choose another item"
        return None if ago else "the item's loan is too short. Choose one with a week's loan"

    def _second_loan_failed(self, loan: Entry) -> None:
        if loan.reason is Reason.UNKNOWN_ITEM:
            self._note(failed(_RETURN, _DELETED))
        elif loan.reason in _STILL_OUT:
            detail = "The check-in was accepted, but the item could not be checked out again."
            self._note(failed(_RETURN, f"{detail} {MAY_BE_ON_LOAN}"))
        elif loan.state is not State.REFUSED:
            self._note(failed(BACK_DATING, f"{what_went_wrong(loan)} {MAY_BE_ON_LOAN}"))
        elif loan.reason in {Reason.OFFLINE, Reason.TRY_LATER}:
            self._note(failed(BACK_DATING, f"{what_went_wrong(loan)} Try again."))
        else:
            self._note(self._mandate_refused(loan))

    def _mandate_refused(self, entry: Entry) -> Check:
        fix = 'no_block_date = "none"' if self._target.is_sip2 else 'mandated_action = "never"'
        return failed(
            BACK_DATING,
            f"A back-dated {entry.action} was tried. {what_went_wrong(entry)} What is done offline "
            f"would be refused too. Ask your vendor, or set {fix} and "
            f"backdate = false in {self._target.table('overrides')}.",
        )

    def _until(self, entry: Entry) -> str:
        policy = self._desk.station.context.policy
        return f" until {policy.day_of(entry.due)}" if entry.due else ""


def _shows_loan(status: Answer[ItemStatus]) -> bool | None:
    return status.value.on_loan if isinstance(status, Ok) else None
