pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

Page {
    id: page

    readonly property Account account: kiosk.account
    readonly property string tab: account.tab
    readonly property string owed: account.payment.owed
    readonly property string unknown: kiosk.session.offline ? qsTr("This cannot be shown just now.") : qsTr("This cannot be shown here.")
    readonly property string whereToPay: tab === "fees" && account.payment.only_at_desk ? ` ${qsTr("Please pay at the desk.")}` : ""

    art: "account"
    heading: qsTr("My account")
    hint: qsTr("Press Enter to finish. Press plus for more choices.")
    instruction: owed ? qsTr("You owe %1.").arg(owed) + whereToPay : account.payment.known ? qsTr("You have nothing to pay.") : ""
    share: Theme.portrait ? 0.28 : Theme.largeText ? 0.25 : 0.35

    onAccepted: kiosk.summary.finish()
    onDismissed: if (account.can_borrow)
        kiosk.go("borrow")

    component Tab: Button {
        required property string name

        Accessible.checkable: true
        Accessible.checked: selected
        Accessible.role: Accessible.PageTab
        horizontalPadding: Theme.px(16)
        kind: "quiet"
        minimumHeight: Theme.target
        objectName: "tab:" + name
        radius: height / 2
        selected: page.tab === name
        textSize: Theme.largeText ? Theme.smallSize : Theme.bodySize
        visible: page.account.tabs.includes(name)

        onClicked: {
            page.account.tab = name;
            page.kiosk.session.clear_notice();
            page.kiosk.access.say(list.count ? text : list.emptyText);
        }
    }

    function counted(name: string, known: bool, count: int): string {
        return known && !Theme.largeText ? `${name} (${count})` : name;
    }

    ColumnLayout {
        anchors.fill: parent
        spacing: Theme.gap

        ButtonRow {
            Layout.fillWidth: true
            Layout.preferredWidth: 0
            spacing: Theme.px(12)

            Tab {
                iconName: Theme.largeText ? "" : "book"
                name: "loans"
                text: page.counted(qsTr("Loans"), page.account.loans.known, page.account.loans.count)
            }

            Tab {
                iconName: Theme.largeText ? "" : "hold"
                name: "holds"
                text: page.counted(qsTr("Holds"), page.account.holds.known, page.account.holds.count)
            }

            Tab {
                iconName: Theme.largeText ? "" : "coins"
                name: "fees"
                text: qsTr("Fees")
            }
        }

        RowList {
            id: list

            Layout.fillHeight: true
            Layout.fillWidth: true
            emptyIcon: ({
                    loans: "book",
                    holds: "hold",
                    fees: "coins"
                })[page.tab]
            emptyText: ({
                    loans: page.account.loans.known ? qsTr("You have no loans.") : page.unknown,
                    holds: page.account.holds.known ? qsTr("You have no holds.") : page.unknown,
                    fees: page.instruction || page.unknown
                })[page.tab]
            model: ({
                    loans: page.account.loans.rows,
                    holds: page.account.holds.rows,
                    fees: page.account.payment.rows
                })[page.tab]

            onActed: (key, action) => page.tab === "loans" ? page.account.loans.renew(key) : page.account.holds.act(key, action)
        }
    }

    component Action: Button {
        // Large text leaves room for words or for icons, not for both.
        property string picture

        iconName: Theme.largeText ? "" : picture
    }

    actions: [
        Action {
            objectName: "borrow"
            picture: "borrow"
            text: qsTr("Borrow")
            visible: page.account.can_borrow

            onClicked: page.kiosk.go("borrow")
        },
        Action {
            // It stays in its place, or a double tap would land on Finish.
            enabled: page.account.loans.can_renew_all
            objectName: "renewAll"
            picture: "renew"
            text: qsTr("Renew all")
            visible: page.tab === "loans" && page.account.loans.can_renew && page.account.loans.count > 0 && !page.account.loans.renews_by_scan

            onClicked: page.account.loans.renew_all()
        },
        Action {
            objectName: "renewByScan"
            picture: "barcode"
            text: qsTr("Scan to renew")
            visible: page.tab === "loans" && page.account.loans.can_renew && page.account.loans.renews_by_scan

            onClicked: page.kiosk.go("renew")
        },
        Action {
            objectName: "placeHold"
            picture: "barcode"
            text: qsTr("Place a hold")
            visible: page.tab === "holds" && page.account.holds.can_place

            onClicked: page.kiosk.go("hold")
        },
        Action {
            id: pay

            kind: "primary"
            objectName: "pay"
            picture: "card"
            text: qsTr("Pay")
            visible: page.tab === "fees" && page.account.payment.can_pay

            onClicked: page.account.payment.begin()
        },
        FinishButton {
            kind: pay.visible ? "plain" : "primary"
            summary: page.kiosk.summary
        }
    ]
}
