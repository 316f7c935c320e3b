package org.trackzero.subsystem.catalog;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Configurable;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.Setting;
import org.trackzero.subsystem.port.DriveOptionsCodec;

/**
 * Calls the methods of a new model that wiring uses, so that an incomplete model is rejected before it affects a
 * subsystem.
 */
final class Declarations {
    private Declarations() {}

    /** Throws {@link BadInputException} if the model returns null or throws. */
    static void check(Model model) {
        try {
            Objects.requireNonNull(model.name(), "name() returned null");
            if (model instanceof AdapterModel adapter) {
                Objects.requireNonNull(adapter.ranges(), "ranges() returned null");
                Objects.requireNonNull(adapter.drivenLines(), "drivenLines() returned null");
                Objects.requireNonNull(adapter.readLines(), "readLines() returned null");
                int sockets = List.copyOf(Objects.requireNonNull(adapter.sockets(), "sockets() returned null"))
                        .size();
                if (sockets < 1 || sockets > ChipSocket.MOST) {
                    throw new IllegalStateException(
                            "sockets() returned " + sockets + " sockets, expected 1 to " + ChipSocket.MOST);
                }
            }
            if (model instanceof HostModel host) {
                Objects.requireNonNull(host.ranges(), "ranges() returned null");
                Objects.requireNonNull(host.inputLines(), "inputLines() returned null");
                Objects.requireNonNull(host.outputLines(), "outputLines() returned null");
            }
            if (model instanceof ControllerModel chip && chip.usualClock() <= 0) {
                throw new IllegalStateException(
                        "usualClock() returned " + chip.usualClock() + ", expected a positive frequency");
            }
            if (model instanceof ControllerModel chip) {
                Objects.requireNonNull(chip.commandSet(), "commandSet() returned null");
            }
            if (model instanceof Configurable<?> configurable) {
                checkSettings(configurable);
            }
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new BadInputException(
                    "model " + model.getClass().getName() + " failed, so none of its provider's models is used: " + e,
                    e);
        }
    }

    private static void checkSettings(Configurable<?> model) {
        Set<String> usedNames = new HashSet<>(
                model instanceof DriveModel
                        ? DriveOptionsCodec.NAMES
                        : model instanceof ControllerModel ? Set.of("clock") : Set.of());
        for (Setting<?> setting : Objects.requireNonNull(model.settings(), "settings() returned null")) {
            if (!usedNames.add(setting.name())) {
                throw new IllegalStateException("duplicate setting '" + setting.name() + "'");
            }
            if (setting.read(setting.defaultText()).isEmpty()) {
                throw new IllegalStateException(
                        "setting '" + setting.name() + "' rejects its own default '" + setting.defaultText() + "'");
            }
        }
    }
}
