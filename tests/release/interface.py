"""All that a formula, a program or a script may rely on, as plain data.

To freeze a release: python -m tests.release.interface > tests/data/release_X_Y/interface.json
"""

import argparse
import contextlib
import inspect
import io
import json
from pathlib import Path

import gammaz
from gammaz import cli, udfs
from gammaz.books.self_check.cases import CHECKS, Data
from gammaz.sheet.files.files import read_file

DATA = Path(__file__).parents[1] / "data"
BOOKS = DATA / "release_0_1"
MODEL_SHEETS = {"building": "Model", "frame": "Model", "building-pt": "Modelo", "frame-pt": "Modelo"}


def signature(function):
    return [str(p.replace(annotation=p.empty)) for p in inspect.signature(function).parameters.values()]


def signatures():
    methods = {name: each for name, each in vars(gammaz.Model).items() if inspect.isfunction(each)}
    return {
        **{name: signature(getattr(udfs, name.lower())) for name in udfs.FUNCTIONS},
        **{f"Model.{name}": signature(each) for name, each in methods.items() if name[0] != "_"},
        "read_model": signature(gammaz.read_model),
    }


def model_cells(book):
    return read_file(BOOKS / f"{book}.xlsx", MODEL_SHEETS[book])[0].cells


def result_columns():
    """The header of every table, in English and, for models, in Portuguese."""
    headers = {}
    for check in CHECKS:
        function = udfs.FUNCTIONS[check.function]
        if function.returns_table and check.function not in headers:
            arguments = [each.rows if isinstance(each, Data) else each for each in check.arguments]
            headers[check.function] = function.call(*arguments)[0]
    portuguese = model_cells("building-pt")
    combination = gammaz.Model(portuguese).combinations[0]
    required = {"model": portuguese, "combination": combination, "parameter": "fck", "values": [[30]]}
    required["table"] = udfs.gz_frame_floors(portuguese, "G + Q + WX")
    for name, function in udfs.FUNCTIONS.items():
        names = [each.name for each in function.arguments if not each.optional]
        if name.startswith("GZ_FRAME") and function.returns_table:
            headers[f"{name} in Portuguese"] = function.call(*map(required.get, names))[0]
    return headers


def result_rows():
    """The first cell of each row, of the tables that are read by position or by name."""
    models = {book: model_cells(book) for book in MODEL_SHEETS}
    models["flat_slab_building"] = read_file(DATA / "models" / "flat_slab_building.csv")[0].cells
    return {
        f"{function.__name__} of {name}": [row[0] for row in function(cells)]
        for name, cells in models.items()
        for function in (udfs.gz_frame_summary, udfs.gz_frame_trust, udfs.gz_frame_check)
    }


def result_attributes():
    model = gammaz.Model(model_cells("building"))
    first = model.combinations[0]
    results = [model.summary(), model.inventory(), model.advice(), model.floors(first), model.forces(first)]
    results += [model.reactions(first), model.drift()[0].check, model.sweep("fck", [30])[0]]
    lists = (model.gamma_z, model.alpha, model.buckling, model.drift, model.compare, model.trust)
    results += [each()[0] for each in (*lists, model.periods, model.shares)]
    results += [model, model.alternatives(), model.alternatives().now, model.advice().changes[0]]
    results += [model.gamma_z()[0].floors, model.gamma_z()[0].storeys, model.gamma_z()[0].combination]
    return {
        type(result).__name__: sorted(name for name in dir(result) if name[0] != "_") for result in results
    }


def flags():
    commands = argparse.ArgumentParser().add_subparsers()
    for command in cli.COMMANDS:
        command.add_parser(commands)
    return {
        name: sorted(
            str(word)
            for action in parser._actions
            for word in (*action.option_strings, *(action.choices or ()))
        )
        for name, parser in commands.choices.items()
    }


def json_keys():
    def collect(node, path):
        if isinstance(node, dict):
            keys.setdefault(f"{path} {node.get('kind', '')}".strip(), list(node))
            for key, value in node.items():
                collect(value, f"{path}.{key}")
        elif isinstance(node, list):
            for value in node:
                collect(value, path)

    keys = {}
    files = (BOOKS / "frame.xlsx", BOOKS / "hand-check.xlsx", BOOKS / "missing.csv")
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        cli.main(["check", "--json", *map(str, files)])
    collect(json.loads(printed.getvalue()), "$")
    return keys


IN_ORDER = (signatures, result_columns, result_rows, json_keys)
IN_ANY_ORDER = (result_attributes, flags)

if __name__ == "__main__":
    print(json.dumps({part.__name__: part() for part in IN_ORDER + IN_ANY_ORDER}, indent=1))
