"""The page's tables for frames, slabs and walls."""

from gammaz import Model, udfs
from tests.support import large_displacements, precast, slab_studies, square_plate, structures
from tests.support.reference_models import BAR_MODELS, Figure, figures, model, records, reference
from tests.support.shell_figures import WALL_MODELS, shell_models, wall_figures
from tests.validation.markdown import figure_table, met, number, percent, table

# AISC 360, commentary to chapter C, benchmark case 2 without shear: base moment (kip·in) and tip sway (in).
AISC = {"P0": (336, 0.901), "P100": (469, 1.33), "P150": (598, 1.75), "P200": (848, 2.56)}
KIP, INCH = 4.4482216, 0.0254
BY_COMBINATION = "M1", "dM", "gamma_z", "FAVt"


def bar_models():
    return "\n\n".join(f"### {name}\n\n{_model_tables(name, figures(name))}" for name in BAR_MODELS)


def flat_slab():
    return _model_tables("flat_slab_building", slab_studies.flat_slab_figures())


def _model_tables(name, model_figures):
    rest, rows = {figure.name: figure for figure in model_figures}, []
    for combination in reference(name)["combinations"]:
        row = [rest.pop(f"{combination} {key}") for key in BY_COMBINATION]
        pairs = [f"{number(figure.reference)} / {number(figure.ours)}" for figure in row]
        rows.append([combination, *pairs, met(all(figure.error <= figure.tolerance for figure in row))])
    headers = ["Reference / ours", "M1 (kN.m)", "ΔM (kN.m)", "γz", "FAVt", "Met"]
    return f"{table(headers, rows)}\n\n{figure_table(rest.values())}"


def aisc():
    cells, found = model("aisc_cantilever"), []
    for name, (moment, sway) in AISC.items():
        base = records(udfs.gz_frame_reactions(cells, name, "second order"))[0]
        tip = records(udfs.gz_frame_displacements(cells, name, "second order"))[-1]
        found.append(_relative(f"{name} base moment (kip·in)", moment, abs(base["My"]) / KIP / INCH, 0.005))
        found.append(_relative(f"{name} tip sway (in)", sway, tip["ux"] / 100 / INCH, 0.005))
    return figure_table(found)


def large():
    problems = large_displacements
    found = [figure for load in (1, 10) for figure in problems.elastica_figures(load)]
    found += [*problems.bend_figures(), problems.toggle_figure()]
    found += [figure for name in problems.FRAMES for figure in problems.opensees_figures(name)]
    return figure_table(found)


def second_order_against_large():
    sheets = {name: model(name) for name in (*BAR_MODELS, "flat_slab_building", "tower_30")}
    sheets |= {
        name: structures.structure(name) for name in ("core_building", "on_footings", "staged", "twin_towers")
    }
    rows = []
    for name, cells in sheets.items():
        opened = Model(cells)
        sway = max(opened.gamma_z(), key=lambda each: each.gamma_z)
        differences = large_displacements.from_second_order(opened, sway.combination)
        rows.append([name, f"{sway.gamma_z:.3f}", *map(percent, differences)])
    return table(["Model", "γz", "Sway", "Moments at the supports"], rows)


def vieira():
    rows = []
    for row in slab_studies.VIEIRA:
        ours = slab_studies.vieira(row)
        sizes = f"{row['outer_column_cm']}, {row['centre_column_cm']}"
        gammas = f"{float(row['gamma_z']):.2f}", f"{ours.gamma_z:.3f}"
        difference = f"{ours.critical_factor / float(row['lambda']) - 1:+.1%}"
        factors = f"{float(row['lambda']):.2f}", f"{ours.critical_factor:.2f}", difference
        rows.append([row["storeys"], sizes, *gammas, *factors, ours.shape, met(ours.meets(row))])
    headers = ["Storeys", "Outer, centre column (cm)", "γz", "Ours", "λ", "Ours", "Difference", "Mode", "Met"]
    return table(headers, rows)


def precast_frames():
    rows = []
    for row in precast.PUBLISHED:
        ours = precast.gamma_z(row)
        is_met = abs(ours - float(row["gamma_z"])) <= precast.tolerance(row)
        rows.append([row["storeys"], row["fixity"], row["gamma_z"], f"{ours:.3f}", met(is_met)])
    return table(["Storeys", "αR", "γz", "Ours", "Met"], rows)


def mesh_halving():
    rows, sizes = [], (None, slab_studies.MESH / 2, slab_studies.MESH / 4)
    for name in slab_studies.FLAT_SLABS:
        moments = (slab_studies.added_moments(name, size) for size in sizes)
        for axis, default, half, quarter in zip("XY", *moments, strict=True):
            change = max(abs(default / half - 1), abs(half / quarter - 1))
            verdict = met(change <= slab_studies.HALVING_TOLERANCE)
            rows.append([name, axis, *map(number, (default, half, quarter)), percent(change), verdict])
    meshes = (f"{size:.2f} m" for size in sizes[1:])
    return table(["Model", "Wind", "ΔM (kN.m), default mesh", *meshes, "Larger change", "Under 2%"], rows)


def plates():
    mesh = square_plate.meshed_square(24)
    return figure_table(
        _relative(support, exact, square_plate.centre_deflection(*mesh, support), 0.01)
        for support, exact in square_plate.CENTRE_DEFLECTION.items()
    )


def walls():
    found = []
    for name in WALL_MODELS:
        models = shell_models(name)
        for lintels in models:
            title = f"{name}, {lintels}" if len(models) > 1 else name
            found += [
                figure._replace(name=f"{title}: {figure.name}") for figure in wall_figures(name, lintels)
            ]
    return figure_table(found)


def as_built():
    return figure_table(
        figure._replace(name=f"{name}: {figure.name}")
        for name in structures.ALL
        for figure in structures.structure_figures(name)
    )


def modes():
    found = []
    for name in ("thin_column", "plain_grid"):
        ours, theirs = Model(structures.structure(name)), structures.structure_reference(name)
        found += [figure._replace(name=f"{name}: {figure.name}") for figure in _modes(ours, theirs)]
    return figure_table(found)


def _modes(ours, theirs):
    yield _relative("lowest λ", theirs["lambda"], ours.buckling()[0].factor, 0.01)
    for mode, expected in zip(ours.buckling(kind="global"), theirs["global"], strict=True):
        yield _relative(f"global λ, {expected['mostly']}", expected["lambda"], mode.factor, 0.03)
    for mode, expected in zip(ours.periods(), theirs["periods"], strict=True):
        yield _relative(f"period (s), {expected['mostly']}", expected["period"], mode.period, 0.03)
    check, expected = (
        next(each.check for each in ours.drift() if each.case == "WY"),
        theirs["drift under 0.3 WY"],
    )
    yield _relative("largest edge sway (m)", max(expected["edge"]), check.edges.max(), 0.01)
    yield _relative("largest racking (m)", max(expected["racking"]), check.rackings.max(), 0.01)


def _relative(name, expected, ours, tolerance):
    return Figure(name, expected, ours, abs(ours / expected - 1), tolerance)
