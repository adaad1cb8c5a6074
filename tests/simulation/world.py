"""Patrons, a staffed desk and bad luck around one station. A seed decides everything."""

from datetime import UTC, datetime
from random import Random

from kiosk.circulation.model.answers import NotApplied, Obstacle, Unknown
from kiosk.circulation.model.entries import item_lane
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.journal import StorageError
from tests.simulation.promises import Promises, demand
from tests.support.model_library import BUSY, LATE, LOST_REPLY, LOST_REQUEST, OUTAGE, Traits
from tests.support.rig import DAY, HOUR, Rig, usd
from tests.support.steps import Crash

CARDS = [f"2100000000000{n}" for n in range(3)]
ITEMS = [f"3100000000000{n}" for n in range(5)]
_CHANGES = {"checkout", "checkin", "renew", "pay"}
_BIN_SECONDS = 900
_GARBAGE = Unknown("not NCIP")
_DENIED = NotApplied(Obstacle.CREDENTIALS, "401")


def random_traits(random):
    flags = ("backdates", "takes_due_date", "looks_up", "shows_loan_date", "shows_borrower")
    more = ("shows_references", "refuses_duplicates", "tells_time", "shows_due_date")
    return Traits(**{flag: random.random() < 0.7 for flag in (*flags, *more)})


