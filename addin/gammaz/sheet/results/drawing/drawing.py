"""The drawing that a set of arguments asks for."""

import re
from contextlib import suppress

from gammaz import limits
from gammaz.building.description import FrameLayout
from gammaz.building.loads.combinations import characteristic
from gammaz.building.structure import in_part
from gammaz.errors import InputError, Message
from gammaz.frame.threads import one_thread
from gammaz.i18n.language import refusing_in, say
from gammaz.sheet.cells.arguments import keyword_argument, whole_argument
from gammaz.sheet.cells.numbers import located
from gammaz.sheet.cells.values import Cell, Cells, Rows
from gammaz.sheet.cells.words import Keywords, name_of
from gammaz.sheet.model.cache import Opened, cached_model
from gammaz.sheet.model.lookups import combination_argument, method_argument
from gammaz.sheet.results.drawing.lines import Line, drawing_rows, framed
from gammaz.sheet.results.drawing.plan import plan, storey_index, tower_outlines
from gammaz.sheet.results.drawing.views import Movement, View, displaced_building, frame_view, still_building
from gammaz.sheet.results.frame_rows import SHAPES
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.buckling import global_modes, lowest_modes
from gammaz.stability.studies.periods import periods
from gammaz.stability.studies.response import respond

_VIEWS: Keywords[View] = Keywords(
    {
        "plan": ("plan", "planta"),
        "elevation X": ("elevation X", "elevação X", "X"),
        "elevation Y": ("elevation Y", "elevação Y", "Y"),
        "3D": ("3D", "3D", "perspectiva"),
    }
)
_MODES = Keywords(
    {
        "global": ("global", "global"),
        "buckling": ("buckling", "flambagem"),
        "vibration": ("vibration", "vibração", "period", "período"),
    }
)
_MODE = re.compile(r"(\D*?) ?(-?[\d.,]*)")


def drawing_table(
    cells: Cells, storey: Cell, combination: Cell, method: Cell, view: Cell, mode: Cell
) -> Rows:
    opened, movement = cached_model(cells), None
    is_frame = isinstance(opened.sheet.description.layout, FrameLayout)
    with refusing_in(opened.sheet.language), one_thread():
        chosen = None if view is None else keyword_argument(view, "view", _VIEWS)
        if mode is not None and combination is not None:
            raise InputError(Message("give a combination or a mode, not both"))
        if mode is not None:
            movement = mode_movement(opened.analysis, mode)
        elif combination is not None and (chosen or is_frame):
            analysis = opened.analysis
            response = respond(analysis, combination_argument(analysis, combination), method_argument(method))
            movement = Movement(analysis.structure, response.displacements)
        return drawing_rows(drawing(opened, chosen, storey, movement), opened.sheet.language)


def drawing(
    opened: Opened, view: View | None = None, storey: Cell = None, movement: Movement | None = None
) -> list[Line]:
    """By default a building's plan, or a frame's elevation. What cannot be analysed is still drawn."""
    description, language = opened.sheet.description, opened.sheet.language
    layout, name, scale = description.layout, "", 1.0
    if isinstance(layout, FrameLayout):
        lines, scale = frame_view(layout, view or "elevation X", movement)
    elif (view := view or "plan") == "plan":
        # A mode is largest at the top.
        index = (
            storey_index(layout, storey) if storey is not None else len(layout.storeys) - 1 if movement else 0
        )
        towers = []
        if description.settings.floors == "as drawn":
            with suppress(InputError):
                towers = tower_outlines(layout, opened.analysis.structure, language)
        name, lines = layout.storeys[index].name, plan(layout, index, towers)
        if movement:
            displaced, scale = displaced_building(layout, view, movement, index)
            lines += displaced
    else:
        lines, scale = (
            displaced_building(layout, view, movement, 0) if movement else (still_building(layout, view), 1)
        )
    if movement:
        name = ": ".join(
            filter(None, [name, say(movement.mode, language) if movement.mode else f"× {scale}"])
        )
    return framed(name, lines)


def mode_movement(analysis: Analysis, cell: Cell) -> Movement:
    """From `global`, `buckling 2`, `vibration 3` or the like. A number alone is a global mode."""
    with located("mode"):
        text = name_of(cell)
        words, count = match.groups() if (match := _MODE.fullmatch(text)) else (text, "")
        kind = _MODES.choose(words or "global")
    number = whole_argument(count or 1, "mode", most=limits.MODES)
    if kind == "vibration":
        found = [
            (Message("T = {period:.2f} s", period=each.period), each.shape, each.part, each.displacements)
            for each in periods(analysis, number)
        ]
    else:
        modes = (global_modes if kind == "global" else lowest_modes)(
            analysis, characteristic(analysis.description), number
        )
        found = [
            (Message("λ = {factor:.2f}", factor=each.factor), each.shape, each.part, each.displacements)
            for each in modes
            if each.displacements is not None
        ]
    if len(found) < number:
        raise InputError(Message("the model has {count} such modes", count=len(found)))
    figure, shape, part, displacements = found[-1]
    name = in_part(Message("{place}, {rest}", place=figure, rest=SHAPES[shape]), part)
    # A mode's sense is arbitrary, and would otherwise change with each computer's rounding.
    in_plan = displacements[:, :2].ravel()
    leading = in_plan[(abs(in_plan) >= 0.9 * abs(in_plan).max()).argmax()]
    return Movement(analysis.structure, displacements if leading >= 0 else -displacements, name)
