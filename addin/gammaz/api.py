"""The frame studies for Python programs: typed results in kN, m and rad."""

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import TypeAlias

from gammaz import limits
from gammaz.building.description import FrameLayout
from gammaz.building.loads.combinations import LoadCombination, characteristic
from gammaz.errors import InputError, Message, Problem
from gammaz.frame.threads import one_thread
from gammaz.i18n.language import Language, refusing_in
from gammaz.sheet.cells.arguments import keyword_argument, number_argument, whole_argument
from gammaz.sheet.cells.numbers import located
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.sheet.cells.words import YES_NO, Keywords
from gammaz.sheet.files.csv_file import read_csv
from gammaz.sheet.files.files import Sheet, read_file
from gammaz.sheet.floors.reported import read_reported, read_reported_sheets
from gammaz.sheet.model import looks_like_model, with_value
from gammaz.sheet.model.cache import Opened, cached_model, open_model
from gammaz.sheet.model.lookups import (
    combination_argument,
    combinations_argument,
    member_argument,
    method_argument,
    rigorous_argument,
)
from gammaz.stability.checks.design_moments import Shortfall, shortfalls
from gammaz.stability.checks.inventory import Inventory, inventory, warnings
from gammaz.stability.checks.summary import Progress, Summary, summary
from gammaz.stability.checks.trust import Check, checks
from gammaz.stability.stiffening.advice import Advice, advise
from gammaz.stability.stiffening.alternatives import Alternatives, alternatives
from gammaz.stability.stiffening.sweep import Variant, variant
from gammaz.stability.studies.alpha import Alpha, alphas
from gammaz.stability.studies.buckling import Mode, ModeKind, global_modes, lowest_modes
from gammaz.stability.studies.compare import LineComparison, compare
from gammaz.stability.studies.drift import Drift, drifts
from gammaz.stability.studies.gamma_z import Sway, all_sways, checked_sway, highest, sways, worst
from gammaz.stability.studies.member_forces import SectionForces, section_forces
from gammaz.stability.studies.periods import Period, periods
from gammaz.stability.studies.reconciliation import Reconciled, reconcile
from gammaz.stability.studies.response import (
    FloorResults,
    NodeResults,
    Response,
    floor_results,
    node_displacements,
    respond,
    support_reactions,
)
from gammaz.stability.studies.shares import Grouping, Share, shares
from gammaz.stability.studies.what_if import WhatIf, what_if

_MODE_KINDS: Keywords[ModeKind] = Keywords({"all": ("all", "todos"), "global": ("global", "globais")})
_GROUPINGS: Keywords[Grouping] = Keywords(
    {
        "member": ("member", "elemento", "members", "elementos", "barra"),
        "block": ("block", "bloco", "blocks", "blocos"),
        "storey": ("storey", "pavimento", "storeys", "story", "pavimentos"),
    }
)


Combination: TypeAlias = Cell | LoadCombination


