"""The ids in a reply, in the spelling of either version: some servers mix the two."""

from collections.abc import Iterable

from kiosk.circulation.model.barcodes import folded
from kiosk.circulation.model.refusal_text import fold
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.values import read_filled

_USER_IDS = ("UserId", "UniqueUserId", "VisibleUserId")
_USER_VALUES = ("UserIdentifierValue", "VisibleUserIdentifier")
_ITEM_IDS = ("ItemId", "UniqueItemId", "VisibleItemId")
_ITEM_VALUES = ("ItemIdentifierValue", "VisibleItemIdentifier")
OPTIONAL_FIELDS = ("ItemOptionalFields", "UserOptionalFields")


def _values(ids: Iterable[Node], value_names: tuple[str, ...]) -> list[str]:
    values = (read_filled(node.child(*value_names) or node) for node in ids)
    return [value for value in values if value]


def user_id(parent: Node) -> str | None:
    return next(iter(_values(parent.all(*_USER_IDS), _USER_VALUES)), None)


def user_agency(parent: Node) -> str | None:
    return read_filled(parent.child(*_USER_IDS).child("AgencyId", "UniqueAgencyId"))


def item_id(parent: Node) -> str | None:
    return next(iter(_values(parent.all(*_ITEM_IDS), _ITEM_VALUES)), None)


def request_id(parent: Node) -> str | None:
    ids = parent.all("RequestId", "UniqueRequestId")
    return next(iter(_values(ids, ("RequestIdentifierValue",))), None)


def _own_ids(response: Node, names: tuple[str, ...]) -> list[Node]:
    described = (node for part in response.all(*OPTIONAL_FIELDS) for node in part.find_all(*names))
    return [*response.all(*names), *described]


def user_aliases(response: Node) -> list[str]:
    """Every id that the reply gives for its patron."""
    return _values(_own_ids(response, _USER_IDS), _USER_VALUES)


def user_barcodes(response: Node) -> list[str]:
    types = ("UserIdentifierType", "VisibleUserIdentifierType")
    ids = _own_ids(response, _USER_IDS)
    return _values((id_ for id_ in ids if "barcode" in fold(id_.child(*types).value)), _USER_VALUES)


def item_aliases(response: Node) -> list[str]:
    """Every id that the reply gives for its item."""
    return _values(_own_ids(response, _ITEM_IDS), _ITEM_VALUES)


def visible_item_ids(response: Node) -> list[str]:
    return _values(_own_ids(response, ("VisibleItemId",)), _ITEM_VALUES)


def is_among(wanted: str, ids: Iterable[str]) -> bool:
    return folded(wanted) in map(folded, ids)
