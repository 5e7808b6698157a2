"""`gammaz import` of thirty storeys, beside IfcOpenShell's own meshing of the same file."""

import tempfile
from pathlib import Path

from tests.benchmarks.timing import apart, best_of

FLAGS = ["--dead", "1.5", "--live", "2", "--beam-load", "4", "--fck", "30", "--v0", "35", "--category", "IV"]


def measured():
    """By program: the runs of the command and of the meshing."""
    with tempfile.TemporaryDirectory() as folder:
        for program in ("Eberick", "Revit", "TQS"):
            path = apart("importing", "write", Path(folder) / f"{program}.ifc", program.lower())
            yield program, apart("importing", "command", path), apart("importing", "meshing", path)


def write(path, program):
    """plan_2, with its typical floor repeated up to thirty storeys."""
    from gammaz import read_model
    from gammaz.sheet.files.files import read_file
    from tests.imports.ifc_files import write_ifc
    from tests.imports.round_trip import MANNERS
    from tests.imports.solids import drawn

    cells = read_file(Path(__file__).parents[1] / "data" / "plans" / "plan_2.csv")[0].cells
    description = read_model(
        [(*row[:2], 27, *row[3:]) if row[0] == "Typical" else row for row in cells]
    ).description
    assert len(description.layout.storeys) == 30
    return write_ifc(path, drawn(description, cores_as_columns=program == "tqs"), MANNERS[program])


def command(path):
    import contextlib
    import io

    from gammaz.cli import main

    def job():
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            assert main(["import", str(path), str(out), *FLAGS]) == 0

    out = path.with_suffix(".csv")
    return best_of(job, lambda: out.unlink(missing_ok=True))


def meshing(path):
    """With its default kernel, on as many threads as the command uses."""
    import ifcopenshell
    import ifcopenshell.geom

    from gammaz.imports.readers.ifc.reader import THREADS

    def job():
        file, settings = ifcopenshell.open(path), ifcopenshell.geom.settings()
        settings.set("use-world-coords", True)
        return sum(1 for _ in ifcopenshell.geom.iterate(settings, file, THREADS))

    return best_of(job)
