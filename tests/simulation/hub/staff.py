"""Staff who see every station's tasks, and the office that gives a station a new disk."""

import shutil
from contextlib import suppress

from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.review import ReviewError
from kiosk.store.backup import restore
from tests.simulation.office import Office, spared
from tests.simulation.staff import Staff

# After the name of a station that the hub has lost, once another has that name.
OLD = " (old)"


class HubStaff(Staff):
    def adopt(self, station, name, is_switched_off):
        """False if the station would not."""
        self._world.promises.note_adopting(station, self._world.named(name))
        with suppress(ReviewError):
            station.station.stations.adopt(name, "desk", is_switched_off)
            return True
        return False

    def retire(self, station, name):
        """What staff are told to do about a station that has been replaced."""
        if self.adopt(station, name, is_switched_off=True):
            with suppress(ReviewError):
                station.station.stations.remove(name, "desk")

    def retire_old_stations(self, station):
        views = station.station.stations.all() if station.hub else ()
        old = [view.name for view in views if view.name.endswith(OLD)]
        for name in old:
            self.retire(station, name)
        return bool(old)

    def _answer(self, station, owner, task):
        owner = self._world.named(task.station) if task.station else station
        if task.topic.kind is ReviewReason.MAY_BE_ADOPTED:
            # "It goes by itself when the hub is back. If nobody has adopted this, send it now."
            events = map(self._world.promises.event_of, station.station.tasks.entries(task))
            if owner.reaches_hub or any(not each or each.station is not owner for each in events):
                return False
        return super()._answer(station, owner, task)


class HubOffice(Office):
    def restore(self, station):
        """Half the time the disk has died. The new one may be used before the backup is found."""
        world, has_died = self._world, self._random.random() < 0.5
        if station.backup is None and not (has_died and self._random.random() < 0.5):
            return
        with spared(station):
            if has_died:
                world.promises.note_dead_disk(station)
                station.station.close()
                shutil.rmtree(station.config.data_dir)
                station.synced_copy = None
                station.restart()
            world.wait(120)
            # A backup from before a replacement names a station that the hub has lost or removed.
            station.is_replacement |= station.backup is None
        if station.backup is None:
            return
        if has_died and self._random.random() < 0.3:
            was_replacement, station.is_replacement = station.is_replacement, True
            world.surviving(station, station.exchange)
            station.is_replacement = was_replacement or world.hub_was_lost
        with spared(station):
            restore(station.backup, station.station.database, world.now)
            station.backup = None
            station.restart()
