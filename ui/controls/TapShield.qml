import QtQuick
import ".."
import "../focus.js" as Focus

// The second half of a double tap, or of a double Enter, must not press what has just appeared.
Item {
    id: shield

    property Surface surface
    // Whether things have changed since the last touch or key.
    property bool raised: false
    // The last touch and the button that it was on, unless a key has followed it.
    property var touch: null
    property string lastKey
    property Item lastStop

    function raise(): void {
        raised = touch !== null || lastKey !== "";
        if (raised)
            moment.restart();
    }

    function forget(): void {
        raised = false;
        touch = null;
        lastKey = "";
    }

    // Takes note of a key, and says whether it must be ignored. `stop` has the focus.
    function stops(key: string, stop: Item): bool {
        if (key === lastKey && ["choose", "back"].includes(key) && moment.running && (raised || stop !== lastStop))
            return true;
        forget();
        lastKey = key;
        lastStop = stop;
        moment.restart();
        return false;
    }

    function areaAt(point: point): var {
        const button = surface ? Focus.buttonAt(surface, mapToItem(surface, point)) : null;
        return button ? mapFromItem(button, 0, 0, button.width, button.height) : null;
    }

    PointHandler {
        onActiveChanged: {
            if (cover.visible && cover.contains(cover.mapFromItem(shield, point.position)))
                return;
            if (active) {
                const at = Qt.point(point.position.x, point.position.y);
                shield.forget();
                shield.touch = {
                    area: shield.areaAt(at) ?? Qt.rect(at.x - Theme.target, at.y - Theme.target, 2 * Theme.target, 2 * Theme.target),
                    point: at
                };
            }
            moment.restart();
        }
    }

    // A page may also change within itself, as when the keypad gives way to the keyboard.
    Connections {
        function onAfterAnimating(): void {
            const now = shield.areaAt(shield.touch.point);
            if (now && String(now) !== String(shield.touch.area))
                shield.raise();
        }

        enabled: moment.running && !shield.raised && shield.touch !== null
        target: shield.Window.window
    }

    Timer {
        id: moment

        interval: shield.surface?.guardMs ?? 0
        objectName: "doubleTap"

        onTriggered: shield.raised = false
    }

    MouseArea {
        id: cover

        height: shield.touch?.area.height ?? 0
        objectName: "tapShield"
        visible: shield.raised && shield.touch !== null
        width: shield.touch?.area.width ?? 0
        x: shield.touch?.area.x ?? 0
        y: shield.touch?.area.y ?? 0
    }
}
