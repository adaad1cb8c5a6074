import QtQuick
import QtQuick.Layouts
import ".."

// A setting that is on or off. The knob moves and shows a tick, so colour is not the only sign.
Pressable {
    id: control

    property string iconName
    property bool isOn

    Accessible.checkable: true
    Accessible.checked: isOn
    Accessible.role: Accessible.CheckBox
    horizontalPadding: Theme.padding
    verticalPadding: Theme.px(Theme.largeText ? 8 : 20)

    contentItem: RowLayout {
        spacing: Theme.px(22)

        Icon {
            color: Theme.accent
            name: control.iconName
        }

        Label {
            Accessible.ignored: true
            Layout.fillWidth: true
            font.bold: true
            text: control.text
        }

        Rectangle {
            id: track

            border.color: control.isOn ? Theme.accent : Theme.outline
            border.width: Theme.stroke
            color: control.isOn ? Theme.accent : Theme.shade
            implicitHeight: Theme.px(60)
            implicitWidth: Theme.px(108)
            radius: height / 2

            Badge {
                anchors.left: parent.left
                anchors.leftMargin: y + (control.isOn ? track.width - track.height : 0)
                color: control.isOn ? Theme.accentInk : Theme.outline
                name: control.isOn ? "check" : ""
                size: track.height - 2 * y
                y: Theme.px(7)
            }
        }
    }
}
