import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

// One entry in full, and what can be done with it or with those that are marked.
Card {
    id: card

    required property StaffReview review
    readonly property var entry: review.details
    readonly property bool present: entry.title !== undefined
    readonly property string several: review.marked.length > 0 ? ` ${review.marked.length}` : ""

    clip: true
    objectName: "entry"

    onEntryChanged: details.contentY = 0

    Empty {
        Layout.fillHeight: true
        Layout.fillWidth: true
        glyph: "list"
        text: "An entry's story, and what to do about it, is shown here."
        visible: !card.present
    }

    Scroll {
        id: details

        activeFocusOnTab: true
        visible: card.present

        Keys.onDownPressed: turn(1)
        Keys.onUpPressed: turn(-1)

        RowLayout {
            Aside {
                oneLine: true
                text: card.entry.caption ?? ""
            }

            Tag {
                color: Theme.toneFill(card.entry.tone ?? "")
                implicitHeight: Dense.px(24)
                ink: Theme.toneInk(card.entry.tone ?? "")
                text: card.entry.state ?? ""
            }
        }

        Title {
            Layout.topMargin: -Dense.gap
            elide: Text.ElideRight
            font.pixelSize: Dense.px(20)
            maximumLineCount: 3
            text: card.entry.title ?? ""
        }

        Facts {
            model: card.entry.parts ?? []
            stacked: true
        }

        Rule {}

        Facts {
            model: card.entry.facts ?? []
        }

        Rule {}

        Title {
            font.pixelSize: Dense.px(16)
            text: "History"
        }

        Facts {
            model: card.entry.history ?? []
            stacked: true
        }
    }

    RowLayout {
        Layout.fillHeight: false
        spacing: Dense.px(6)
        visible: card.review.can.resolve

        Act {
            objectName: "retry"
            shortcut: "F6"
            text: "Send" + card.several
            visible: card.review.can.retry

            onClicked: card.review.retry()
        }

        Act {
            objectName: "correct"
            shortcut: "F7"
            text: "Correct"
            visible: card.review.can.correct

            onClicked: card.review.correct()
        }

        Act {
            objectName: "resolve"
            shortcut: "F8"
            text: `Mark${card.several} done`

            onClicked: card.review.resolve()
        }
    }

    component Act: Command {
        Layout.fillWidth: true
        horizontalPadding: Dense.px(8)
    }

    component Rule: Rectangle {
        Layout.fillWidth: true
        color: Theme.line
        implicitHeight: 1
    }
}
