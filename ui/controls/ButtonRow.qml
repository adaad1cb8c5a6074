import QtQuick
import ".."

// Buttons side by side, stretched to fill each line, on as many lines as their text needs.
Flow {
    id: flow

    readonly property var lines: {
        const lines = [];
        for (const button of children) {
            if (!button.visible || button.implicitWidth === 0)
                continue;
            const wanted = Math.min(button.implicitWidth, width);
            let line = lines[lines.length - 1];
            if (!line || line.spare < wanted + spacing) {
                line = {
                    buttons: [],
                    spare: width + spacing
                };
                lines.push(line);
            }
            line.buttons.push(button);
            line.spare -= wanted + spacing;
        }
        return lines;
    }

    // The next step takes more of the spare room than its neighbours.
    function weight(button: var): int {
        return button.kind === "primary" ? 3 : 1;
    }

    spacing: Theme.gap

    onLinesChanged: {
        for (const line of lines) {
            const total = line.buttons.reduce((sum, button) => sum + weight(button), 0);
            for (const button of line.buttons)
                button.width = Math.floor(Math.min(button.implicitWidth, width) + line.spare * weight(button) / total);
        }
    }
}
