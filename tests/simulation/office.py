"""What staff do in the back office: files, backups and the config. No crash cuts these short."""

import shutil
from contextlib import contextmanager
from io import StringIO

from kiosk.circulation.model.states import State
from kiosk.files.errors import FileError
from kiosk.store.backup import back_up, restore
from tests.simulation.stations import MAIN
from tests.support.rig import HOUR


class Office:
    def __init__(self, world, folder):
        self._world, self._random, self._folder = world, world.random, folder
        # The texts of files that are still to be imported, and of those that have been.
        self._undelivered, self._delivered = [], []
        self._backups = 0

    @property
    def has_files(self):
        return bool(self._undelivered or self._world.desk.paper)

    def hand_over(self, giver):
        world, taker = self._world, self._random.choice(self._world.stations)
        # Staff would notice a date that is days off, and so would the station that takes the file.
        if taker is giver or not taker.is_on or abs(giver.clock.error_seconds) > HOUR:
            return
        waiting = [entry for entry in giver.journal.unfinished() if entry.state is State.QUEUED]
        times = [giver.station.time.corrected(entry.stamp).at for entry in waiting]
        if any(abs((time - world.now).total_seconds()) > 30 * 24 * HOUR for time in times):
            return
        with spared(giver):
            count = giver.station.files.hand_over(out := StringIO(), "csv", "desk")
        world.promises.note_stored()
        for entry, time in zip(waiting, times, strict=True):
            if giver.again(entry).state is State.RESOLVED and (
                event := world.promises.event_of(entry)
            ):
                world.promises.put_in_file(event, time)
        if count:
            self._undelivered.append((giver, out.getvalue()))
            self.deliver(taker)

    def import_files(self, station):
        """What is due, or by mistake a file that this station has had before."""
        had = [text for taker, text in self._delivered if taker is station]
        if not self.deliver(station) and had:
            self._take_in(station, self._random.choice(had))

    def deliver(self, station):
        """Imports the desk's paper and what was handed over, and says how many files it took."""
        world = self._world
        if paper := world.desk.paper:
            rows = [f"{e.at.isoformat()},{e.action},{e.card or ''},{e.item}\n" for e in paper]
            for event in paper:
                world.promises.put_in_file(event, event.at)
            self._undelivered.append((None, "".join(["time,action,card,item\n", *rows])))
            world.transactions, world.desk.paper = world.transactions + len(paper), []
        due = [file for file in self._undelivered if file[0] is not station]
        taken = [file for file in due if self._take_in(station, file[1])]
        self._undelivered = [file for file in self._undelivered if file not in taken]
        self._delivered = [*self._delivered[-5:], *((station, text) for _, text in taken)]
        return len(taken)

    def back_up(self, station):
        self._backups += 1
        station.backup = self._folder / f"backup-{self._backups}"
        station.backed_up_at = self._world.now
        back_up(station.station.database, station.backup, self._world.now)

    def restore(self, station):
        """Half the time the disk has died, with all that came after the backup."""
        world = self._world
        if station.backup is None:
            return
        with spared(station):
            if self._random.random() < 0.5:
                world.promises.note_dead_disk(station)
                station.station.close()
                shutil.rmtree(station.config.data_dir)
                station.restart()
            world.wait(120)
            restore(station.backup, station.station.database, world.now)
            station.backup = None
            station.restart()

    def change_config(self, station):
        world, setup, random = self._world, self._world.setup, self._random
        name = random.choice(setup.libraries)
        match random.choice(("move", "move", "rename", "move and rename", "swap", "keep", "days")):
            case "keep":
                setup.keep_days = random.choice((0, 0, 30))
            case "days":
                setup.loan_days = random.choice((14, 21, 28))
                setup.closed = random.choice(("[]", '["saturday", "sunday"]'))
            case "swap":
                setup.libraries.reverse()
            case change:
                if "move" in change:
                    self._move_server(name)
                # A partner that has changed both is one that is gone.
                if change == "rename" or ("rename" in change and setup.libraries == [MAIN]):
                    setup.agencies[name] += "X"
        for each in world.stations:
            each.reconfigure(**setup.keywords())

    def _move_server(self, name):
        """The new server gives each patron the id that another had."""
        world, library = self._world, self._world.libraries[name]
        world.wait(60)
        world.setup.ports[name] += 1
        if world.system.profile == "ncip-2.02":
            cards = list(library.owed)
            ids = [library.ids.get(card, f"id-{card}") for card in cards]
            library.ids = dict(zip(cards, [*ids[1:], ids[0]], strict=True))

    def _take_in(self, station, text):
        """A station whose clock is behind refuses the file for now."""
        path = self._folder / "file.csv"
        path.write_text(text, encoding="utf-8")
        try:
            with spared(station):
                added = station.station.files.import_events([path], "desk").added
        except FileError:
            return False
        for entry in added:
            self._world.promises.note_imported(station, entry)
        return True


@contextmanager
def spared(station):
    fate = station.steps.fate
    station.steps.spare()
    try:
        yield
    finally:
        station.steps.fate = fate
