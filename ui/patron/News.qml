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
    // The most that it may take, and what it may take with the offline banner, which gives way first.
    property real room
    property real easyRoom
    readonly property real urgentHeight: need(warning) + need(latest)
    readonly property real wanted: urgentHeight + (outage.visible ? need(outage) : 0)
    readonly property int fullSize: Theme.largeText ? Theme.smallSize : Theme.bodySize
    property int textSize: fullSize
    readonly property var whatMustFit: [width, room, fullSize, warning.text, latest.text]

    function need(banner: Banner): real {
        return banner.text ? banner.implicitHeight + spacing : 0;
    }

    // Only large text in a narrow panel has to give a little.
    function fit(): void {
        textSize = fullSize;
        while (textSize > fullSize / 2 && (urgentHeight > room || warning.overflows || latest.overflows))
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
