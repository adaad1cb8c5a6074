pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

View {
    id: page

    readonly property StaffDesk desk: staff.desk
    readonly property bool returning: desk.mode === "checkin"
    readonly property var question: desk.transactions.question

    function answer(yes: bool): void {
        desk.transactions.answer(yes);
        if (question.count > 0)
            unread.start();
    }

    hint: "Scan or type a barcode at any time. A new card starts the next patron."

    // Wherever the focus is, a barcode that is typed must not be lost, nor its Enter press a button.
    Keys.onPressed: event => {
        if (/^[0-9a-z]$/i.test(event.text)) {
            barcode.take();
            barcode.text = event.text;
        }
    }
    onFronted: barcode.take()

    Connections {
        function onCleared(): void {
            barcode.clear();
            barcode.take();
        }

        target: page.desk
    }

    Connections {
        function onAdded(): void {
            log.currentIndex = 0;
            log.positionViewAtBeginning();
        }

        target: page.desk.transactions
    }

    // The second half of a double tap must not answer the next question.
    Timer {
        id: unread

        interval: 500
    }

    GridLayout {
        anchors.fill: parent
        columnSpacing: Dense.padding
        columns: Theme.portrait ? 1 : 2
        rowSpacing: Dense.padding

        ColumnLayout {
            Layout.preferredHeight: 1
            Layout.preferredWidth: 58
            spacing: Dense.gap

            RowLayout {
                Layout.fillHeight: false
                spacing: Dense.px(6)

                Repeater {
                    model: [["checkout", "Check out", "borrow"], ["checkin", "Check in", "return"], ["renew", "Renew", "renew"]]

                    Choice {
                        required property var modelData
                        required property int index

                        Layout.preferredWidth: 1
                        focusPolicy: Qt.NoFocus
                        glyph: modelData[2]
                        objectName: "mode:" + modelData[0]
                        selected: page.desk.mode === modelData[0]
                        shortcut: `F${index + 6}`
                        text: modelData[1]
                        visible: modelData[0] !== "renew" || page.desk.can_renew

                        onClicked: {
                            page.desk.set_mode(modelData[0]);
                            barcode.take();
                        }
                    }
                }
            }

            RowLayout {
                Layout.fillHeight: false
                spacing: Dense.px(6)

                Input {
                    id: barcode

                    glyph: "barcode"
                    large: true
                    objectName: "barcode"
                    placeholder: page.returning ? "Item to check in" : !page.desk.account.name ? "Patron's card" : page.desk.mode === "renew" ? "Item to renew" : "Item to check out"

                    Keys.onDownPressed: patron.focusList()
                    onAccepted: page.desk.enter(text)
                }

                Command {
                    Layout.fillHeight: true
                    enabled: page.desk.mode !== "renew"
                    glyph: "calendar"
                    objectName: "date"
                    shortcut: "Alt+D"
                    text: page.returning ? "Back-date" : "Due date"

                    onClicked: page.desk.choose_date()
                }
            }

            Note {
                glyph: "calendar"
                objectName: "dated"
                text: !page.desk.dated ? "" : page.returning ? `Check-ins count as made on ${page.desk.dated}.${page.desk.back_dates ? "" : " This library system ignores that, so Tasks will list fines to waive."}` : `This patron's loans are due ${page.desk.dated}.`
                tone: "warn"
            }

            Card {
                border.color: Theme.toneInk("warn")
                color: Theme.toneFill("warn")
                inset: Dense.px(12)
                objectName: "question"
                visible: page.question.count > 0

                ColumnLayout {
                    spacing: 0

                    Copy {
                        font.bold: true
                        oneLine: true
                        text: page.question.title
                    }

                    Copy {
                        text: page.question.text
                    }
                }

                RowLayout {
                    spacing: Dense.gap

                    Aside {
                        oneLine: true
                        text: page.question.patron
                    }

                    Aside {
                        Layout.fillWidth: false
                        text: `${page.question.count - 1} more`
                        visible: page.question.count > 1
                    }

                    Command {
                        enabled: !unread.running
                        objectName: "no"
                        shortcut: "Alt+N"
                        text: "No"

                        onClicked: page.answer(false)
                    }

                    Command {
                        enabled: !unread.running
                        kind: "primary"
                        objectName: "yes"
                        shortcut: "Alt+Y"
                        text: page.question.yes

                        onClicked: page.answer(true)
                    }
                }
            }

            Card {
                Layout.fillHeight: true
                inset: Dense.px(6)

                ScrollingList {
                    id: log

                    emptyGlyph: "barcode"
                    emptyText: "What you check out, check in and renew is listed here, newest first."
                    loud: true
                    model: page.desk.transactions.rows
                    objectName: "transactions"

                    onActed: key => page.desk.transactions.print_slip(key)
                }
            }
        }

        PatronCard {
            id: patron

            Layout.fillHeight: true
            Layout.preferredHeight: 1
            Layout.preferredWidth: 42
            desk: page.desk
        }
    }
}
