import QtQuick
import ".."

// The second half of a double tap must not press whatever has just appeared under the finger.
Item {
    function raise(): void {
        if (moment.running)
            cover.visible = true;
    }

    PointHandler {
        onActiveChanged: {
            if (active && !cover.contains(cover.mapFromItem(parent, point.position)))
                cover.visible = false;
            if (active && !cover.visible) {
                cover.x = point.position.x - cover.width / 2;
                cover.y = point.position.y - cover.height / 2;
            }
            if (!cover.visible)
                moment.restart();
        }
    }

    Timer {
        id: moment

        interval: 400
        objectName: "doubleTap"

        onTriggered: cover.visible = false
    }

    MouseArea {
        id: cover

        height: Theme.target
        objectName: "tapShield"
        visible: false
        width: Theme.target
    }
}
