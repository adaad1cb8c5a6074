"""The alert for entries that cannot move although their library is up."""

from kiosk.circulation.ports.context import Context
from kiosk.recovery.connection_health import MonitoredConnection

# One failure is an ordinary lost message.
_FAILED_TRIES = 2
_TOPIC = "stuck"


def has_stuck_alert(context: Context, connection: MonitoredConnection) -> bool:
    return context.alerts.is_posted(connection.alert_key(_TOPIC))


def review_stuck(context: Context, connection: MonitoredConnection) -> None:
    # Counting reads all that waits, which in an outage may be a great deal.
    if not (connection.reachable or has_stuck_alert(context, connection)):
        return
    count = context.journal.count_stuck(connection.identity.key, _FAILED_TRIES)
    if not count:
        context.alerts.clear(connection.alert_key(_TOPIC))
    elif connection.reachable:
        what = "1 transaction" if count == 1 else f"{count:,} transactions"
        context.alerts.post(
            connection.alert_key(_TOPIC),
            f"The library {connection.identity.agency} is up, but {what} cannot get through. "
            "Review, or `kiosk queue`, says why.",
        )
