pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

View {
    id: page

    readonly property StaffReview review: staff.review
    readonly property var filters: [["open", "Unfinished"], ["attention", "Attention"], ["waiting", "Waiting"], ["all", "Everything"]]
    readonly property int marked: review.marked.length

    function followCursor(): void {
        list.currentIndex = review.cursor;
    }

    hint: "Type or scan to search. ↑ and ↓ move, Insert marks, and Esc clears the search."
    ownKeys: ["Ins", "Esc"]

    Keys.onDownPressed: review.point_at(review.cursor + 1)
    Keys.onUpPressed: review.point_at(review.cursor - 1)
    onFronted: search.take()
    onKeyed: name => {
        if (name === "Ins") {
            review.mark(review.cursor);
            review.point_at(review.cursor + 1);
        } else if (name === "Esc") {
            review.set_search("");
        }
    }

    // A new page of rows puts the list back at its top.
    Connections {
        function onChanged(): void {
            Qt.callLater(page.followCursor);
        }

        target: page.review
    }

    ColumnLayout {
        anchors.fill: parent
        spacing: Dense.gap

        RowLayout {
            Layout.fillHeight: false
            spacing: Dense.px(6)

            Repeater {
                model: page.filters

                Choice {
                    required property var modelData

                    focusPolicy: Qt.NoFocus
                    objectName: "filter:" + modelData[0]
                    selected: page.review.filter === modelData[0]
                    shortcut: "Alt+" + modelData[1][0]
                    text: modelData[1]

                    onClicked: page.review.set_filter(modelData[0])
                }
            }

            ReplayButton {
                replay: page.staff.replay
            }
        }

        GridLayout {
            columnSpacing: Dense.padding
            columns: Theme.portrait ? 1 : 2
            rowSpacing: Dense.padding

            Card {
                Layout.fillHeight: true
                Layout.preferredHeight: 1
                Layout.preferredWidth: 55
                clip: true
                inset: Dense.px(8)

                Input {
                    id: search

                    Layout.fillHeight: false
                    glyph: "search"
                    maximumLength: 200
                    objectName: "search"
                    placeholder: "Card, item, title, slip or entry number"
                    text: page.review.search

                    onAccepted: OnScreenKeys.shown = false
                    onEdited: page.review.set_search(text)
                }

                ScrollingList {
                    id: list

                    activeFocusOnTab: false
                    emptyGlyph: page.review.search ? "search" : "check"
                    emptyText: page.review.search ? "Nothing here matches. Finished entries are under Everything." : "There is nothing here."
                    markable: true
                    marked: page.review.marked
                    model: page.review.rows
                    objectName: "entries"
                    showsCursor: true

                    onPicked: (key, index) => page.review.point_at(index)
                    onToggled: (key, index) => page.review.mark(index)
                }

                RowLayout {
                    Layout.fillHeight: false
                    spacing: Dense.px(6)
                    visible: list.count > 0

                    Command {
                        kind: "quiet"
                        objectName: "markPage"
                        shortcut: "Alt+M"
                        text: page.marked ? `${page.marked} marked` : "Mark page"

                        onClicked: page.review.mark_page()
                    }

                    Pager {
                        canGoBack: page.review.can.go_back
                        canGoOn: page.review.can.go_on
                        position: page.review.position

                        onTurned: pages => page.review.turn(pages)
                    }
                }
            }

            EntryCard {
                Layout.fillHeight: true
                Layout.preferredHeight: 1
                Layout.preferredWidth: 45
                review: page.review
            }
        }
    }
}
