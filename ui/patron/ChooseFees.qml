import QtQuick
import Kiosk
import ".."
import "../controls"

Page {
    id: page

    readonly property Payment payment: kiosk.account.payment

    art: "pay"
    heading: qsTr("What will you pay?")
    hint: qsTr("Press Enter to pay. Press plus for more choices.")
    instruction: qsTr("You owe %1.").arg(payment.owed)
    share: Theme.largeText ? 0.28 : 0.35

    onAccepted: payment.confirm()
    onDismissed: kiosk.go("account")

    RowList {
        anchors.fill: parent
        emptyIcon: "coins"
        emptyText: qsTr("Pay it all, or choose another amount.")
        model: page.payment.rows

        onActed: key => page.payment.toggle(key)
    }

    actions: [
        BackButton {
            onClicked: page.dismissed()
        },
        Button {
            objectName: "otherAmount"
            text: qsTr("Other amount")

            onClicked: page.payment.choose_amount()
        },
        Button {
            enabled: page.payment.has_amount
            iconName: "card"
            kind: "primary"
            objectName: "submit"
            text: qsTr("Pay %1").arg(page.payment.amount)

            onClicked: page.accepted()
        }
    ]
}
