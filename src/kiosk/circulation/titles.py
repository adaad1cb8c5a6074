"""Fetches the titles and due dates that a library's answers leave out, after they are shown."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from kiosk.circulation.current_loan import look_up_item
from kiosk.circulation.model.answers import Ok, Refused
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.records import ItemStatus
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import WAITING
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import StorageError

MAX_ITEMS_DESCRIBED = 200
_NO_TITLE_TO_BE_HAD = frozenset({Reason.BAD_BARCODE, Reason.UNKNOWN_ITEM, Reason.TRY_LATER})


def lacks_title(entry: Entry) -> bool:
    """Replay finds the title of an entry that waits."""
    is_hopeless = entry.state in WAITING or entry.reason in _NO_TITLE_TO_BE_HAD
    return bool(entry.item) and not (entry.title or is_hopeless)


def find_title(context: Context, entry: Entry) -> str | None:
    """Puts it in the journal too, for receipts and for staff."""
    connection = context.libraries[entry.library]
    answer = look_up_item(context, connection, entry.item or "") if connection.online else None
    if not (isinstance(answer, Ok) and answer.value.title):
        return None
    with suppress(StorageError), context.journal.transaction():
        stored = context.journal.get(entry.id)
        if stored and lacks_title(stored):
            context.journal.save(replace(stored, title=answer.value.title))
    return answer.value.title


def describe_account(
    context: Context, visit: Visit, is_wanted: Callable[[], bool] = lambda: True
) -> bool:
    """Looks up what the account lists by barcode alone, and says whether that brought news."""
    connection, has_news = context.libraries[visit.library], False
    bare = [
        *(loan.item for loan in visit.loans or () if loan.needs_look_up),
        *(hold.item for hold in visit.holds or () if not hold.title),
    ]
    unasked = dict.fromkeys(item for item in bare if item and item not in visit.items)
    for item in list(unasked)[:MAX_ITEMS_DESCRIBED]:
        if not (connection.online and is_wanted()):
            break
        match look_up_item(context, connection, item):
            case Ok(status):
                visit.items[item], has_news = status, True
            case Refused(Reason.UNKNOWN_ITEM):
                visit.items[item] = ItemStatus()
            case Refused(Reason.UNSUPPORTED):
                if (known := context.catalogue.get(item)) and known.title:
                    visit.items[item], has_news = ItemStatus(known.title), True
            case _:
                break
    return has_news
