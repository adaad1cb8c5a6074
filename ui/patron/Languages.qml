pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

// Each language under its own name, in an order that no choice changes.
ButtonRow {
    id: languages

    required property Accessibility access

    Layout.fillWidth: true
    Layout.preferredWidth: 0
    LayoutMirroring.childrenInherit: true
    LayoutMirroring.enabled: false
    spacing: Theme.px(12)

    Repeater {
        model: languages.access.languages

        Button {
            required property var modelData

            Accessible.checkable: true
            Accessible.checked: selected
            horizontalPadding: Theme.px(18)
            kind: "quiet"
            minimumHeight: Theme.target
            objectName: "language:" + modelData.code
            radius: height / 2
            selected: languages.access.language === modelData.code
            text: modelData.name
            textSize: Theme.smallSize

            onClicked: {
                languages.access.choose_language(modelData.code);
                languages.access.dialog = "";
            }
        }
    }
}
