import QtQuick
import QtQuick.Layouts
import ".."
import "../.."
import "../../controls"

// A button. The shortcut that it shows works whenever the button itself would.
Pressable {
    id: command

    property string glyph
    // As `StaffKeys` writes it, such as "F6" or "Alt+Y".
    property string shortcut
    // Off where there is no room for it.
    property bool showsShortcut: true
    property bool iconOnly: false
    // A count beside the text, unless it is zero.
    property int badge: 0
    property bool leftAligned: false
    property color foreground: ink

    Accessible.description: shortcut
    horizontalPadding: Dense.px(12)
    implicitHeight: Dense.target
    implicitWidth: Math.max(implicitHeight, Math.ceil(row.implicitWidth) + leftPadding + rightPadding)
    radius: Dense.px(10)

    contentItem: Item {
        RowLayout {
            id: row

            anchors.centerIn: parent
            spacing: Dense.px(8)
            width: command.leftAligned ? parent.width : Math.min(parent.width, implicitWidth)

            Glyph {
                color: command.foreground
                glyph: command.glyph
            }

            Copy {
                Accessible.ignored: true
                color: command.foreground
                font.bold: true
                oneLine: true
                text: command.text
                visible: !command.iconOnly
            }

            Tag {
                color: Theme.sun
                ink: Theme.ink
                radius: height / 2
                text: command.badge > 999 ? "999+" : command.badge || ""
            }

            Tag {
                border.color: Qt.alpha(command.foreground, 0.35)
                ink: command.foreground
                text: command.showsShortcut ? command.shortcut : ""
            }
        }
    }

    Keys.onEnterPressed: click()
    Keys.onReturnPressed: click()
}
