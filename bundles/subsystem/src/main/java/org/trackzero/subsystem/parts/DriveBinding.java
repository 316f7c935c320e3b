package org.trackzero.subsystem.parts;

import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.Slot;
import org.trackzero.api.part.Part;
import org.trackzero.subsystem.catalog.ModelKind;
import org.trackzero.subsystem.guarding.GuardedDrive;
import org.trackzero.subsystem.port.DriveOptionsCodec;
import org.trackzero.subsystem.port.PartConfiguration;
import org.trackzero.subsystem.port.PartSpec;
import org.trackzero.subsystem.wiring.Circuit;

/** The drive in one slot. */
final class DriveBinding extends PartBinding {
    private final int slotIndex;
    private @Nullable Drive currentDrive;
    private String currentModelName = "";

    DriveBinding(int slotIndex, Circuit circuit) {
        super(PartConfiguration.getDriveKey(slotIndex), ModelKind.DRIVE, circuit);
        this.slotIndex = slotIndex;
    }

    @Override
    void complete(PartSpec draft, PartConfiguration configuration) {
        for (String name : DriveOptionsCodec.NAMES) {
            configuration
                    .getSetting(key, name)
                    .ifPresent(value -> draft.settings().put(name, value));
        }
    }

    @Override
    void exchange(@Nullable PartSpec next) {
        Slot slot = circuit.ribbon().slot(slotIndex);
        boolean sameModel = next != null && next.model().name().equals(currentModelName);
        currentModelName = next == null ? "" : next.model().name();
        currentDrive = null;
        if (next != null) {
            create(
                    next,
                    () -> currentDrive = createGuard(
                            next.configured(DriveModel.class).create(DriveOptionsCodec.decode(next.settings()))));
        }
        if (currentDrive != null && sameModel) {
            slot.adjust(currentDrive, circuit.now());
        } else if (currentDrive != null || slot.drive() != null) {
            slot.fit(currentDrive, circuit.now());
        }
    }

    /**
     * The old drive is still in the slot when the new one is created, and its faults must not be attributed to the new
     * one.
     */
    private Drive createGuard(Drive drive) {
        return new GuardedDrive(drive, circuit.faults(), (guard, fault) -> {
            if (guard.equals(currentDrive)) {
                fail(fault);
            }
        });
    }

    @Override
    @Nullable
    Part part() {
        return currentDrive;
    }
}
