"""`make soak`: the simulation at length, or one seed of it again."""

import argparse
import os
import tempfile
import time
from collections import defaultdict
from functools import partial
from multiprocessing import Pool
from pathlib import Path

from tests.simulation.blind_spots import BlindSpot
from tests.simulation.world import Tally, run_seed

# A simulated crash leaves the page cache alone, so a disk would only cost time.
_IN_MEMORY = "/dev/shm" if Path("/dev/shm").is_dir() else None


def play(seed, steps, outages):
    with tempfile.TemporaryDirectory(dir=_IN_MEMORY) as folder:
        os.environ["XDG_DATA_HOME"] = folder
        return run_seed(Path(folder), seed, steps, outages)


def outcome_of(seed, steps, outages):
    """A tally, or what went wrong and how to see it again."""
    try:
        return play(seed, steps, outages)
    except Exception as error:
        return f"{str(error).partition(chr(10))[0]}: {error.__notes__[-1]}"


def report(by_system, total):
    print(f"\nWrong outcomes that no evidence could have prevented, in {total.transactions:,}:")
    for spot in BlindSpot:
        print(f"{total.blind_spots[spot]:>8,}  {spot}")
    print("\nIn 1,000 transactions:\nwrong  tasks  system")
    for name, tally in sorted(by_system.items()):
        wrong, tasks = (
            1000 * n / tally.transactions for n in (tally.blind_spots.total(), tally.decisions)
        )
        print(f"{wrong:>5.1f}  {tasks:>5.0f}  {name}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--transactions", type=int, default=100_000)
    parser.add_argument("--first-seed", type=int, default=1000)
    parser.add_argument("--steps", type=int, default=100, help="Of each stretch of bad luck.")
    parser.add_argument("--outages", type=int, default=2, help="How many stretches a seed has.")
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument("--seed", type=int, help="Run this seed alone.")
    options = parser.parse_args()
    if options.seed is not None:
        print(play(options.seed, options.steps, options.outages))
        return 0
    play_seed = partial(outcome_of, steps=options.steps, outages=options.outages)
    seeds = range(options.first_seed, options.first_seed + options.transactions // 10 + 1)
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
            if total.transactions >= options.transactions:
                break
    size = f"{total.transactions:,} transactions in {time.monotonic() - started:.0f} s"
    print(f"{size}. Of {played:,} seeds, {broken or 'none'} broke a promise.")
    report(by_system, total)
    return 1 if broken else 0


if __name__ == "__main__":
    raise SystemExit(main())
