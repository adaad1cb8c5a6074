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
    // A warning that no scan, notice or scrolling can hide.
    property string pinned: kiosk.basket.refusals
    default property alias content: body.data
    property alias actions: buttons.data

    readonly property string offline: {
        const places = kiosk.menu.places;
        if (!showsOffline || !kiosk.session.offline)
            return "";
        if (places.some(place => place !== "return"))
            return qsTr("We are offline. You can carry on.");
        return places.length ? qsTr("We are offline. You can still return items.") : qsTr("We are offline.");
    }
    readonly property real panelShare: {
        if (!Theme.portrait)
            return Theme.largeText ? Math.min(share, 0.35) : share;
        return Theme.reach ? 0.42 : Theme.largeText ? 0.3 : share;
    }

    Accessible.name: heading
    spoken: [heading, instruction, pinned.replace(/\n/g, ". "), offline, hint].filter(Boolean).map(part => part.replace(/[.]$/, "")).join(". ")

    Panel {
        id: panel

        anchors.left: parent.left
        art: page.art
        brand: page.kiosk.brand
        footerHeight: Theme.portrait ? 0 : tools.height + Theme.gap
        heading: page.heading
        height: Math.round(page.height * (Theme.portrait ? page.panelShare : 1))
        instruction: page.instruction
        news.notice: page.kiosk.session.notice
        news.noticeTone: page.kiosk.session.notice_tone
        news.offline: page.offline
        news.pinned: page.pinned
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
