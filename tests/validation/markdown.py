"""The page's tables."""

MISSED = "**no**"


def table(headers, rows):
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def met(condition):
    return "yes" if condition else MISSED


def number(value):
    return f"{value:,.0f}" if abs(value) >= 1e4 else f"{value:.5g}"


def percent(share):
    return f"{share:.2%}"


def figure_table(figures):
    return table(
        ["Figure", "Reference", "Ours", "Difference", "Allowed", "Met"],
        (
            [name, number(reference), number(ours), percent(error), percent(allowed), met(error <= allowed)]
            for name, reference, ours, error, allowed in figures
        ),
    )
