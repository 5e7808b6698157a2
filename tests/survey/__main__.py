"""Draws seeded buildings, and checks that each is answered, and alike however it is typed."""

import argparse
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from tests.survey.checks import CHECKS, Trial, faults_of
from tests.survey.sheet import save


def survey(options, seed):
    trial, checks = Trial.of(seed, options.thorough), CHECKS
    if options.peer:
        from tests.survey.peer import agrees_with_opensees

        checks = [*CHECKS, agrees_with_opensees]
    faults = faults_of(trial, checks)
    if options.write and (faults or options.count == 1):
        options.write.mkdir(parents=True, exist_ok=True)
        for name, cells in trial.sheets.items():
            save(cells, options.write / f"{seed}_{name}.csv")
    return seed, faults, trial.building.features, list(trial.sheets)


def main():
    parser = argparse.ArgumentParser("python .ci/dev.py survey", description=__doc__)
    parser.add_argument("--count", type=int, default=3000, help="of buildings (default: %(default)s)")
    parser.add_argument("--first", type=int, default=0, help="the first seed (default: %(default)s)")
    parser.add_argument("--processes", type=int, default=1)
    parser.add_argument("--peer", action="store_true", help="also compare the bar models with OpenSeesPy")
    parser.add_argument(
        "--thorough", action="store_true", help="every retyping and function on each building"
    )
    parser.add_argument(
        "--write",
        type=Path,
        metavar="FOLDER",
        help="save as CSV the sheets of each seed that fails; with --count 1, of that seed in any case",
    )
    options = parser.parse_args()
    seeds, failed, features, sheets = (
        range(options.first, options.first + options.count),
        0,
        Counter(),
        Counter(),
    )
    with ProcessPoolExecutor(options.processes) as pool:
        for seed, faults, drawn, names in pool.map(partial(survey, options), seeds):
            features.update(drawn)
            sheets.update(names)
            failed += bool(faults)
            for fault in faults:
                print(f"seed {seed}: {fault}\n    with {' '.join(drawn)}", flush=True)
    for title, counts in (("Features", features), ("Sheets", sheets)):
        print(f"{title}:", ", ".join(f"{name} {count}" for name, count in counts.most_common()))
    print(f"{failed} of {len(seeds)} buildings failed.")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
