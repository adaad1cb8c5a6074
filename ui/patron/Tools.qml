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
    // Where the names do not fit, the icons stand alone.
    readonly property bool roomy: width >= names.advanceWidth + Theme.px(offersLanguage ? 204 : 96) + (offersStaff ? staff.width : 0)

    height: Theme.target

    TextMetrics {
        id: names

        font.bold: true
        font.family: Theme.typeface
        font.pixelSize: Theme.smallSize
        text: (tools.offersLanguage ? language.text : "") + access.text
    }

    component Tool: Button {
        height: tools.height
        horizontalPadding: Theme.px(iconOnly ? 12 : 18)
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
            id: language

            iconName: "globe"
            objectName: "language"
            text: qsTr("Language")
            visible: tools.offersLanguage && tools.kiosk.access.languages.length > 1

            onClicked: tools.kiosk.access.dialog = "language"
        }

        Tool {
            id: access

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

        onClicked: tools.kiosk.staff_mode.open()
    }
}
