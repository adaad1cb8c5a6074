import QtQuick
import "../controls"

// Closed, out of service, or after an error.
Page {
    id: page

    readonly property bool closed: kiosk.session.screen === "closed"
    readonly property bool sorry: kiosk.session.screen === "sorry"

    art: closed ? "closed" : "desk"
    heading: closed ? qsTr("We are closed") : sorry ? qsTr("Sorry, something went wrong") : qsTr("Out of service")
    hint: message.heading
    instruction: closed ? qsTr("See you soon.") : sorry ? qsTr("You have been signed out.") : qsTr("We are sorry for the trouble.")
    offersStaff: !sorry
    share: 0.47
    showsOffline: false

    onAccepted: if (sorry)
        kiosk.sign_out()

    Message {
        id: message

        heading: page.closed ? page.kiosk.availability.reopening : page.sorry ? qsTr("Please ask at the desk about the last thing you did.") : qsTr("Staff at the desk will be glad to help.")
        iconName: page.closed ? "clock" : "person"
    }

    actions: Button {
        iconName: "check"
        kind: "primary"
        objectName: "done"
        text: qsTr("Start again")
        visible: page.sorry

        onClicked: page.accepted()
    }
}
