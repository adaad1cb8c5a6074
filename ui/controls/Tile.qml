import QtQuick
import QtQuick.Layouts
import ".."

// A big choice: a picture, a name and a line that explains it.
Pressable {
    id: tile

    property string iconName
    property string detail
    property bool roomy: !Theme.largeText && !Theme.reach

    Accessible.description: detail
    Layout.fillWidth: true
    horizontalPadding: Theme.px(roomy ? 44 : 28)
    radius: Theme.px(36)
    verticalPadding: Theme.px(!roomy ? 16 : Theme.portrait || Theme.unit < 1 ? 30 : 46)

    contentItem: RowLayout {
        spacing: tile.horizontalPadding * 0.8

        Badge {
            color: tile.filled && !Theme.highContrast ? Theme.sun : Theme.accentTint
            ink: tile.filled && !Theme.highContrast ? Theme.ink : Theme.accent
            name: tile.iconName
            size: Theme.px(tile.roomy ? 132 : 96)
        }

        ColumnLayout {
            spacing: 0

            Label {
                Accessible.ignored: true
                Layout.fillWidth: true
                color: tile.ink
                font.bold: true
                font.family: Theme.displayTypeface
                font.pixelSize: Theme.largeText ? Theme.largeSize : Theme.px(tile.roomy ? 60 : 48)
                text: tile.text
            }

            Label {
                Accessible.ignored: true
                Layout.fillWidth: true
                color: tile.filled ? tile.ink : Theme.muted
                font.pixelSize: Theme.bodySize
                text: tile.detail
                visible: text !== ""
            }
        }

        Icon {
            color: tile.filled ? tile.ink : Theme.accent
            name: "next"
        }
    }
}
