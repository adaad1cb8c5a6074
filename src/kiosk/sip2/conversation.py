"""The messages of one call, which share one connection and one deadline."""

from contextlib import ExitStack
from datetime import UTC, datetime

from kiosk.circulation.model.answers import FailedError, Unknown, is_too_large
from kiosk.circulation.model.barcodes import folded
from kiosk.sip2.reply import Reply
from kiosk.sip2.requests import Request
from kiosk.sip2.session import Session
from kiosk.sip2.session_pool import SessionPool
from kiosk.sip2.values import Conventions
from kiosk.transport.wire import Deadline

_HALF_HOUR_SECONDS = 1800
_DRIFT_SECONDS = 300
_WIDEST_ZONES_SECONDS = 15 * 3600


class Conversation:
    def __init__(
        self, pool: SessionPool, conventions: Conventions, deadline: Deadline, closing: ExitStack
    ) -> None:
        self.server_time: datetime | None = None
        self.is_zone_in_doubt = False
        self._pool = pool
        self._conventions = conventions
        self.deadline = deadline
        self._closing = closing
        self._session: Session | None = None

    def ask(self, request: Request, aliases: frozenset[str] | None = frozenset()) -> Reply:
        """A reply about the very item and patron. With None, it may name the patron anyhow."""
        if self._session is None:
            self._session = self._closing.enter_context(self._pool.acquire(self.deadline))
        try:
            reply = self._session.exchange(request, self.deadline)
        except FailedError as error:
            if is_too_large(error.failure):
                # The rest of that reply would fill the line, so the next message takes a new one.
                self._session = None
                self._closing.close()
            raise
        moment = self._conventions.time_of(reply)
        self.is_zone_in_doubt = moment is not None and is_a_zone_apart(moment)
        self.server_time = None if self.is_zone_in_doubt else moment
        profile = self._conventions.profile
        if profile.echoes_item and _names_another(reply, "AB", request, frozenset()):
            kind = "item"
        elif profile.echoes_patron and _names_another(reply, "AA", request, aliases):
            kind = "patron"
        else:
            return reply
        self._session.close()
        raise FailedError(Unknown(f"the reply names another {kind}", misapplied=request.is_change))


def is_a_zone_apart(server_time: datetime) -> bool:
    """SIP2's times name no zone, and a wrong guess at it must not set the station's clock."""
    apart_seconds = abs((server_time - datetime.now(UTC)).total_seconds()) + _DRIFT_SECONDS
    is_in_range = _HALF_HOUR_SECONDS <= apart_seconds <= _WIDEST_ZONES_SECONDS + 2 * _DRIFT_SECONDS
    return is_in_range and apart_seconds % _HALF_HOUR_SECONDS <= 2 * _DRIFT_SECONDS


def _names_another(
    reply: Reply, tag: str, request: Request, aliases: frozenset[str] | None
) -> bool:
    sent, named = request.fields.get(tag), reply.one(tag)
    # Koha and Evergreen garble whatever is not ASCII when they echo it.
    if sent is None or named is None or aliases is None or not sent.isascii():
        return False
    # FBS puts a prefix before a card, as in LN:1234.
    forms = {folded(named), folded(named.rpartition(":")[2])}
    return forms.isdisjoint(map(folded, (sent, *aliases)))
