"""`make soak`: the simulation at length, or one seed of it again."""

import argparse
import tempfile
import time
from pathlib import Path

from tests.simulation.world import run_seed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--transactions", type=int, default=100_000)
    parser.add_argument("--first-seed", type=int, default=1000)
    parser.add_argument("--steps", type=int, default=150)
    parser.add_argument("--seed", type=int, help="Run this seed alone.")
    options = parser.parse_args()
    alone = options.seed is not None
    first = seed = options.seed if alone else options.first_seed
    total, started = 0, time.monotonic()
    while seed == first or (not alone and total < options.transactions):
        with tempfile.TemporaryDirectory() as folder:
            total += run_seed(Path(folder), seed, options.steps)
        seed += 1
    seconds = time.monotonic() - started
    print(f"{total:,} transactions in {seed - first:,} seeds kept every promise ({seconds:.0f} s).")


if __name__ == "__main__":
    main()
