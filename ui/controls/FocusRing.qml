import QtQuick
import ".."

// Two rings, dark and light, so that one of them shows on any surface. Drawn inside its parent,
// where no list can clip it.
Rectangle {
    anchors.fill: parent
    border.color: Theme.focusRing
    border.width: Theme.px(6)
    color: "transparent"
    objectName: "focusRing"
    radius: Theme.radius
    visible: parent.activeFocus

    Rectangle {
        anchors.fill: parent
        anchors.margins: parent.border.width
        border.color: Theme.highContrast ? Theme.paper : Theme.sun
        border.width: Theme.px(5)
        color: "transparent"
        radius: parent.radius - anchors.margins
    }
}
