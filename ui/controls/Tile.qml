import QtQuick
import QtQuick.Layouts
import ".."

// A big choice: a picture, a name and a line that explains it.
Pressable {
    id: tile

    property string iconName
    property string detail
    property string endIcon: "next"

    Accessible.description: detail
    Layout.fillWidth: true
    horizontalPadding: Theme.padding
    verticalPadding: Theme.px(Theme.largeText ? 12 : 22)

    contentItem: RowLayout {
        spacing: Theme.padding

        Badge {
            color: tile.filled && !Theme.highContrast ? Theme.sun : Theme.accentTint
            ink: tile.filled && !Theme.highContrast ? Theme.ink : Theme.accent
            name: tile.iconName
            size: Theme.px(Theme.largeText ? 84 : 104)
        }

        ColumnLayout {
            spacing: 0

            Label {
                Accessible.ignored: true
                Layout.fillWidth: true
                color: tile.ink
                font.bold: true
                font.pixelSize: Theme.largeText ? Theme.largeSize : Theme.px(42)
                text: tile.text
            }

            Label {
                Accessible.ignored: true
                Layout.fillWidth: true
                color: tile.filled ? tile.ink : Theme.muted
                font.pixelSize: Theme.smallSize
                text: tile.detail
                visible: text !== ""
            }
        }

        Icon {
            color: tile.filled ? tile.ink : Theme.accent
            name: tile.endIcon
        }
    }
}
