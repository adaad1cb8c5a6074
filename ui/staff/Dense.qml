pragma Singleton

import QtQuick
import ".."

// The staff station's sizes. Its colours and typefaces are the Theme's.
QtObject {
    // One pixel at 1366x768. A larger screen shows more, as well as larger.
    readonly property real unit: {
        const long = Math.max(Theme.stage.width, Theme.stage.height);
        const short = Math.min(Theme.stage.width, Theme.stage.height);
        const share = Math.min(long / 1366, short / 768);
        return share < 1 ? Math.min(1, share * 1.15) : Math.max(1, share * 0.92);
    }

    readonly property int target: px(44)
    readonly property int gap: px(10)
    readonly property int padding: px(16)
    readonly property int radius: px(12)

    readonly property int smallSize: px(13.5)
    readonly property int bodySize: px(15)
    readonly property int largeSize: px(18)
    readonly property int titleSize: px(24)
    readonly property int iconSize: px(20)

    // Loans, returns, renewals and payments. They differ in lightness as well as in hue.
    readonly property list<color> series: [Theme.accent, Theme.sun, "#7db8c4", "#c8553a"]

    function px(size: real): int {
        return Math.round(size * unit);
    }
}
