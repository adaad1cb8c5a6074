"""The alert for entries that cannot move although their library is up."""

from kiosk.circulation.context import Context
from kiosk.recovery.health import Connection

# One failure is an ordinary lost message.
_FAILED_TRIES = 2


def has_stuck_alert(context: Context, line: Connection) -> bool:
    return context.alerts.is_posted(line.alert_key("stuck"))


def review_stuck(context: Context, line: Connection) -> None:
    count, alert = (
        context.journal.count_stuck(line.identity.key, _FAILED_TRIES),
        line.alert_key("stuck"),
    )
    if not count:
        context.alerts.clear(alert)
    elif line.reachable:
        what = "1 transaction cannot" if count == 1 else f"{count:,} transactions cannot"
        context.alerts.post(
            alert,
            f"The library {line.identity.agency} is up, but {what} get through. "
            "Review, or `kiosk queue`, says why.",
        )
