"""The buttons that lead from one function to another, and what they are called."""

from PySide6.QtCore import QLocale, QObject, Signal, Slot

from kiosk.circulation.model.refusals import Reason
from kiosk.gui.common.binding import derived, qml_type
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.sign_in import SignIn


@qml_type
class Menu(QObject):
    changed = Signal()

    def __init__(self, session: Session, sign_in: SignIn) -> None:
        super().__init__()
        self._session = session
        self._sign_in = sign_in
        session.changed.connect(self.changed)
        session.access.language_changed.connect(self.changed)

    @derived(list, changed)
    def places(self) -> list[str]:
        return self._session.places

    @derived(list, changed)
    def choices(self) -> list[str]:
        return _outside_account(self._session.places)

    @derived(dict, changed)
    def labels(self) -> dict[str, dict[str, str]]:
        return self._labels(self._session.offer.online)

    @derived(dict, changed)
    def usual_labels(self) -> dict[str, dict[str, str]]:
        """Of the choices that there are online. Each keeps its room through an outage."""
        session = self._session
        if not session.offer.in_service:
            return {}
        usual = _outside_account(session.offering.card_places(online=True))
        usual += [Screen.RETURN.value] if session.offering.is_on("return") else []
        return {place: label for place, label in self._labels(True).items() if place in usual}

    @Slot(str)
    def open(self, place: str) -> None:
        session = self._session
        if place not in session.places:
            return
        if session.visit or place == Screen.RETURN:
            session.go(Screen(place))
        else:
            self._sign_in.begin(place)

    def _labels(self, online: bool) -> dict[str, dict[str, str]]:
        locale, offering = self._session.locale, self._session.offering
        account = locale.tr("My account") if offering.is_on("account") else locale.tr("Pay fees")
        labels = {
            "borrow": (locale.tr("Borrow"), locale.tr("Take books and more home"), "borrow"),
            "return": (locale.tr("Return"), locale.tr("No card needed"), "return"),
            "account": (account, self._account_detail(online), "person"),
            "renew": (locale.tr("Renew"), locale.tr("Scan items to keep longer"), "renew"),
            "hold": (locale.tr("Place a hold"), locale.tr("Scan an item to request it"), "hold"),
        }
        fields = ("text", "detail", "icon")
        return {place: dict(zip(fields, label, strict=True)) for place, label in labels.items()}

    def _account_detail(self, online: bool) -> str:
        session, locale = self._session, self._session.locale
        if not session.offer.in_service:
            return ""
        parts = session.offering.likely_tabs(online)
        if Screen.RENEW in session.offering.card_places(online):
            parts = ["renewals", *(tab for tab in parts if tab != "loans")]
        names = {
            "renewals": locale.tr("renewals"),
            "loans": locale.tr("loans"),
            "holds": locale.tr("holds"),
            "fees": locale.tr("fees"),
        }
        text = QLocale(locale.language).createSeparatedList([names[part] for part in parts])
        return text[:1].upper() + text[1:]


def how_to_begin(session: Session, goal: Screen) -> str:
    """What to say to an item that comes before any card or button."""
    locale, places = session.locale, session.places
    can_return = session.screen == Screen.WELCOME and Screen.RETURN in places
    if goal is Screen.BORROW and goal in places:
        if can_return:
            return locale.tr("To borrow, scan your card first. To return, touch Return.")
        return locale.tr("This item is not borrowed. Scan your card first.")
    if can_return:
        return locale.tr("To return this item, touch Return.")
    if session.offer.sign_in:
        return locale.tr("Scan your card first.")
    return locale.reason(Reason.OFFLINE if session.offline else Reason.UNSUPPORTED)


def _outside_account(places: list[str]) -> list[str]:
    """Where there is an account page, it has the buttons for renewing and for holds."""
    inside = (Screen.RENEW, Screen.HOLD) if Screen.ACCOUNT in places else ()
    return [place for place in places if place not in inside]
