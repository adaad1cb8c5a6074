"""The parts that messages share, in the spelling of the profile's version."""

from dataclasses import dataclass

from kiosk.circulation.model.answers import Terms
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import PatronId
from kiosk.circulation.ports.library import ItemId
from kiosk.config.profile_keys import Profile
from kiosk.ncip.writing.dialect import Element, coded, group
from kiosk.ncip.writing.schemes import AGENCY_SCHEME_OF_1_0, oclc_scheme, standard


@dataclass(frozen=True, slots=True, repr=False)
class Parties:
    """Who writes to whom. It has no repr, because it holds secrets."""

    from_agency: str
    to_agency: str
    system_id: str | None = None
    system_secret: str | None = None
    agency_secret: str | None = None


class Parts:
    def __init__(self, profile: Profile, parties: Parties) -> None:
        self._profile = profile
        self._parties = parties
        self.is_1_0 = profile.version == "1.0"
        self._unique = "Unique" if self.is_1_0 else ""

    def header(self, *, for_patron_url: bool) -> Element:
        parties, profile = self._parties, self._profile
        scheme = profile.application_profile_scheme
        if for_patron_url:
            scheme = profile.patron_profile_scheme or scheme
        return group(
            "InitiationHeader",
            coded("FromSystemId", parties.system_id, None) if parties.system_id else None,
            _optional("FromSystemAuthentication", parties.system_secret),
            group("FromAgencyId", self.agency(parties.from_agency)),
            _optional("FromAgencyAuthentication", parties.agency_secret),
            group("ToAgencyId", self.agency(parties.to_agency)),
            coded("ApplicationProfileType", profile.application_profile, scheme)
            if profile.application_profile
            else None,
        )

    def agency(self, agency: str | None = None) -> Element:
        """An id with no agency of its own belongs to the library that is being asked."""
        scheme = self._profile.agency_scheme or (AGENCY_SCHEME_OF_1_0 if self.is_1_0 else None)
        return coded(f"{self._unique}AgencyId", agency or self._parties.to_agency, scheme)

    def user(self, patron: PatronId, *, for_patron_url: bool = False) -> Element:
        kind = self._profile.patron_id_type if for_patron_url and not self.is_1_0 else None
        return group(
            f"{self._unique}UserId",
            self.agency(patron.agency),
            coded("UserIdentifierType", kind, oclc_scheme("UserIdentifierType")) if kind else None,
            Element("UserIdentifierValue", patron.value),
        )

    def visible_user(self, card: str) -> Element:
        return group(
            "VisibleUserId",
            self.agency(),
            standard("VisibleUserIdentifierType", "Barcode"),
            Element("VisibleUserIdentifier", card),
        )

    def credentials(self, card: str, pin: str) -> list[Element]:
        """The card comes first, since some servers read these by position."""
        return [
            group(
                "AuthenticationInput",
                Element("AuthenticationInputData", data),
                standard("AuthenticationDataFormatType", "text/plain"),
                standard("AuthenticationInputType", kind),
            )
            for data, kind in ((card, self._profile.card_input), (pin, self._profile.pin_input))
        ]

    def item(self, item: ItemId) -> Element:
        value = Element("ItemIdentifierValue", item.barcode)
        return group(f"{self._unique}ItemId", self.agency(item.agency), value)

    def request(self, request_id: str, agency: str | None = None) -> Element:
        value = Element("RequestIdentifierValue", request_id)
        return group(f"{self._unique}RequestId", self.agency(agency), value)

    def pickup(self, location: str) -> Element:
        # 1.0 has no PickupLocation: there, the place is where the item is shipped to.
        return shipping(location) if self.is_1_0 else Element("PickupLocation", location)


def visible_item(barcode: str) -> Element:
    return group(
        "VisibleItemId",
        standard("VisibleItemIdentifierType", "Barcode"),
        Element("VisibleItemIdentifier", barcode),
    )


def shipping(place: str) -> Element:
    address = group(
        "UnstructuredAddress",
        standard("UnstructuredAddressType", "Newline-Delimited Text"),
        Element("UnstructuredAddressData", place),
    )
    kind = standard("PhysicalAddressType", "Postal Address")
    return group("ShippingInformation", group("PhysicalAddress", address, kind))


def amount(name: str, money: Money) -> Element:
    value = Element("MonetaryValue", str(money.minor))
    return group(name, standard("CurrencyCode", money.currency), value)


def acknowledgements(terms: Terms | None) -> list[Element]:
    if terms is None:
        return []
    fee = [amount("AcknowledgedFeeAmount", terms.fee)] if terms.fee else []
    return fee + [
        coded("AcknowledgedItemUseRestrictionType", restriction.value, restriction.scheme)
        for restriction in terms.restrictions
    ]


def _optional(name: str, text: str | None) -> Element | None:
    return Element(name, text) if text else None
