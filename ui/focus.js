.pragma library

// Qt's own chain leaves a dialog, and follows a list's rows in the order in which they were made.

function stops(item) {
    if (!item.visible || !item.enabled)
        return [];
    const children = Array.from(item.children);
    const isList = item.parent && item.parent.itemAtIndex !== undefined && item.parent.contentItem === item;
    if (isList)
        children.sort((one, other) => one.y - other.y);
    return children.reduce((found, child) => found.concat(stops(child)), item.activeFocusOnTab ? [item] : []);
}

function step(surface, current, direction) {
    const all = stops(surface);
    const place = all.indexOf(current);
    if (place < 0)
        return all[direction > 0 ? 0 : all.length - 1];
    return all[(place + direction + all.length) % all.length];
}

function listOf(item) {
    while (item && item.itemAtIndex === undefined)
        item = item.parent;
    return item;
}

function beyond(surface, list) {
    return step(surface, stops(list).pop(), 1);
}

// A row in large text can be taller than its list. False when there is no more of it to show.
function revealRest(item) {
    const list = listOf(item);
    const hidden = list ? item.mapToItem(list, 0, item.height).y - list.height : 0;
    if (hidden > 1)
        list.contentY += Math.min(hidden, 0.8 * list.height);
    return hidden > 1;
}

function reveal(item) {
    for (let view = item.parent; view; view = view.parent) {
        if (view.contentY === undefined)
            continue;
        const top = item.mapToItem(view.contentItem, 0, 0).y;
        view.contentY = Math.min(top, Math.max(view.contentY, top + item.height - view.height));
    }
}

// `point` is in the item's own coordinates. A button that is disabled counts too.
function buttonAt(item, point) {
    if (!item.visible || (item.clip && !item.contains(point)))
        return null;
    if (item.autoRepeat !== undefined)
        return item.contains(point) ? item : null;
    for (const child of item.children) {
        const button = buttonAt(child, item.mapToItem(child, point));
        if (button)
            return button;
    }
    return null;
}
