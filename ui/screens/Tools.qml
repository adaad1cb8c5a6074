pragma ComponentBehavior: Bound

import QtQuick
import Kiosk
import ".."
import "../controls"

// Language, access and the staff's door: low on every screen, and always in the same place.
Item {
    id: tools

    required property Kiosk kiosk
    property bool offersLanguage
    property bool offersStaff
    // Wide enough for both names in every language.
    readonly property bool roomy: width >= (Theme.smallSize * 19 + (offersStaff ? Theme.px(200) : 0))

    height: Theme.target

    component Tool: Button {
        height: tools.height
        horizontalPadding: Theme.px(iconOnly ? 12 : 20)
        iconOnly: !tools.roomy
        minimumHeight: Theme.target
        radius: height / 2
        textSize: Theme.smallSize
        verticalPadding: 0
        width: iconOnly ? Theme.px(120) : implicitWidth
    }

    Row {
        anchors.left: parent.left
        spacing: Theme.px(12)

        Tool {
            iconName: "globe"
            objectName: "language"
            text: qsTr("Language")
            visible: tools.offersLanguage && tools.kiosk.access.languages.length > 1

            onClicked: tools.kiosk.access.dialog = "language"
        }

        Tool {
            iconName: "access"
            objectName: "access"
            text: qsTr("Accessibility")

            onClicked: tools.kiosk.access.dialog = "access"
        }
    }

    Pressable {
        id: staff

        anchors.right: parent.right
        background: null
        height: tools.height
        horizontalPadding: Theme.px(12)
        objectName: "staff"
        text: qsTr("Staff")
        visible: tools.offersStaff

        contentItem: Label {
            Accessible.ignored: true
            color: Theme.portrait ? Theme.muted : Theme.panelInk
            font.pixelSize: Theme.px(24)
            horizontalAlignment: Text.AlignHCenter
            text: staff.text
            verticalAlignment: Text.AlignVCenter
        }

        onClicked: tools.kiosk.staff_door.open()
    }
}
