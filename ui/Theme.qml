pragma Singleton

import QtQuick

// Every size, colour and typeface. Text keeps 7:1 on each surface that it is paired with here.
QtObject {
    // Set by the stage, from the screen's size, the config and the patron's choices.
    property size stage: Qt.size(1920, 1080)
    property color brand: "#0b5a54"
    property color brandTint: "#e7efee"
    property real textScale: 1
    property bool highContrast: false
    property bool reach: false
    property bool rightToLeft: false

    readonly property bool portrait: stage.height > stage.width
    readonly property bool largeText: textScale > 1
    // One pixel at full HD. Small screens get a little more than their share.
    readonly property real unit: {
        const share = Math.min(Math.max(stage.width, stage.height) / 1920, Math.min(stage.width, stage.height) / 1080);
        return share < 1 ? Math.min(1, share * 1.125) : share;
    }

    readonly property int target: px(80)
    readonly property int buttonHeight: px(largeText ? 96 : 104)
    readonly property int gap: px(18)
    readonly property int padding: px(28)
    readonly property int margin: px(unit < 1 || largeText ? 36 : 56)
    readonly property int radius: px(26)
    readonly property int stroke: Math.max(1, px(highContrast ? 4 : 2))

    readonly property int smallSize: px(27 * textScale)
    readonly property int bodySize: px(32 * textScale)
    readonly property int largeSize: px(38 * textScale)
    // Headings start large, so they grow more slowly.
    readonly property int titleSize: px(52 * (0.5 + 0.5 * textScale))
    readonly property int displaySize: px(76 * (0.85 + 0.15 * textScale))
    readonly property int iconSize: px(42 * (0.6 + 0.4 * textScale))

    readonly property string typeface: "Noto Sans"
    readonly property string displayTypeface: highContrast || largeText ? typeface : "Noto Serif"

    readonly property color paper: highContrast ? "#000000" : "#faf4e8"
    readonly property color card: highContrast ? "#000000" : "#ffffff"
    readonly property color shade: highContrast ? "#1c1c1c" : "#f0e7d6"
    readonly property color line: highContrast ? "#ffffff" : "#e0d4bd"
    readonly property color outline: highContrast ? "#ffffff" : "#8d8370"
    readonly property color ink: highContrast ? "#ffffff" : "#1d2326"
    readonly property color muted: highContrast ? "#ffffff" : "#44484a"
    readonly property color accent: highContrast ? "#ffe600" : brand
    readonly property color accentTint: highContrast ? "#000000" : brandTint
    readonly property color accentInk: highContrast ? "#000000" : "#ffffff"
    readonly property color panel: highContrast ? "#000000" : brand
    readonly property color panelInk: "#fffaf0"
    readonly property color sun: highContrast ? "#ffe600" : "#f7c75b"
    readonly property color focusRing: highContrast ? "#00e5ff" : "#111111"
    readonly property color scrim: highContrast ? "#f2000000" : "#c4141a1c"

    function px(size: real): int {
        return Math.round(size * unit);
    }

    // A tone is "good", "warn", "bad" or "plain". It always comes with an icon and with words.
    function toneInk(tone: string): color {
        const inks = highContrast ? {
            good: "#7dff9b",
            warn: "#ffe600",
            bad: "#ffb3a8"
        } : {
            good: "#0c502b",
            warn: "#623b00",
            bad: "#871a12"
        };
        return inks[tone] ?? muted;
    }

    function toneFill(tone: string): color {
        const fills = {
            good: "#e0f2e1",
            warn: "#fdeec6",
            bad: "#fde7e2"
        };
        return highContrast ? card : fills[tone] ?? shade;
    }
}
