import QtQuick
import ".."
import "../.."

// What stands where there is nothing to show.
Item {
    id: empty

    property alias glyph: icon.glyph
    property alias text: label.text

    Column {
        anchors.verticalCenter: parent.verticalCenter
        spacing: Dense.gap
        width: parent.width

        Rectangle {
            anchors.horizontalCenter: parent.horizontalCenter
            color: Theme.paper
            height: Dense.px(72)
            radius: height / 2
            visible: empty.height > Dense.px(150)
            width: height

            Glyph {
                id: icon

                anchors.centerIn: parent
                color: Theme.outline
                size: Dense.px(36)
            }
        }

        Copy {
            id: label

            color: Theme.muted
            horizontalAlignment: Text.AlignHCenter
            leftPadding: Dense.padding
            rightPadding: Dense.padding
            width: parent.width
        }
    }
}
