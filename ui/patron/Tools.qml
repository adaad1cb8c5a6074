pragma ComponentBehavior: Bound

import QtQuick
import Kiosk
import ".."
import "../controls"

// Language, access, help and the staff's door: low on every screen, and always in the same place.
Item {
    id: tools

    required property Kiosk kiosk
    property bool offersLanguage
    property bool offersStaff
    readonly property bool offersHelp: kiosk.help.is_offered
    readonly property int spacing: Theme.px(12)
    // A narrow panel has height to spare, unless large text needs it.
    readonly property bool helpAbove: offersHelp && !Theme.portrait && !Theme.largeText
    readonly property real room: width - (offersStaff ? staff.width : 0)
    readonly property real helpWidth: Math.ceil(Math.max(toCall.advanceWidth, called.advanceWidth)) + Theme.iconSize + Theme.px(56)
    // Where the names do not fit, the icons stand alone. Help is the last to lose its name.
    readonly property bool roomy: room >= names.advanceWidth + Theme.px(offersLanguage ? 204 : 96) + (offersHelp && !helpAbove ? helpWidth + spacing : 0)
    readonly property bool namesHelp: helpAbove || roomy || room >= helpWidth + Theme.px(offersLanguage ? 264 : 132)

    height: Theme.target + (helpAbove ? Theme.target + spacing : 0)

    TextMetrics {
        id: names

        font.bold: true
        font.family: Theme.typeface
        font.pixelSize: Theme.smallSize
        text: (tools.offersLanguage ? language.text : "") + access.text
    }

    TextMetrics {
        id: toCall

        font: names.font
        text: qsTr("Call for help")
    }

    TextMetrics {
        id: called

        font: names.font
        text: qsTr("Staff called")
    }

    component Tool: Button {
        height: Theme.target
        horizontalPadding: Theme.px(iconOnly ? 12 : 18)
        iconOnly: !tools.roomy
        minimumHeight: Theme.target
        radius: height / 2
        textSize: Theme.smallSize
        verticalPadding: 0
        width: iconOnly ? Theme.px(120) : implicitWidth
    }

    Row {
        id: row

        anchors.bottom: parent.bottom
        anchors.left: parent.left
        spacing: tools.spacing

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

    Tool {
        id: help

        anchors.left: parent.left
        anchors.leftMargin: tools.helpAbove ? 0 : row.width + tools.spacing
        iconName: selected && !iconOnly ? "check" : "bell"
        iconOnly: !tools.namesHelp
        objectName: "help"
        selected: tools.kiosk.help.stage === "called"
        text: selected ? called.text : toCall.text
        visible: tools.offersHelp
        width: iconOnly ? Theme.px(120) : tools.helpWidth

        onClicked: tools.kiosk.help.call()

        // Filled, it has the colour of the panel behind it.
        Rectangle {
            anchors.fill: parent
            border.color: Theme.sun
            border.width: Theme.px(4)
            color: "transparent"
            radius: help.radius
            visible: help.selected
        }
    }

    Pressable {
        id: staff

        anchors.bottom: parent.bottom
        anchors.right: parent.right
        background: null
        height: Theme.target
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
