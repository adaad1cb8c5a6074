import QtQuick
import "../controls"

Page {
    id: page

    readonly property bool wantsPin: kiosk.session.screen === "pin"
    readonly property bool busy: kiosk.sign_in.busy

    art: wantsPin ? "pin" : "card"
    heading: wantsPin ? qsTr("Enter your PIN") : qsTr("Scan your card")
    hint: qsTr("Type it on the keypad, then press Enter.")
    instruction: wantsPin ? qsTr("Keep it to yourself.") : qsTr("Or type the number that is on it.")
    pinned: kiosk.sign_in.warning

    onAccepted: kiosk.sign_in.submit()
    onDismissed: kiosk.sign_in.cancel()

    Typing {
        enabled: !page.busy
        kiosk: page.kiosk
        placeholder: page.busy ? qsTr("One moment…") : page.wantsPin ? qsTr("PIN") : qsTr("Card number")
    }

    actions: [
        BackButton {
            onClicked: page.dismissed()
        },
        Button {
            enabled: !page.busy && page.kiosk.typing.shown !== ""
            iconName: "check"
            kind: "primary"
            objectName: "submit"
            text: qsTr("Continue")

            onClicked: page.accepted()
        }
    ]
}
