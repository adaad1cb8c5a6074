import QtQuick
import ".."

// A file of ui/icons, drawn in one colour.
Item {
    id: icon

    property string name
    property color color: Theme.ink
    property int size: Theme.iconSize

    implicitHeight: size
    implicitWidth: size

    Image {
        anchors.centerIn: parent
        mirror: Theme.rightToLeft && (icon.name === "back" || icon.name === "next")
        source: icon.name ? `image://icon/${icon.name}/${String(icon.color).slice(1)}` : ""
        sourceSize: Qt.size(icon.size, icon.size)
    }
}
