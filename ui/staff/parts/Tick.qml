import QtQuick
import QtQuick.Layouts
import ".."
import "../.."

// A check box, or with `sliding`, a switch. It shows `on`, and leaves changing it to its owner.
Command {
    id: tick

    property bool on: false
    property bool sliding: false

    Accessible.checkable: true
    Accessible.checked: on
    Accessible.role: Accessible.CheckBox
    horizontalPadding: 0
    implicitWidth: iconOnly ? Dense.px(40) : box.width + Dense.gap + Math.ceil(label.implicitWidth) + (key.text ? Dense.gap + key.implicitWidth : 0)

    background: Item {}
    contentItem: RowLayout {
        spacing: Dense.gap

        Rectangle {
            id: box

            Layout.alignment: Qt.AlignCenter
            border.color: tick.on ? Theme.accent : Theme.outline
            border.width: Dense.px(1.5)
            color: tick.on ? Theme.accent : Theme.card
            implicitHeight: Dense.px(tick.sliding ? 28 : 20)
            implicitWidth: Dense.px(tick.sliding ? 50 : 20)
            radius: tick.sliding ? height / 2 : Dense.px(5)

            Rectangle {
                anchors.verticalCenter: parent.verticalCenter
                color: tick.on ? Theme.card : Theme.outline
                height: Dense.px(20)
                radius: height / 2
                visible: tick.sliding
                width: height
                x: tick.on ? box.width - width - Dense.px(4) : Dense.px(4)
            }

            Glyph {
                anchors.centerIn: parent
                color: Theme.accentInk
                glyph: tick.on && !tick.sliding ? "check" : ""
                size: Dense.px(15)
            }
        }

        Copy {
            id: label

            Accessible.ignored: true
            font.bold: tick.sliding
            text: tick.text
            visible: !tick.iconOnly
        }

        Tag {
            id: key

            border.color: Qt.alpha(Theme.ink, 0.35)
            text: tick.showsShortcut ? tick.shortcut : ""
        }
    }
}
