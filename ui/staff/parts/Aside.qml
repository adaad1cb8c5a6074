import ".."
import "../.."

// Small, quiet text.
Copy {
    color: Theme.muted
    font.pixelSize: Dense.smallSize
}
