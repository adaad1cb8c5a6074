import QtQuick
import ".."

// An icon in a disc.
Rectangle {
    id: badge

    property alias name: icon.name
    property alias ink: icon.color
    property int size: Theme.px(80)

    border.color: ink
    border.width: Theme.highContrast ? Theme.stroke : 0
    color: Theme.accentTint
    implicitHeight: size
    implicitWidth: size
    radius: size / 2

    Icon {
        id: icon

        anchors.centerIn: parent
        color: Theme.accent
        size: badge.size * 0.56
    }
}
