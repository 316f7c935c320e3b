package org.trackzero.window.link;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.host.Mouse;
import org.trackzero.api.time.Time;

/**
 * Keeps a desktop's pointer under the user's. A mouse reports only movement, so the guest's pointer is first driven into the
 * top left corner, and its position is counted from there. Instants are in nanoseconds of emulated time.
 */
final class PointerTracker {
    /** The guest must have received the movement into the corner before the next is added to it. */
    private static final long HOMING_TIME = 60 * Time.MILLISECOND;

    private final Consumer<String> commands;
    /** The extent in which the position was counted; null if the position is unknown. */
    private Mouse.@Nullable Extent homedExtent;

    private long homedAt;
    private int x;
    private int y;
    private double targetX = Double.NaN;
    private double targetY;

    PointerTracker(Consumer<String> commands) {
        this.commands = commands;
    }

    /** Takes the user's position as fractions of the picture's width and height. */
    void setTarget(double fractionX, double fractionY) {
        targetX = fractionX;
        targetY = fractionY;
    }

    /** Stops tracking until the next target, as when the user's pointer leaves or the guest is reset. */
    void release() {
        targetX = Double.NaN;
        homedExtent = null;
    }

    /** Sends the movement that is due. */
    void update(Mouse.Extent extent, long now) {
        if (Double.isNaN(targetX)) {
            return;
        }
        if (!extent.equals(homedExtent)) {
            homedExtent = extent;
            homedAt = now;
            x = extent.width();
            y = extent.height();
            moveTo(0, 0);
        } else if (now - homedAt >= HOMING_TIME) {
            moveTo(
                    Math.clamp((int) (targetX * extent.width()), 0, extent.width() - 1),
                    Math.clamp((int) (targetY * extent.height()), 0, extent.height() - 1));
        }
    }

    private void moveTo(int nextX, int nextY) {
        if (nextX != x || nextY != y) {
            String command = "mouse move " + (nextX - x) + " " + (nextY - y);
            x = nextX;
            y = nextY;
            commands.accept(command);
        }
    }
}
