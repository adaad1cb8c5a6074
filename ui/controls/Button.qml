import QtQuick
import ".."

Pressable {
    id: button

    property string iconName
    // Shows the icon alone; the text is still the accessible name.
    property bool iconOnly: false
    property int textSize: Theme.bodySize
    property int minimumHeight: Theme.buttonHeight

    horizontalPadding: iconOnly ? Theme.px(12) : Theme.padding
    implicitHeight: Math.max(minimumHeight, implicitContentHeight + 2 * verticalPadding)
    verticalPadding: Theme.px(10)

    contentItem: Item {
        id: content

        readonly property int iconRoom: !button.iconName ? 0 : icon.size + (button.iconOnly ? 0 : row.spacing)

        implicitHeight: button.iconOnly ? icon.size : label.implicitHeight
        implicitWidth: iconRoom + Math.ceil(natural.advanceWidth) + (button.iconOnly ? 0 : 2)

        TextMetrics {
            id: natural

            font: label.font
            text: label.text
        }

        Row {
            id: row

            anchors.centerIn: parent
            spacing: Theme.px(14)

            Icon {
                id: icon

                anchors.verticalCenter: parent.verticalCenter
                color: button.filled || !button.enabled ? button.ink : Theme.accent
                name: button.iconName
                visible: name !== ""
            }

            Label {
                id: label

                Accessible.ignored: true
                anchors.verticalCenter: parent.verticalCenter
                color: button.ink
                font.bold: true
                font.pixelSize: button.textSize
                horizontalAlignment: Text.AlignHCenter
                text: button.iconOnly ? "" : button.text
                visible: !button.iconOnly
                width: Math.min(content.implicitWidth, content.width) - content.iconRoom
            }
        }
    }
}