class World:
    """A `cooperative` one has a library that keeps the standard, and only outages and crashes."""

    def __init__(self, folder, seed, cooperative=False, traits=None):
        self.random = random = Random(seed)
        self.cooperative = cooperative
        traits = traits or (Traits() if cooperative else random_traits(random))
        proved = "[library.overrides]\nbackdate = true" if cooperative else ""
        self.rig = rig = Rig(folder, traits, seed, library=proved, offline='cards = "any"')
        self.library = rig.library
        self.library.owed = dict.fromkeys(CARDS, 1_000_000)
        self.promises = Promises(rig)
        self.holders = dict.fromkeys(ITEMS)
        self.transactions = 0
        self._binned_at = dict.fromkeys(ITEMS, 0.0)
        self._amounts = iter(random.sample(range(100, 5000, 2), 2000))

    def play(self, steps):
        self.library.choose_fault = self._connection_fault
        self.rig.steps.fate = self._fate
        weights = {self._visit: 8, self._return: 4, self._tick: 6, self._wait: 4, self._flip: 2}
        weights[self._reboot] = 0.3
        if not self.cooperative:
            weights |= {self._at_the_desk: 4, self._clock_jumps: 0.4}
        for event in self.random.choices(list(weights), list(weights.values()), k=steps):
            self.rig.wait(self.random.uniform(1, 5))
            self.surviving(event)

    def heal(self):
        """Ends all faults, lets things settle, and checks the promises."""
        rig = self.rig
        self.library.choose_fault, self.library.obstacle = lambda name: None, None
        rig.steps.spare()
        for _ in range(len(self.promises.truths) + 5):
            rig.wait(HOUR)
            self.surviving(self._tick)
            unfinished = list(rig.journal.unfinished())
            for entry in unfinished:
                if entry.state is State.ATTENTION:
                    demand(not self.cooperative, "a cooperative library needed staff", entry)
                    self.promises.shown_to_staff.add(entry.reference)
                    rig.station.review.resolve(entry.id, "desk", "Put right by hand.")
            if not unfinished:
                break
        self.promises.check_at_rest(self.holders)

    def surviving(self, event):
        try:
            event()
        except Crash:
            self._restart()
        except StorageError:
            pass
        self._note_true_time()

    def transact(self, action):
        """What is on disk has happened, even if the station died before it could say so."""
        self.transactions += 1
        made_before, told = len(self.promises.truths), None
        try:
            told = action()
        finally:
            self.promises.note_entries(told)
            if entry := self.rig.journal.get(made_before + 1):
                self._move_item(entry)

    def _move_item(self, entry):
        if entry.action is Action.CHECKOUT and entry.state is not State.REFUSED:
            self.holders[entry.item] = entry.card
        elif entry.action is Action.CHECKIN and (
            entry.state is not State.REFUSED or entry.reason is Reason.NOT_ON_LOAN
        ):
            self.holders[entry.item] = None
            self._binned_at[entry.item] = self.rig.clock.true_seconds

    def _visit(self):
        rig, card = self.rig, self.random.choice(CARDS)
        visit = rig.patron(card) if self.random.random() < 0.7 else rig.staff(card)
        for _ in range(0 if isinstance(visit, Reason) else self.random.randint(1, 3)):
            item = self.random.choice(ITEMS)
            if self.holders[item] is None:
                self.transact(lambda item=item: rig.desk.check_out(visit, item))
            elif self.holders[item] == card:
                self.transact(lambda item=item: rig.desk.renew(visit, item))
            else:
                self.transact(lambda: rig.desk.pay(visit, usd(next(self._amounts))))
            rig.wait(1)

    def _return(self):
        if out := [item for item, holder in self.holders.items() if holder]:
            self.transact(lambda: self.rig.desk.check_in(self.random.choice(out)))

    def _at_the_desk(self):
        card, item = self.random.choice(CARDS), self.random.choice(ITEMS)
        choice = self.random.random()
        if choice < 0.3:
            # Odd, where payments are even: a charge that cancels a payment exactly hides it.
            self.library.owed[card] += self.random.choice((-1, 1)) * 100_003
        elif choice < 0.35:
            self.library.blocked ^= {card}
        elif self.holders[item]:
            lane = self.rig.journal.lane(item_lane(item))
            if any(entry.holds_back_lane for entry in lane):
                # The library keeps no trace of a return that comes before its loan.
                self.promises.blind.add(item)
            self.library.loans.pop(item, None)
            self.holders[item] = None
        elif self.rig.clock.true_seconds > self._binned_at[item] + _BIN_SECONDS:
            self.promises.note_desk_loan(self.library.lend(card, item))
            self.holders[item] = card

    def _tick(self):
        self.rig.tick()

    def _wait(self):
        self.rig.wait(self.random.choice((20, 70, 70, 400, HOUR, DAY, 9 * DAY)))

    def _flip(self):
        down = OUTAGE if self.cooperative or self.random.random() < 0.8 else _DENIED
        self.library.obstacle = None if self.library.obstacle else down

    def _clock_jumps(self):
        self.rig.clock.error_seconds = self.random.choice((0, 0, -HOUR, HOUR, -40 * DAY, 400 * DAY))

    def _reboot(self):
        self.rig.wait(20)
        self.rig.clock.reboot()
        if not self.cooperative and self.random.random() < 0.3:
            self.rig.clock.set_wall(datetime(1970, 1, 2, tzinfo=UTC))
        self._restart()

    def _restart(self):
        while True:
            try:
                return self.rig.restart()
            except (Crash, StorageError):
                continue

    def _note_true_time(self):
        """A boot's times can be put right once the library's time has reached its disk."""
        sql = "SELECT boot FROM boots WHERE source = 'server'"
        self.promises.boots_with_true_time = {b for (b,) in self.rig.station.database.rows(sql)}

    def _connection_fault(self, name):
        if name in _CHANGES and self.random.random() < 0.12:
            return self.random.choice((LOST_REQUEST, LOST_REPLY, LOST_REPLY, LATE))
        if not self.cooperative and self.random.random() < 0.06:
            return self.random.choice((LOST_REPLY, _GARBAGE, BUSY, OUTAGE))
        return None

    def _fate(self, is_commit):
        luck = self.random.random()
        return "crash" if luck < 0.006 else "fail" if luck < 0.018 else None


def run_seed(folder, seed, steps=50):
    """Every third seed is cooperative. Gives the number of transactions made."""
    world = World(folder, seed, cooperative=seed % 3 == 0)
    with world.rig:
        try:
            world.play(steps)
            world.heal()
        except Exception as error:
            error.add_note(
                f"Replay it: python -m tests.simulation.soak --seed {seed} --steps {steps}"
            )
            raise
    return world.transactions
