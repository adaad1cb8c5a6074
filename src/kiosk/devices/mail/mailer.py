"""Receipts by mail. Each waits in the outbox until it is sent, refused for good, or too old."""

import logging
import time
from collections.abc import Callable, Sequence
from typing import Protocol

from kiosk.circulation.ports.alerts import Alerts
from kiosk.config.devices import MAX_ADDRESS_LENGTH, MailSettings, is_mail_address
from kiosk.devices.paper import Paper, plain

log = logging.getLogger(__name__)

MAIL_ALERT = "mail"
_BATCH_SIZE = 20
_FIRST_PAUSE_SECONDS = 30
_LONGEST_PAUSE_SECONDS = 900
_DEFERRAL_SECONDS = 300
_DENIED_TEXT = "The mail server will not relay a receipt; check sender and username."
_RIGHT_TO_LEFT_MARK = "\u200f"

# Id, address, subject and body.
Mail = tuple[int, str, str, str]


class AddressError(ValueError):
    """Not an address that a receipt can be sent to."""


class Outbox(Protocol):
    """Times are seconds since the epoch."""

    def add(self, address: str, subject: str, body: str, queued_at: float) -> None: ...

    def waiting(self, limit: int) -> Sequence[Mail]:
        """Oldest first."""

    def remove(self, mail_id: int) -> None: ...

    def remove_older_than(self, queued_at: float) -> int:
        """Returns how many there were."""


def checked_address(text: str) -> str:
    """The address as SMTP needs it, with an international domain in its ASCII form."""
    name, _, domain = text.strip()[: MAX_ADDRESS_LENGTH + 1].rpartition("@")
    try:
        address = f"{name}@{domain.encode('idna').decode()}"
    except UnicodeError:
        address = ""
    if not is_mail_address(address):
        raise AddressError("That is not a mail address. Write it like name@example.org.")
    return address


class Mailer:
    def __init__(
        self,
        settings: MailSettings,
        outbox: Outbox,
        alerts: Alerts,
        clock: Callable[[], float] = time.time,
    ) -> None:
        self._settings = settings
        self._outbox = outbox
        self._alerts = alerts
        self._clock = clock
        self._failed_at = 0.0
        self._pause_seconds = 0
        # When the server last put off each receipt. Such a receipt holds back no other.
        self._deferred_at: dict[int, float] = {}

    def queue(self, address: str, paper: Paper) -> None:
        # Mail programs take the direction of a plain-text line from its first letter.
        mark = _RIGHT_TO_LEFT_MARK if paper.right_to_left else ""
        body = "".join(f"{mark}{line.text}\n" for line in paper.printed_lines())
        self._outbox.add(checked_address(address), plain(paper.title), body, self._clock())

    def send_waiting(self) -> None:
        """Sends a batch, unless it is too soon after a failure. Call it from one thread."""
        now = self._clock()
        if expired := self._outbox.remove_older_than(now - self._settings.keep_hours * 3600):
            log.warning("%d mailed receipts were too old to send, and were deleted", expired)
        if 0 <= now - self._failed_at < self._pause_seconds:
            return
        self._deferred_at = {
            mail_id: then
            for mail_id, then in self._deferred_at.items()
            if 0 <= now - then < _DEFERRAL_SECONDS
        }
        waiting = self._outbox.waiting(_BATCH_SIZE + len(self._deferred_at))
        if mails := [mail for mail in waiting if mail[0] not in self._deferred_at]:
            self._send(mails)

    def fault(self) -> str | None:
        """Connects and logs in, sending nothing."""
        from kiosk.devices.mail.smtp import MailError, SmtpSession

        try:
            with SmtpSession(self._settings):
                return None
        except MailError as error:
            return str(error)

    def _send(self, mails: Sequence[Mail]) -> None:
        from kiosk.devices.mail.smtp import Delivery, MailError, SmtpSession

        deliveries = set()
        try:
            with SmtpSession(self._settings) as session:
                for mail_id, address, subject, body in mails:
                    delivery = session.send(address, subject, body)
                    deliveries.add(delivery)
                    if delivery in (Delivery.DEFERRED, Delivery.DENIED):
                        self._deferred_at[mail_id] = self._clock()
                    else:
                        self._outbox.remove(mail_id)
                    log.info("Mailed receipt %d was %s", mail_id, delivery)
        except MailError as error:
            self._failed_at = self._clock()
            doubled = max(_FIRST_PAUSE_SECONDS, 2 * self._pause_seconds)
            self._pause_seconds = min(doubled, _LONGEST_PAUSE_SECONDS)
            self._alerts.post(MAIL_ALERT, f"Receipts cannot be mailed. {error}")
        else:
            self._pause_seconds = 0
            if Delivery.DENIED in deliveries:
                self._alerts.post(MAIL_ALERT, _DENIED_TEXT)
            else:
                self._alerts.clear(MAIL_ALERT)
