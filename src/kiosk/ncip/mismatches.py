"""Checks that a reply is about the very patron and item that were asked about."""

from dataclasses import dataclass

from kiosk.circulation.model.answers import Unknown, unusable
from kiosk.config.profile_keys import Profile
from kiosk.ncip.reading import ids
from kiosk.ncip.reading.reply import Reply

# The standard lets every other response leave the patron out.
_MUST_NAME_THE_PATRON = ("CheckOutItem", "CreateUserFiscalTransaction")


@dataclass(frozen=True, slots=True)
class Subject:
    """The ids that were sent. A card may have been answered with the library's own id."""

    patron: str | None = None
    card: str | None = None
    item: str | None = None
    visible_item: str | None = None
    request: str | None = None
    aliases: frozenset[str] = frozenset()


def find_mismatch(
    reply: Reply, subject: Subject, profile: Profile, *, is_change: bool
) -> Unknown | None:
    response = reply.response
    claims: list[tuple[str, str | None, list[str]]] = []
    if profile.echoes_patron:
        patrons = ids.user_aliases(response)
        if not patrons and any(map(reply.answers, _MUST_NAME_THE_PATRON)):
            return unusable("it names no patron")
        if not any(ids.is_among(alias, patrons) for alias in subject.aliases):
            claims.append(("patron", subject.patron, patrons))
        if subject.card and ids.user_barcodes(response):
            claims.append(("patron", subject.card, patrons))
    if profile.echoes_item:
        items = ids.item_aliases(response)
        if not items and reply.answers("LookupItem"):
            return unusable("it names no item")
        claims.append(("item", subject.item, items))
        if subject.visible_item and ids.visible_item_ids(response):
            claims.append(("item", subject.visible_item, items))
    if request := ids.request_id(response):
        claims.append(("hold", subject.request, [request]))
    for kind, sent, named in claims:
        if sent is not None and named and not ids.is_among(sent, named):
            return Unknown(f"the reply names another {kind}", misapplied=is_change)
    return None
