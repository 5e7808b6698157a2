"""Load cases and their combinations."""

from gammaz import limits
from gammaz.building.description import CaseKind, Combination, Wind
from gammaz.errors import Message, Problem, Source
from gammaz.sheet.cells.numbers import shown
from gammaz.sheet.cells.words import fold, name_key
from gammaz.sheet.model.names import check_names
from gammaz.sheet.model.records import Reading, Record, conventional_kind
from gammaz.sheet.model.vocabulary import CASES, COMBINATIONS, FLOOR_LOADS, MEMBER_LOADS, NODE_LOADS, WIND

_LOADS = (NODE_LOADS, MEMBER_LOADS, FLOOR_LOADS)


class Cases:
    """Every case that the sheet names, spelled one way. Reading them respells the loads' cases."""

    def __init__(self, reading: Reading, wind: Wind | None) -> None:
        self._reading = reading
        self.kinds: dict[str, CaseKind] = {"G": "permanent", "Q": "live"}
        self.kinds |= dict.fromkeys(wind.cases if wind else (), "wind")
        self._spelled = {name_key(case): case for case in self.kinds}
        self._refused: set[str] = set()
        self._loaded = set(self.kinds)
        self._declare()
        for load in reading.records(*_LOADS):
            if "case" in load:
                self._load(load)
        for case in wind.cases if wind else ():  # VX, for `vento`, unless the sheet has a VX of its own
            self._spelled.setdefault(name_key(f"V{case[1:]}"), case)

    def combinations(self) -> tuple[Combination, ...]:
        reading = self._reading
        rows = reading.records(COMBINATIONS)
        if len(rows) > limits.COMBINATIONS:
            cause = Message("there are more than {limit} combinations", limit=limits.COMBINATIONS)
            reading.refuse(rows[limits.COMBINATIONS], cause)
            reading.stop()
        check_names(reading, COMBINATIONS)
        combinations = tuple(self._combination(row) for row in rows if row.sound)
        if not reading.problems:
            self._check_spelling(combinations)
        return combinations

    def _declare(self) -> None:
        check_names(self._reading, CASES)
        for row in self._reading.sound(CASES):
            case = self._add(row["case"], row["kind"], row.source, "case")
            if self.kinds[case] != row["kind"]:
                cause = Message("'{name}' always has its usual kind: use another name", name=case)
                self._reading.refuse(row, cause, "kind")

    def _load(self, load: Record) -> None:
        case = self._find(load["case"], load.source, "case")
        if case is None:
            load.sound = False
        else:
            load.values["case"] = case
            self._loaded.add(case)

    def _add(self, name: str, kind: CaseKind, source: Source, column: str) -> str:
        case = self._spelled.setdefault(
            name_key(name), fold(name).upper() if conventional_kind(name) else name
        )
        self.kinds.setdefault(case, kind)
        if len(self.kinds) > limits.LOAD_CASES:
            cause = Message("there are more than {limit} load cases", limit=limits.LOAD_CASES)
            self._reading.add(source.problem(cause, column))
            self._reading.stop()
        return case

    def _find(self, name: str, source: Source, column: str) -> str | None:
        if case := self._spelled.get(name_key(name)):
            return case
        if kind := conventional_kind(name):
            return self._add(name, kind, source, column)
        if self._reading.is_whole(CASES, WIND) and name_key(name) not in self._refused:
            self._refused.add(name_key(name))
            cause = Message(
                "the kind of case '{name}' is not known: list it in CASES as permanent, live or wind",
                name=shown(name),
            )
            self._reading.add(source.problem(self._reading.suggesting(cause, name, self.kinds), column))
        return None

    def _combination(self, row: Record) -> Combination:
        typed = {name: factor for name, factor in row.values.items() if name != "name" and factor}
        if not typed:
            self._reading.refuse(row, Message("has no factor on any case"))
        factors: dict[str, float] = {}
        for name, factor in typed.items():
            if case := self._find(name, row.source, name):
                if case in factors:
                    self._reading.refuse(row, Message("'{name}' is given twice", name=case), name)
                factors[case] = factor
        return Combination(source=row.source, name=row["name"], factors=factors)

    def _check_spelling(self, combinations: tuple[Combination, ...]) -> None:
        """A factor on an empty case, and none on a loaded one of its kind, is a misspelt name."""
        used = {case: each.source for each in reversed(combinations) for case in each.factors}
        unused = [case for case in self.kinds if case in self._loaded and case not in {*used, "G", "Q"}]
        for case, source in used.items():
            others = [other for other in unused if self.kinds[other] == self.kinds[case]]
            if case not in self._loaded and others:
                cause = Message(
                    "case '{name}' has no loads, while '{other}' is in no combination",
                    name=case,
                    other=others[0],
                )
                self._reading.add(Problem(cause, source.block, source.row, case))
