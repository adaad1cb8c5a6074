import QtQuick
import ".."

// A key's name, or a count.
Rectangle {
    property alias text: label.text
    property alias ink: label.color

    color: "transparent"
    implicitHeight: Dense.px(20)
    implicitWidth: Math.max(implicitHeight, Math.ceil(label.implicitWidth) + Dense.px(10))
    radius: Dense.px(5)
    visible: text !== ""

    Copy {
        id: label

        Accessible.ignored: true
        anchors.centerIn: parent
        font.bold: true
        font.pixelSize: Dense.px(11.5)
    }
}
