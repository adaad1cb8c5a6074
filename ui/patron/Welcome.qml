import QtQuick
import ".."
import "../controls"

Page {
    id: page

    readonly property bool canSignIn: kiosk.session.can_sign_in

    art: canSignIn ? "card" : "return"
    heading: qsTr("Welcome")
    hint: canSignIn ? qsTr("Or type its number and press Enter. Press plus for more choices.") : qsTr("Press Enter to return items.")
    instruction: canSignIn ? qsTr("Scan your library card to begin.") : qsTr("Only returns are possible just now.")
    // The languages are on the page itself, unless large text has pushed them out of sight.
    offersLanguage: Theme.largeText
    offersStaff: true
    share: Theme.portrait ? 0.5 : 0.47

    onAccepted: canSignIn ? kiosk.sign_in.begin("borrow") : kiosk.go("return")

    Scroller {
        anchors.fill: parent
        spacing: Theme.px(24)

        Tile {
            detail: Theme.largeText ? "" : qsTr("Take books and more home")
            iconName: "borrow"
            kind: "primary"
            objectName: "borrow"
            text: qsTr("Borrow")
            visible: page.canSignIn

            onClicked: page.kiosk.sign_in.begin("borrow")
        }

        Tile {
            detail: Theme.largeText ? "" : qsTr("No card needed")
            iconName: "return"
            kind: page.canSignIn ? "plain" : "primary"
            objectName: "return"
            text: qsTr("Return")

            onClicked: page.kiosk.go("return")
        }

        Tile {
            detail: Theme.largeText ? "" : qsTr("Renewals, holds and fees")
            iconName: "person"
            objectName: "account"
            text: qsTr("My account")
            visible: page.kiosk.account.is_offered

            onClicked: page.kiosk.sign_in.begin("account")
        }
    }

    actions: Languages {
        access: page.kiosk.access
        visible: !Theme.largeText && access.languages.length > 1
        width: parent.width
    }
}