class Model:
    """A structure read from a model sheet. Each analysis is made once, when first needed.

    `combination` is the name of a combination or a load case, a sum such as `G + Q + WX`, or a result's own
    `combination`. `method` is `first order`, `amplified`, `amplified in full`, `second order` or
    `large displacements`. Refusals come in the sheet's language. Models and their results can be pickled.
    """

    def __init__(self, cells: Cells) -> None:
        self._open(cached_model(cells))

    def _open(self, opened: Opened) -> None:
        self.opened = opened
        self.analysis = opened.analysis
        self.description = opened.analysis.description
        self.language: Language = opened.sheet.language
        self.results_in = self.description.settings.results_in  # of sheets and reports; Python's are in kN
        self.is_frame = isinstance(self.description.layout, FrameLayout)

    def __reduce__(self) -> tuple[object, ...]:
        return Model, (self.opened.grid,)

    def __repr__(self) -> str:
        structure = self.analysis.structure
        kind = "frame" if self.is_frame else "building"
        return (
            f"<Model: a {kind} of {len(structure.floors.levels)} floors and {len(structure.frame.bars)} bars>"
        )

    def with_value(self, parameter: Cell, value: Cell) -> "Model":
        """Another model, with `value` typed for `fck`, `SLABS.thickness`, `COLUMNS.P5.bx` or the like.

        The value is in the unit of that column's header, or in one that follows the name: `BEAMS.h (cm)`.
        """
        changed = Model.__new__(Model)
        with self._working():  # outside the cache, which a long study would empty
            changed._open(open_model(with_value(self.opened.grid, parameter, value)))
        return changed

    @contextmanager
    def _working(self) -> Iterator[None]:
        with refusing_in(self.language), one_thread():
            yield

    def _response(self, combination: Combination, method: Cell) -> Response:
        return respond(
            self.analysis, combination_argument(self.analysis, combination), method_argument(method)
        )

    @property
    def combinations(self) -> tuple[str, ...]:
        """The names of the design combinations: those typed, or else those generated."""
        with self._working():
            return tuple(combination.name for combination in self.analysis.combinations)

    def summary(self, progress: Progress | None = None) -> Summary:
        """Every result, check and assumption. `progress` is told of each step as it begins."""
        with self._working():
            return summary(self.analysis, progress or (lambda step: None))

    def inventory(self) -> Inventory:
        """What was understood of the sheet: counts, total loads and loads per m²."""
        with self._working():
            return inventory(self.analysis)

    def warnings(self) -> tuple[Problem, ...]:
        """Input that can be analysed, but is probably not what was meant."""
        with self._working():
            return warnings(self.analysis)

    def gamma_z(self) -> tuple[Sway, ...]:
        """γz and FAVt for each combination with horizontal load, in the part where it is highest."""
        with self._working():
            return sways(self.analysis)

    def gamma_z_by_part(self) -> tuple[Sway, ...]:
        """For each such combination, of the whole and of each tower."""
        with self._working():
            sways(self.analysis)
            return all_sways(self.analysis)

    def alpha(self) -> tuple[Alpha, ...]:
        """α and F_Req along each axis."""
        with self._working():
            return alphas(self.analysis)

    def buckling(
        self, combination: Combination = None, modes: Cell = 3, kind: Cell = "all"
    ) -> tuple[Mode, ...]:
        """The lowest critical load factors, by default under G + Q. `kind` is `all` or `global`."""
        with self._working():
            count = whole_argument(modes, "modes", most=limits.MODES)
            loads = (
                characteristic(self.description)
                if combination is None
                else combination_argument(self.analysis, combination)
            )
            if keyword_argument(kind, "kind", _MODE_KINDS) == "all":
                return lowest_modes(self.analysis, loads, count)
            if found := global_modes(self.analysis, loads, count):
                return found
            raise InputError(Message("no mode under {name} moves the floors", name=loads.name))

    def periods(self, modes: Cell = 3) -> tuple[Period, ...]:
        """Natural periods, the longest first."""
        with self._working():
            return periods(self.analysis, whole_argument(modes, "modes", most=limits.MODES))

    def floors(self, combination: Combination, method: Cell = "first order") -> FloorResults:
        """Each floor's loads and movement, from the lowest up."""
        with self._working():
            return floor_results(self.analysis, self._response(combination, method))

    def displacements(self, combination: Combination, method: Cell = "first order") -> NodeResults:
        """Of the named nodes, in global axes."""
        with self._working():
            return node_displacements(self._response(combination, method))

    def reactions(self, combination: Combination, method: Cell = "first order") -> NodeResults:
        """Of the supports on the structure, in global axes."""
        with self._working():
            return support_reactions(self._response(combination, method))

    def forces(
        self, combination: Combination, method: Cell = "first order", member: Cell = None
    ) -> SectionForces:
        """Member forces in local axes. `combination` may also be `envelope`."""
        with self._working():
            analysis, chosen = self.analysis, method_argument(method)
            responses = [
                respond(analysis, each, chosen) for each in combinations_argument(analysis, combination)
            ]
            return section_forces(responses, member_argument(analysis, member))

    def drift(self) -> tuple[Drift, ...]:
        """Sway under each frequent wind, against the code's limits."""
        with self._working():
            if found := drifts(self.analysis):
                return found
            raise InputError(Message("drift needs a wind case with horizontal load"))

    def compare(
        self, combination: Combination = None, method: Cell = "second order"
    ) -> tuple[LineComparison, ...]:
        """The amplified analysis against a rigorous one, by default in the combination of highest γz."""
        with self._working():
            analysis = self.analysis
            if not analysis.structure.lines:
                raise InputError(Message("the model has no column or wall to compare"))
            if combination is None:
                sway = highest(sways(analysis))
            else:
                sway = checked_sway(analysis, combination_argument(analysis, combination))
            return compare(analysis, sway, respond(analysis, sway.combination, rigorous_argument(method)))

    def trust(self) -> tuple[Check, ...]:
        """Whether γz may be used for this structure, check by check."""
        with self._working():
            return checks(self.analysis)

    def shortfall(self) -> tuple[Shortfall, ...]:
        """Each member end whose amplified design moment is too far short of second order, the worst first."""
        with self._working():
            sways(self.analysis)
            return shortfalls(self.analysis).over_limit

    def shares(self, combination: Combination = None, by: Cell = "member") -> tuple[Share, ...]:
        """Of ΔM, by `member`, `block` or `storey`. By default in the combination that gives the verdict."""
        with self._working():
            analysis, grouping = self.analysis, keyword_argument(by, "by", _GROUPINGS)
            if combination is None:
                return shares(analysis, worst(sways(analysis)), grouping)
            sway = checked_sway(analysis, combination_argument(analysis, combination))
            return shares(analysis, sway, grouping)

    def advice(self, target: Cell = 1.1, drift: Cell = False) -> Advice:
        """What to enlarge to bring γz and FAVt down to the target. `drift` brings that within limits too."""
        with self._working():
            with_drift = keyword_argument(drift, "drift", YES_NO)
            return advise(self.analysis, number_argument(target, "target", above=1), with_drift)

    def alternatives(self) -> Alternatives:
        """γz with columns turned, and with the next class of concrete."""
        with self._working():
            return alternatives(self.analysis)

    def what_if(self) -> tuple[WhatIf, ...]:
        """γz as it is, and then with each modelling choice changed alone."""
        with self._working():
            return what_if(self.analysis)

    def reconcile(
        self,
        table: Cells | str | os.PathLike[str],
        vertical_factor: Cell = None,
        gamma_f3: Cell = None,
        sheet: str | None = None,
    ) -> tuple[Reconciled, ...]:
        """Each direction of another program's result beside the model's: TQS's listing, or a floor table.

        `table` is rows of cells, a file's path, or a file's whole text. `sheet` picks one of a workbook's.
        """
        with self._working():
            with located("table"):
                if isinstance(table, str | os.PathLike):
                    reported = read_reported_sheets(_sheets(table, sheet), vertical_factor, gamma_f3)
                else:
                    reported = read_reported(table, vertical_factor, gamma_f3)
            return reconcile(self.analysis, reported)

    def sweep(self, parameter: Cell, values: Iterable[Cell]) -> tuple[Variant, ...]:
        """γz, λ, α, drift and concrete volume of `with_value` for each value in turn."""
        values = list(islice(values, limits.SWEEP_VALUES + 1))
        with self._working():
            if not 0 < len(values) <= limits.SWEEP_VALUES:
                raise InputError(
                    Problem(Message("takes from 1 to {limit} values", limit=limits.SWEEP_VALUES), "values")
                )
            return tuple(variant(self.with_value(parameter, value).analysis, value) for value in values)


def _sheets(source: str | os.PathLike[str], sheet: str | None) -> list[Sheet]:
    """Those that may hold another program's result. Text of several lines is no path."""
    if isinstance(source, str) and ("\n" in source or "\r" in source):
        return [Sheet("", read_csv(io.BytesIO(source.encode(errors="replace"))))]
    sheets = read_file(source, sheet)
    return [each for each in sheets if not looks_like_model(each.cells)] or sheets or [Sheet("", [])]


def read_model(source: Cells | str | os.PathLike[str], sheet: str | None = None) -> Model:
    """From rows of cells, or from the path of an .xlsx, .xlsm or .csv file."""
    if not isinstance(source, str | os.PathLike):
        return Model(source)
    sheets = read_file(source, sheet)
    models = [each for each in sheets if looks_like_model(each.cells)] if len(sheets) > 1 else sheets
    if len(models) != 1:
        raise InputError(
            Message("the workbook has {count} model sheets: name the one to read", count=len(models))
        )
    return Model(models[0].cells)
