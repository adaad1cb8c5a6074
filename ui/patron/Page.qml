import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

// Every screen: a coloured panel that says and shows what to do, and the work beside or below it.
Surface {
    id: page

    required property Kiosk kiosk
    property string heading
    property string instruction
    // What a listener needs beyond the heading and the instruction.
    property string hint
    property string art
    // The panel's share of the screen.
    property real share: 0.35
    property bool offersStaff: false
    property bool offersLanguage: true
    property bool showsOffline: true
    // Keys must not move under a finger when a notice goes.
    property bool keepsNoticeRoom: false
    default property alias content: body.data
    property alias actions: buttons.data

    readonly property real panelShare: {
        if (!Theme.portrait)
            return Theme.largeText ? Math.min(share, 0.35) : share;
        return Theme.reach ? 0.42 : Theme.largeText ? 0.3 : share;
    }

    Accessible.name: heading
    spoken: [heading, instruction, offline.text, hint].filter(Boolean).map(part => part.replace(/[.]$/, "")).join(". ")

    Panel {
        id: panel

        anchors.left: parent.left
        art: page.art
        brand: page.kiosk.brand
        footerHeight: Theme.portrait ? 0 : tools.height + Theme.gap
        heading: page.heading
        height: Math.round(page.height * (Theme.portrait ? page.panelShare : 1))
        instruction: page.instruction
        width: Math.round(page.width * (Theme.portrait ? 1 : page.panelShare))
    }

    ColumnLayout {
        anchors.bottom: parent.bottom
        anchors.bottomMargin: Theme.margin + (Theme.portrait ? tools.height + Theme.gap : 0)
        anchors.right: parent.right
        anchors.rightMargin: Theme.margin
        anchors.top: parent.top
        anchors.topMargin: Theme.margin + (Theme.portrait ? panel.height : Theme.reach ? Math.round(page.height * (Theme.largeText ? 0.1 : 0.24)) : 0)
        spacing: Theme.gap
        width: page.width - (Theme.portrait ? 0 : panel.width) - 2 * Theme.margin

        Banner {
            id: offline

            iconName: "offline"
            objectName: "offline"
            text: !page.showsOffline || !page.kiosk.session.offline ? "" : page.kiosk.session.can_sign_in ? qsTr("We are offline. You can carry on.") : qsTr("We are offline. You can still return items.")
            textSize: Theme.smallSize
            // Large text leaves room for one line of news, and the newer matters more.
            visible: text !== "" && !(Theme.largeText && (notice.visible || noticeRoom.visible))
        }

        Banner {
            id: notice

            objectName: "notice"
            text: page.kiosk.session.notice
            textSize: Theme.largeText ? Theme.smallSize : Theme.bodySize
            tone: page.kiosk.session.notice_tone
        }

        Item {
            id: noticeRoom

            visible: page.keepsNoticeRoom && !notice.visible && implicitHeight > 0

            Binding on implicitHeight {
                restoreMode: Binding.RestoreNone
                value: notice.height
                when: notice.visible
            }
        }

        Item {
            id: body

            Layout.fillHeight: true
            Layout.fillWidth: true
        }

        ButtonRow {
            id: buttons

            Layout.fillWidth: true
            Layout.preferredWidth: 0
        }
    }

    Tools {
        id: tools

        anchors.bottom: parent.bottom
        anchors.left: parent.left
        anchors.margins: Theme.margin
        kiosk: page.kiosk
        offersLanguage: page.offersLanguage
        offersStaff: page.offersStaff
        width: panel.width - 2 * Theme.margin
    }
}
