import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

// One task in full: why it is there, a page of its entries, and the answers to it.
Card {
    id: card

    required property StaffTasks tasks
    readonly property var task: tasks.details

    signal opened(int entry)

    function focusEntries(): void {
        if (entries.count > 0)
            entries.forceActiveFocus();
    }

    clip: true
    objectName: "task"

    RowLayout {
        Layout.fillHeight: false
        spacing: Dense.gap

        Title {
            font.pixelSize: Dense.px(20)
            text: card.task.heading ?? ""
        }

        Tag {
            color: Theme.toneFill(card.task.tone ?? "")
            implicitHeight: Dense.px(24)
            ink: Theme.toneInk(card.task.tone ?? "")
            text: card.task.sort ?? ""
        }
    }

    Facts {
        model: card.task.parts ?? []
        stacked: true
    }

    Rectangle {
        Layout.fillWidth: true
        color: Theme.line
        implicitHeight: 1
    }

    RowLayout {
        Layout.fillHeight: false
        spacing: Dense.gap

        Title {
            font.pixelSize: Dense.px(16)
            text: card.task.size ?? ""
        }

        Pager {
            Layout.fillWidth: false
            canGoBack: card.tasks.can.go_back
            canGoOn: card.tasks.can.go_on
            position: card.tasks.position
            visible: canGoBack || canGoOn

            onTurned: pages => card.tasks.turn(pages)
        }
    }

    ScrollingList {
        id: entries

        Layout.leftMargin: -Dense.px(8)
        Layout.rightMargin: -Dense.px(8)
        model: card.tasks.entries
        objectName: "taskEntries"

        onActed: key => card.opened(Number(key))
    }

    RowLayout {
        Layout.fillHeight: false
        spacing: Dense.px(6)

        Act {
            glyph: "print"
            kind: "quiet"
            objectName: "printList"
            shortcut: "Alt+L"
            text: "Print list"

            onClicked: card.tasks.print_list()
        }

        Act {
            glyph: "print"
            kind: "quiet"
            objectName: "printSlips"
            shortcut: "Alt+P"
            text: "Print slips"
            visible: card.tasks.can.print_slips

            onClicked: card.tasks.print_slips()
        }

        Act {
            enabled: card.tasks.can.answer
            objectName: "send"
            shortcut: "Alt+S"
            text: "Send"
            visible: card.tasks.can.send

            onClicked: card.tasks.send()
        }

        Act {
            enabled: card.tasks.can.answer
            objectName: "markDone"
            shortcut: "Alt+M"
            text: "Mark done"

            onClicked: card.tasks.mark_done()
        }
    }

    component Act: Command {
        Layout.fillWidth: true
        Layout.preferredWidth: 1
        horizontalPadding: Dense.px(8)
    }
}
