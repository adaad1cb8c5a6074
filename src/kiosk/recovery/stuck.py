"""The alert for entries that cannot move although their library is up."""

from kiosk.circulation.context import Context
from kiosk.recovery.health import Connection

# One failure is an ordinary lost message.
_FAILED_TRIES = 2
_TOPIC = "stuck"


def has_stuck_alert(context: Context, line: Connection) -> bool:
    return context.alerts.is_posted(line.alert_key(_TOPIC))


def review_stuck(context: Context, line: Connection) -> None:
    # Counting reads all that waits, which in an outage may be a great deal.
    if not (line.reachable or has_stuck_alert(context, line)):
        return
    count = context.journal.count_stuck(line.identity.key, _FAILED_TRIES)
    if not count:
        context.alerts.clear(line.alert_key(_TOPIC))
    elif line.reachable:
        what = "1 transaction" if count == 1 else f"{count:,} transactions"
        context.alerts.post(
            line.alert_key(_TOPIC),
            f"The library {line.identity.agency} is up, but {what} cannot get through. "
            "Review, or `kiosk queue`, says why.",
        )
