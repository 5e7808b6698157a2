"""What is wrong with the names on a large plan."""

import numpy as np
import shapely

PIXELS = (952, 1144)


def faults_of_labels(plan):
    labels = [label for own in plan.labels.values() for label in own]
    middles, halves = (
        np.array([each.middle for each in labels]),
        np.array([each.size for each in labels]) / 2.01,
    )
    boxes = shapely.box(*(middles - halves).T, *(middles + halves).T)
    for first, second in shapely.STRtree(boxes).query(boxes, "intersects").T:
        if first < second:
            yield f"{labels[first].text} covers {labels[second].text}"
    solid = shapely.MultiLineString(plan.strokes.get("upright", []))
    window = shapely.box(*plan.window[0], *plan.window[1])
    for label, box in zip(labels, boxes, strict=True):
        if box.intersects(solid) or not window.contains(box):
            yield f"{label.text} lies on a column, or off the plan"


def names_on(plan):
    """Also those that are listed under it."""
    texts = [label.text for own in plan.labels.values() for label in own] + plan.left_out
    return {word for text in texts for word in (text, *text.split())}
