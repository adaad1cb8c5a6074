import QtQuick
import QtQuick.Templates as T
import ".."
import "../.."

// Shows that there is more, and can be dragged.
T.ScrollBar {
    id: bar

    // What the content must leave free.
    readonly property int room: visible ? implicitWidth : 0

    implicitWidth: Dense.px(12)
    leftPadding: Dense.px(6)
    minimumSize: 0.08
    visible: size < 0.999

    contentItem: Rectangle {
        color: bar.pressed ? Theme.accent : "#b9ae98"
        radius: width / 2
    }
}
