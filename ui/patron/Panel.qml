import QtQuick
import Kiosk
import ".."
import "../controls"

// The library's name, what to do now, any news, and a picture if room is left.
Rectangle {
    id: panel

    required property Brand brand
    property string heading
    property string instruction
    property string art
    property int footerHeight
    // A wide, low panel has the picture beside the words.
    readonly property bool sideBySide: Theme.portrait && height < Theme.px(840)
    readonly property bool hasRoomForArt: !sideBySide || !(Theme.largeText || banners.notice || banners.pinned)
    readonly property alias news: banners
    // The news takes its room from the picture, then the name, the instruction and the heading.
    readonly property real spare: inner.height - title.height - Theme.gap - banners.wanted - advice.implicitHeight - words.spacing

    color: Theme.panel

    Rectangle {
        anchors.bottom: parent.bottom
        anchors.right: parent.right
        color: Theme.sun
        height: Theme.portrait ? Theme.px(8) : parent.height
        width: Theme.portrait ? parent.width : Theme.px(8)
    }

    Item {
        id: inner

        anchors.bottomMargin: Theme.margin + panel.footerHeight
        anchors.fill: parent
        anchors.margins: Theme.margin

        Item {
            id: masthead

            height: visible ? Theme.px(64) : 0
            visible: !Theme.largeText && panel.spare >= Theme.px(panel.sideBySide ? 64 : 104)
            width: parent.width

            Rectangle {
                id: mark

                readonly property bool hasLogo: logo.status === Image.Ready

                anchors.left: parent.left
                color: hasLogo ? "#ffffff" : Theme.sun
                height: parent.height
                radius: Theme.px(16)
                width: hasLogo ? Math.max(height, logo.implicitWidth + Theme.px(16)) : height

                Icon {
                    anchors.centerIn: parent
                    color: "#1d2326"
                    name: "book"
                    visible: !mark.hasLogo
                }

                Image {
                    id: logo

                    anchors.centerIn: parent
                    fillMode: Image.PreserveAspectFit
                    objectName: "logo"
                    source: panel.brand.logo
                    sourceSize.height: Theme.px(52)
                    height: Theme.px(52)
                    width: Math.min(implicitWidth, Theme.px(220))
                }
            }

            Label {
                anchors.left: mark.right
                anchors.leftMargin: Theme.gap
                anchors.right: parent.right
                anchors.verticalCenter: parent.verticalCenter
                color: Theme.panelInk
                elide: Text.ElideRight
                font.bold: true
                font.pixelSize: Theme.smallSize
                lineHeight: 0.9
                maximumLineCount: 2
                objectName: "catalogueText"
                text: panel.brand.name || qsTr("Self-service")
            }
        }

        Column {
            id: words

            anchors.left: parent.left
            spacing: Theme.px(10)
            visible: !banners.needsFullRoom
            width: parent.width * (panel.sideBySide && panel.hasRoomForArt ? 0.5 : 1)
            y: masthead.height + (panel.sideBySide ? Math.max(0, (parent.height - masthead.height - banners.wanted - height) / 2) : masthead.visible ? Theme.px(40) : 0)

            Heading {
                id: title

                // As large as lets the longest word stay whole.
                readonly property real fit: Math.min(1, width / (longestWord.advanceWidth + 4))

                color: Theme.panelInk
                font.pixelSize: Math.floor(longestWord.font.pixelSize * fit)
                objectName: "heading"
                text: panel.heading
                width: parent.width

                TextMetrics {
                    id: longestWord

                    font.bold: true
                    font.family: Theme.displayTypeface
                    font.pixelSize: words.width < Theme.px(700) && !Theme.largeText ? Theme.px(panel.sideBySide ? 60 : 66) : Theme.displaySize
                    text: panel.heading.split(" ").sort((one, other) => other.length - one.length)[0]
                }
            }

            Label {
                id: advice

                color: Theme.panelInk
                font.pixelSize: Theme.largeText ? Theme.smallSize : Theme.px(34)
                text: panel.instruction
                visible: panel.spare >= 0 || banners.wanted === 0
                width: parent.width
            }
        }

        News {
            id: banners

            easyRoom: room - advice.implicitHeight
            fullRoom: parent.height
            room: parent.height - title.height - Theme.gap
            width: parent.width
            // Next to the work, which is below a wide panel.
            y: Theme.portrait ? parent.height - height : needsFullRoom ? 0 : words.y + title.height + (advice.visible ? advice.height + words.spacing : 0) + Theme.gap
        }

        Image {
            readonly property real roomAbove: panel.sideBySide ? masthead.height : words.y + words.height + Theme.gap + (Theme.portrait ? 0 : banners.wanted)
            readonly property real roomHeight: parent.height - roomAbove - (Theme.portrait ? banners.wanted : 0)
            readonly property real roomWidth: panel.sideBySide ? parent.width - words.width - Theme.gap : parent.width + Theme.margin

            anchors.right: parent.right
            anchors.rightMargin: Math.round(((panel.sideBySide ? roomWidth : parent.width) - width) / 2)
            asynchronous: true
            height: Math.round(width * 460 / 640)
            objectName: "art"
            source: visible && panel.art ? `../art/${panel.art}.svg` : ""
            sourceSize: Qt.size(width, height)
            visible: panel.hasRoomForArt && width > Theme.px(220)
            width: Math.floor(Math.min(roomWidth, roomHeight * 640 / 460))
            y: roomAbove + Math.round((roomHeight - height) / 2)
        }
    }
}
