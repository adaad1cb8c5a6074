"""One exchange with the hub: it reads the others, acts on what they say, and publishes."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass

from kiosk.circulation.model.stations import Standing
from kiosk.circulation.ports.clock import Time
from kiosk.circulation.ports.hub import HubError, HubRefusalError
from kiosk.hub.adoption import Adoptions
from kiosk.hub.clock import seconds_at_most
from kiosk.hub.copy import Copy
from kiosk.hub.database import HubDatabase, Member
from kiosk.hub.progress import Ledger, Progress
from kiosk.hub.publishing import Publisher
from kiosk.hub.reading import Reader
from kiosk.hub.waiting import Waiting
from kiosk.store.change_feed import ChangeFeed
from kiosk.store.fact_names import HUB_TOKEN
from kiosk.store.station_facts import Facts

# A publication is dated before it commits.
_COMMIT_SECONDS = 2.0


class IdClashError(HubRefusalError):
    """The hub can still be read, and a station be adopted or removed."""

    def __init__(self, name: str) -> None:
        super().__init__(
            f"Another station uses the id {name} at this hub. Give each its own station.id and "
            "data folder. If this one has replaced the other, adopt any backlog, and run "
            "`kiosk stations remove` with that id."
        )


@dataclass(slots=True)
class Exchange:
    """One thread of one process runs it at a time. It can be cut short at any point."""

    database: HubDatabase
    copy: Copy
    ledger: Ledger
    reader: Reader
    publisher: Publisher
    adoptions: Adoptions
    waiting: Waiting
    feed: ChangeFeed
    facts: Facts
    time: Time
    # Carries out what has been asked of this station.
    act: Callable[[], None]
    # The hub's time of this process's last reading.
    _read_at: float | None = None
    # Whether another station has this one's name.
    _namesake: bool = False

    def run(self, is_thorough: bool, is_replaying: bool) -> None:
        """Unless it `is_thorough`, it publishes only news, or when a heartbeat is due."""
        progress, is_first = self._identify(), self._read_at is None
        beat_seconds = self.ledger.open_report(progress.token, progress.report).beat_seconds
        is_back = bool(progress.fault)
        away_seconds = seconds_at_most(self.time, progress.exchanged)
        is_whole = is_thorough or is_first or is_back or away_seconds >= beat_seconds
        is_awake = self.ledger.may_have_missed_adoption(progress, self.time)
        if is_whole:
            progress = self._read_clock(progress, is_awake)
        mine = self._read(progress, is_whole)
        if mine and self._is_anothers(mine, progress):
            self._take_new_token()
            self.run(True, is_replaying)
            return
        # The others' word is needed if the hub has lost something, and costs a window little.
        is_intact = mine is not None and mine.number == progress.number
        needs_word = is_awake and (not is_intact or progress.standing is Standing.RUNNING)
        if is_whole:
            self._note_heard(needs_word)
        self.act()
        must_start = self._check_standing(mine)
        if is_whole or must_start or self.publisher.has_news(self.ledger.progress()):
            # A copied data folder is found out by the number that the other has used meanwhile.
            if not self.publisher.publish(mine.number if mine else None, is_first, is_replaying):
                raise HubError("The hub changed during an exchange, which will be tried again.")
            if is_first or is_back or is_awake:
                # Of two stations that come at once, one must see the other.
                self._read(progress, is_whole=True)
                self.act()
        if is_whole:
            self._note_success(is_back, needs_word, has_news=is_back or is_awake)
        if is_whole or self.ledger.waits():
            self.waiting.note_heard(self.ledger.peers().values(), away_seconds if is_back else None)

    def _identify(self) -> Progress:
        progress, stored = self.ledger.progress(), self.facts.get(HUB_TOKEN)
        # A backup that is restored over a working station does not change who that is.
        is_known = progress.number is not None
        token = (is_known and progress.token) or stored or progress.token or secrets.token_hex(12)
        if token != stored:
            self.facts.put(HUB_TOKEN, token)
        if token == progress.token:
            return progress
        with self.copy.file.write(is_durable=True):
            self.ledger.drop_peer(token)
            return self.ledger.note(token=token, tried_number=0, feed="")

    def _is_anothers(self, mine: Member, progress: Progress) -> bool:
        """Whether another copy of this data folder uses its token."""
        if mine.name is None:
            return False
        # A restored backup goes on as its station, unless it has been given another id.
        is_restored = progress.number is None and mine.name == self.publisher.name
        return mine.number > progress.tried_number and not is_restored

    def _take_new_token(self) -> None:
        """The old one becomes another station, which has the same entries."""
        self.adoptions.doubt_published("Another copy of this data folder has it too.")
        self.facts.put(HUB_TOKEN, token := secrets.token_hex(12))
        self.ledger.note(is_durable=True, token=token, number=None, tried_number=0, feed="")

    def _read_clock(self, progress: Progress, is_awake: bool) -> Progress:
        # The first call connects, which would count as the answer's delay.
        self.database.now()
        readings = self.ledger.clock.read(progress.readings, self.database.now)
        if progress.check != self.copy.sealer.check:
            # The hub has taken this secret, so what the copy has under another is of no use.
            if progress.check and is_awake:
                self.adoptions.doubt_published("The hub's secret has changed meanwhile.")
            self.ledger.start_over(self.copy.sealer.check)
        began_at = self.ledger.progress().began_at or self.ledger.clock.now(readings)
        return self.ledger.note(readings=readings, began_at=began_at)

    def _read(self, progress: Progress, is_whole: bool) -> Member | None:
        """Gives this station as the hub has it."""
        now, last = self.ledger.clock.now(progress.readings), self._read_at
        since = None if is_whole or last is None else last - _COMMIT_SECONDS
        members = self.database.members(progress.token, since)
        self.reader.read([each for each in members if each.token != progress.token])
        self._read_at = now
        self._namesake = any(
            each.name == self.publisher.name and each.token != progress.token for each in members
        )
        return next((each for each in members if each.token == progress.token), None)

    def _check_standing(self, mine: Member | None) -> bool:
        """Says whether all must be published anew, and if so gets that ready."""
        progress = self.ledger.progress()
        is_listed = mine is not None and mine.name is not None
        number = mine.number if mine and is_listed else None
        if self._namesake:
            raise IdClashError(self.publisher.name)
        is_behind = number is None or progress.number is None or number < progress.number
        is_fed = bool(progress.feed) and self.feed.name() == progress.feed
        if progress.must_start_afresh and is_fed:
            return True
        if is_fed and not is_behind:
            return False
        if mine and not is_listed:
            self.adoptions.doubt_published("This station was removed from the hub meanwhile.")
        self.ledger.note(is_durable=True, must_start_afresh=True, feed="")
        if is_listed:
            self.adoptions.rescue(self.database)
        # A backup's cards match nothing on a new disk, and would replace newer ones.
        self.publisher.cards.drop_hashes_of_another_key()
        self.copy.send_all_again()
        self.feed.start(name := secrets.token_hex(8))
        self.ledger.note(feed=name)
        return True

    def _note_heard(self, needs_word: bool) -> None:
        ledger, progress = self.ledger, self.ledger.progress()
        readings = ledger.clock.tell_station(progress.readings, ledger.is_clock_vouched_for)
        awake_at = ledger.now() if needs_word else progress.awake_at
        ledger.note(heard=self.time.stamp(), awake_at=awake_at, readings=readings)

    def _note_success(self, is_back: bool, needs_word: bool, has_news: bool) -> None:
        progress, now = self.ledger.progress(), self.ledger.now()
        self.ledger.note(
            exchanged=self.time.stamp(),
            fault="",
            is_refused=False,
            back_at=now if is_back else progress.back_at,
            awake_at=now if needs_word else progress.awake_at,
            arrivals=progress.arrivals + has_news,
        )
