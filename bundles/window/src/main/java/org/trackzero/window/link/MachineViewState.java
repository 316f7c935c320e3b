package org.trackzero.window.link;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trackzero.api.host.Terminal;
import org.trackzero.window.drive.DriveState;

/**
 * All that the window shows of a machine at one instant. Immutable.
 *
 * @param guest empty if no firmware runs
 * @param commands those that have ended since the previous view state, as text
 */
public record MachineViewState(
        long now,
        Pacing pacing,
        Optional<GuestScreen> guest,
        List<DriveViewState> drives,
        ChipViewState chip,
        List<Socket> wiring,
        List<String> imageExtensions,
        List<String> commands) {

    /** While a scenario is followed, what is done by hand cannot be saved as another. */
    public record Pacing(boolean running, double speed, boolean followsScenario) {}

    /** {@code keys} are the names of the keyboard's keys. */
    public record GuestScreen(Terminal.Picture picture, List<String> keys, boolean hasMouse, boolean hasJoystick) {}

    /** {@code scratch} is true if writes go to no file. */
    public record DriveViewState(DriveState state, String diskName, boolean scratch) {}

    /**
     * The chip in use.
     *
     * @param registers status, track, sector and data; none if it is not Western Digital's
     * @param statusBits their names, from bit 7 down
     */
    public record ChipViewState(
            List<Integer> registers, List<String> statusBits, Map<String, Boolean> pins, String doing, String board) {}

    /** A part's machine key, with the compatible models. */
    public record Socket(String key, String fitted, List<String> choices) {}
}
