import QtQuick
import Kiosk
import "../controls"

Dialog {
    id: dialog

    required property Kiosk kiosk

    heading: qsTr("Language")
    iconName: "globe"
    objectName: "languageDialog"

    onAccepted: dismissed()
    onDismissed: kiosk.access.dialog = ""
    onTouchedOutside: dismissed()

    Languages {
        access: dialog.kiosk.access
    }

    actions: BackButton {
        onClicked: dialog.dismissed()
    }
}
