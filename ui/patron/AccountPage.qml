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
    readonly property string whereToPay: tab === "fees" && account.payment.only_at_desk ? ` ${qsTr("Please pay at the desk.")}` : ""

    art: "account"
    heading: kiosk.menu.labels.account.text
    hint: qsTr("Press Enter to finish. Press plus for more choices.")
    instruction: owed ? qsTr("You owe %1.").arg(owed) + whereToPay : account.payment.known ? qsTr("You have nothing to pay.") : ""
    share: Theme.portrait ? 0.28 : Theme.largeText ? 0.3 : 0.35

    onAccepted: kiosk.summary.finish()
    onDismissed: kiosk.menu.open("borrow")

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

    function counted(name: string, count: int): string {
        return Theme.largeText ? name : `${name} (${count})`;
    }

    // A button whose own tab is missing goes on every other.
    function standsFor(name: string): bool {
        return tab === name || !account.tabs.includes(name);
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
                text: page.counted(qsTr("Loans"), page.account.loans.count)
            }

            Tab {
                iconName: Theme.largeText ? "" : "hold"
                name: "holds"
                text: page.counted(qsTr("Holds"), page.account.holds.count)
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
                    loans: qsTr("You have no loans."),
                    holds: qsTr("You have no holds."),
                    fees: page.instruction
                })[page.tab]
            model: ({
                    loans: page.account.loans.rows,
                    holds: page.account.holds.rows,
                    fees: page.account.payment.rows
                })[page.tab]

            onActed: (key, action) => page.tab === "loans" ? page.account.loans.renew(key) : page.account.holds.act(key, action)
        }
    }

    actions: [
        PlaceButton {
            id: borrow

            menu: page.kiosk.menu
            name: "borrow"
        },
        PlaceButton {
            // Otherwise it is on the Borrow screen, and this row is long enough.
            belongs: !borrow.visible
            menu: page.kiosk.menu
            name: "return"
        },
        Offered {
            belongs: page.tab === "loans" && page.account.loans.count > 0 && !page.account.loans.renews_by_scan
            enabled: page.account.loans.can_renew_all
            name: "renewAll"
            offered: page.account.loans.can_renew
            picture: "renew"
            text: qsTr("Renew all")

            onClicked: page.account.loans.renew_all()
        },
        Offered {
            belongs: page.standsFor("loans") && (page.account.loans.renews_by_scan || page.tab !== "loans")
            name: "renewByScan"
            offered: page.account.loans.can_renew
            picture: "barcode"
            text: qsTr("Scan to renew")

            onClicked: page.kiosk.menu.open("renew")
        },
        Offered {
            belongs: page.standsFor("holds")
            name: "placeHold"
            offered: page.account.holds.can_place
            picture: "barcode"
            text: qsTr("Place a hold")

            onClicked: page.kiosk.menu.open("hold")
        },
        Offered {
            enabled: !page.account.is_printing
            name: "print"
            offered: page.account.can_print
            picture: "print"
            spokenAs: qsTr("Print my account")
            text: qsTr("Print")

            onClicked: page.account.print_account()
        },
        Offered {
            id: pay

            belongs: page.tab === "fees"
            kind: "primary"
            name: "pay"
            offered: page.account.payment.can_pay
            picture: "card"
            text: qsTr("Pay")

            onClicked: page.account.payment.begin()
        },
        FinishButton {
            kind: pay.visible ? "plain" : "primary"
            summary: page.kiosk.summary
        }
    ]
}
