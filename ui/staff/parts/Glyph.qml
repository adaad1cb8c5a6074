import QtQuick
import ".."
import "../../controls"

// One of the kiosk's icons, or one of those that only the staff station has.
Icon {
    id: icon

    property string glyph
    readonly property string path: ({
            calendar: "M4 5.5h16V21H4zM4 10.5h16M8.5 3v4.5M15.5 3v4.5",
            chart: "M4 21h16M6.5 17v-5M12 17V4M17.5 17V9",
            export: "M12 15V3M7.5 7.5 12 3l4.5 4.5M4 14v7h16v-7",
            file: "M6 3h8l5 5v13H6zM14 3v5h5",
            folder: "M3 5h6.5l2 3H21v11H3z",
            keyboard: "M2.5 6h19v12h-19zM6.5 10h.1M10.2 10h.1M13.8 10h.1M17.5 10h.1M8 14.5h8",
            left: "m15 5-7 7 7 7",
            list: "M9 6h11M9 12h11M9 18h11M4 6h.1M4 12h.1M4 18h.1",
            power: "M12 3v9M7 6a8 8 0 1 0 10 0",
            health: "M2.5 12h4.5l3-7.5 4 15 3-7.5h4.5",
            right: "m9 5 7 7-7 7",
            search: "M10.5 4a6.5 6.5 0 1 0 .01 0M15.5 15.5 21 21",
            stations: "M2.5 4h8v8h-8zM13.5 4h8v8h-8zM6.5 12v4h11v-4M12 16v4M8.5 20h7",
            tasks: "M8.5 5H5v16h14V5h-3.5M8.5 3h7v4h-7zM8.5 14l2.5 2.5 4.5-5"
        })[glyph] ?? ""

    name: path ? "" : glyph
    size: Dense.iconSize
    visible: glyph !== ""

    Image {
        anchors.centerIn: parent
        source: !icon.path ? "" : "data:image/svg+xml," + encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="${icon.path}" fill="none" stroke="${icon.color}" stroke-width="1.9" stroke-linecap="round" stroke-linejoin="round"/></svg>`)
        sourceSize: Qt.size(icon.size, icon.size)
    }
}
