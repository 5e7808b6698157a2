"""The page's tables for floor tables, wind and the correlation."""

from itertools import groupby

from gammaz import udfs
from gammaz.codes.published.correlation import F_REQS
from tests.support.floor_tables import cells, gammas, published
from tests.support.reference_models import records
from tests.validation.markdown import met, table

PAIVA_FRAME = {"file": "paiva_frame.csv", "direction": "-", "gamma_z": "1.116"}


def floor_tables():
    rows = []
    for case, factor in [*((case, None) for case in published("gamma_z.csv")), (PAIVA_FRAME, 1.4)]:
        theirs, ours = float(case["gamma_z"]), gammas(cells(case["file"]), factor)[case["direction"]]
        name = case["file"].removesuffix(".csv")
        rows.append(
            [name, case["direction"], f"{theirs:.3f}", f"{ours:.4f}", met(abs(ours - theirs) <= 0.001)]
        )
    return table(["Table", "Direction", "Published γz", "Ours", "Within 0.001"], rows)


def wind():
    rows = []
    for name, group in groupby(published("wind.csv"), lambda row: row.pop("table")):
        levels, heights, widths, drags, _, forces = zip(
            *(map(float, row.values()) for row in group), strict=True
        )
        ours = records(udfs.gz_wind(list(levels), 43, "II", "B", drags[0], widths[0], 1, 1, list(heights), 0))
        level, theirs, force = _farthest(zip(levels, forces, (row["force"] for row in ours), strict=True))
        rows.append([name, len(levels), level, theirs, f"{force:.4f}", met(abs(force - theirs) <= 0.002)])
    return table(["Table", "Forces", "Worst level (m)", "Published (kN)", "Ours", "Within 0.002"], rows)


def correlation():
    rows = []
    for (fck, fit), group in groupby(
        published("correlation_values.csv"), lambda row: (row["fck"], row["fit"])
    ):
        values = [
            (
                f"{row['alpha']}, {f_req}",
                theirs,
                udfs.gz_correlation(float(row["alpha"]), float(fck), f_req, fit),
            )
            for row in group
            for f_req in F_REQS
            if (theirs := float(row[f"{f_req:g}"])) >= 1
        ]
        place, theirs, ours = _farthest(values)
        rows.append([fck, fit, len(values), place, theirs, f"{ours:.4f}", met(abs(ours - theirs) <= 0.0006)])
    return table(["fck", "Fit", "Values", "Worst α, F_Req", "Published γz", "Ours", "Within 0.0006"], rows)


def _farthest(entries):
    """Of (place, theirs, ours)."""
    return max(entries, key=lambda entry: round(abs(entry[1] - entry[2]), 9))
