pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

Dialog {
    id: dialog

    required property Kiosk kiosk
    readonly property Access access: kiosk.access

    heading: qsTr("Accessibility")
    iconName: "access"
    objectName: "accessDialog"

    onAccepted: dismissed()
    onDismissed: access.dialog = ""
    onTouchedOutside: dismissed()

    component Option: Button {
        Accessible.checkable: true
        Accessible.checked: selected
        Accessible.role: Accessible.CheckBox
        Layout.fillWidth: true

        onSelectedChanged: if (activeFocus)
            dialog.access.say(`${Accessible.name}. ${selected ? qsTr("On") : qsTr("Off")}`)
    }

    component Switch: Option {
        property string picture

        iconName: selected ? "check" : picture
    }

    RowLayout {
        spacing: Theme.gap

        Repeater {
            model: [100, 150, 200]

            Option {
                required property int modelData

                Accessible.name: qsTr("Text size %1").arg(text)
                Layout.fillHeight: true
                Layout.preferredWidth: 1
                horizontalPadding: Theme.px(12)
                iconName: selected ? "check" : "text"
                objectName: "text:" + modelData
                selected: dialog.access.text_percent === modelData
                text: `${modelData}%`
                textSize: Theme.px(30 * modelData / 100)

                onClicked: dialog.access.text_percent = modelData
            }
        }
    }

    Switch {
        objectName: "contrast"
        picture: "contrast"
        selected: dialog.access.high_contrast
        text: qsTr("High contrast")

        onClicked: dialog.access.high_contrast = !selected
    }

    Switch {
        objectName: "reach"
        picture: "reach"
        selected: dialog.access.reach
        text: qsTr("Lower the buttons")

        onClicked: dialog.access.reach = !selected
    }

    Switch {
        objectName: "speech"
        picture: "speech"
        selected: dialog.access.speech
        text: qsTr("Read aloud")
        visible: dialog.access.can_speak

        onClicked: dialog.access.switch_speech(!selected)
    }

    actions: Button {
        iconName: "check"
        kind: "primary"
        objectName: "close"
        text: qsTr("Done")

        onClicked: dialog.dismissed()
    }
}
