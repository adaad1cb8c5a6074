import QtQuick
import "../controls"

Page {
    id: page

    art: "mail"
    heading: qsTr("Your email address")
    hint: qsTr("Press plus for more choices.")
    instruction: qsTr("We use it for this receipt only.")
    showsOffline: false

    onAccepted: kiosk.summary.submit_address()
    onDismissed: kiosk.go("summary")

    Typing {
        kiosk: page.kiosk
        placeholder: qsTr("name@example.org")
    }

    actions: [
        BackButton {
            onClicked: page.dismissed()
        },
        Button {
            enabled: !page.kiosk.summary.sending && page.kiosk.typing.shown !== ""
            iconName: "mail"
            kind: "primary"
            objectName: "submit"
            text: qsTr("Send")

            onClicked: page.accepted()
        }
    ]
}
