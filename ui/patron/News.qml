import QtQuick
import ".."
import "../controls"

// A screen's banners. They are in the panel, where there is nothing to touch and so to push aside.
Column {
    id: news

    property alias offline: outage.text
    // What must stay in sight, whatever happens next.
    property alias pinned: warning.text
    property alias notice: latest.text
    property alias noticeTone: latest.tone
    // The heights that it can have: beside all the panel's words, beside the heading, and alone.
    property real easyRoom
    property real room
    property real fullRoom
    property bool needsFullRoom: false
    readonly property real urgentHeight: need(warning) + need(latest)
    readonly property real wanted: urgentHeight + (outage.visible ? need(outage) : 0)
    readonly property int fullSize: Theme.largeText ? Theme.smallSize : Theme.bodySize
    property int textSize: fullSize
    readonly property var whatMustFit: [width, room, fullRoom, fullSize, warning.text, latest.text]

    function need(banner: Banner): real {
        return banner.text ? banner.implicitHeight + spacing : 0;
    }

    // Only large text in a narrow panel has to give a little.
    function fit(): void {
        textSize = fullSize;
        needsFullRoom = latest.text !== "" && urgentHeight > room;
        while (textSize > fullSize / 2 && (urgentHeight > (needsFullRoom ? fullRoom : room) || warning.overflows || latest.overflows))
            textSize -= 1;
    }

    spacing: Theme.px(12)

    onWhatMustFitChanged: Qt.callLater(fit)

    Banner {
        id: warning

        bold: true
        objectName: "pinned"
        textSize: news.textSize
        tone: "bad"
        width: news.width
    }

    Banner {
        id: latest

        objectName: "notice"
        textSize: news.textSize
        width: news.width
    }

    Banner {
        id: outage

        iconName: "offline"
        objectName: "offline"
        textSize: Math.min(news.textSize, Theme.smallSize)
        visible: text !== "" && (news.urgentHeight === 0 || news.urgentHeight + news.need(outage) <= news.easyRoom)
        width: news.width
    }
}
