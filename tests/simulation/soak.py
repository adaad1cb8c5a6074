"""`make soak`: the simulation at length, or one seed of it again."""

import argparse
import os
import tempfile
import time
from collections import defaultdict
from functools import partial
from multiprocessing import Pool
from pathlib import Path
from typing import NamedTuple

from tests.simulation.blind_spots import BlindSpot
from tests.simulation.hub.world import HubWorld, StrictWorld
from tests.simulation.world import Tally, run, run_seed

# A simulated crash leaves the page cache alone, so a disk would only cost time.
_IN_MEMORY = "/dev/shm" if Path("/dev/shm").is_dir() else None


class Mode(NamedTuple):
    title: str
    flags: str
    # Its share of the transactions in a run of all modes.
    share: float
    world: type | None = None
    has_hub: bool = True


PLAIN = Mode("With no hub", "", 1)
HUB = Mode("With a hub that fails too", "--hub", 0.2, HubWorld)
STRICT = Mode("With a hub, and no excuse", "--strict", 0.1, StrictWorld)


def play(seed, mode, steps, outages):
    with tempfile.TemporaryDirectory(dir=_IN_MEMORY) as folder:
        os.environ["XDG_DATA_HOME"] = folder
        if mode.world is None:
            return run_seed(Path(folder), seed, steps, outages)
        world = mode.world(Path(folder), seed, mode.has_hub)
        return run(world, f"{mode.flags} --seed {seed}", steps, outages)


def outcome_of(seed, mode, steps, outages):
    """A tally, or what went wrong and how to see it again."""
    try:
        return play(seed, mode, steps, outages)
    except Exception as error:
        return f"{str(error).partition(chr(10))[0]}: {error.__notes__[-1]}"


def report(by_system, total):
    print(f"\nWrong outcomes that no evidence could have prevented, in {total.transactions:,}:")
    for spot in BlindSpot:
        print(f"{total.blind_spots[spot]:>8,}  {spot}")
    print("\nIn 1,000 transactions:\nwrong  tasks  system")
    for name, tally in (*sorted(by_system.items()), ("all", total)):
        wrong, tasks = (
            1000 * n / tally.transactions for n in (tally.blind_spots.total(), tally.decisions)
        )
        print(f"{wrong:>5.1f}  {tasks:>5.0f}  {name}")


def soak(mode, transactions, options):
    """Gives how many seeds broke a promise."""
    print(f"\n{mode.title}", flush=True)
    play_seed = partial(outcome_of, mode=mode, steps=options.steps, outages=options.outages)
    seeds = range(options.first_seed, options.first_seed + transactions // 10 + 1)
    total, by_system, played, broken, started = Tally(), defaultdict(Tally), 0, 0, time.monotonic()
    with Pool(options.workers) as pool:
        # In order, so that a run's figures do not depend on which worker is quicker.
        for outcome in pool.imap(play_seed, seeds):
            played += 1
            if isinstance(outcome, str):
                broken += 1
                print(outcome, flush=True)
                continue
            total += outcome
            by_system[outcome.system] += outcome
            if total.transactions >= transactions:
                break
    size = f"{total.transactions:,} transactions in {time.monotonic() - started:.0f} s"
    print(f"{size}. Of {played:,} seeds, {broken or 'none'} broke a promise.")
    if total.transactions:
        report(by_system, total)
    return broken


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--transactions", type=int, default=100_000)
    parser.add_argument("--first-seed", type=int, default=1000)
    parser.add_argument("--steps", type=int, default=100, help="Of each stretch of bad luck.")
    parser.add_argument("--outages", type=int, default=2, help="How many stretches a seed has.")
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument("--seed", type=int, help="Run this seed alone.")
    only = parser.add_mutually_exclusive_group()
    for flag, mode in (("--plain", PLAIN), (HUB.flags, HUB), (STRICT.flags, STRICT)):
        only.add_argument(
            flag, dest="mode", action="store_const", const=mode, help=f"{mode.title}."
        )
    parser.add_argument(
        "--apart", action="store_true", help="With --hub or --strict: the same luck, and no hub."
    )
    options = parser.parse_args()
    mode = options.mode
    if options.apart:
        if mode not in {HUB, STRICT}:
            parser.error("--apart needs --hub or --strict")
        mode = mode._replace(title="With no hub", flags=f"{mode.flags} --apart", has_hub=False)
    if options.seed is not None:
        print(play(options.seed, mode or PLAIN, options.steps, options.outages))
        return 0
    shares = {mode: 1} if mode else {each: each.share for each in (PLAIN, HUB, STRICT)}
    broken = [soak(each, round(options.transactions * n), options) for each, n in shares.items()]
    return 1 if any(broken) else 0


if __name__ == "__main__":
    raise SystemExit(main())
