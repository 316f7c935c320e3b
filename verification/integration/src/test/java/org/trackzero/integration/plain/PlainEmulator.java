package org.trackzero.integration.plain;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ServiceLoader;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.time.CycleClock;
import org.trackzero.media.Images;

/**
 * A third party's emulator, with no framework and a 3.5 MHz cycle counter that starts again on every frame. It reads an
 * 80-track SSD from standard input, and writes the sectors that the chip gives it to standard output.
 */
public final class PlainEmulator {
    private static final int CYCLES_PER_FRAME = 69_888;
    private static final int CYCLES_PER_POLL = 56;
    private static final int COMMAND = 0;
    private static final int SECTOR = 2;
    private static final int DATA = 3;

    private final CycleClock clock = new CycleClock(3_500_000);
    private final Controller chip = model(ControllerModel.class, "wd1770").create(8_000_000);
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private int cycles;
    private int cyclesCounted;

    public static void main(String[] arguments) throws IOException {
        if (ClassLoader.getSystemResource("org/osgi/framework/Bundle.class") != null) {
            throw new IllegalStateException("OSGi is on the class path");
        }
        System.out.write(new PlainEmulator().read(System.in.readAllBytes()));
        System.out.flush();
    }

    private byte[] read(byte[] image) {
        Drive drive = model(DriveModel.class, "525-80ds").create(DriveOptions.DEFAULT);
        drive.insert(Images.onClassPath().open(image, "disk.ssd").disk(), now());
        chip.connect(drive, now());
        chip.set(Controller.Input.DOUBLE_DENSITY, false, now());
        for (int track = 0; track < 80; track++) {
            chip.write(DATA, track, now());
            execute(0x10);
            for (int sector = 0; sector < 10; sector++) {
                chip.write(SECTOR, sector, now());
                execute(0x80);
            }
        }
        return received.toByteArray();
    }

    private void execute(int command) {
        chip.write(COMMAND, command, now());
        do {
            runProcessor();
            chip.runUntil(now());
            if (chip.line(Controller.Output.DATA_REQUEST).asserted()) {
                received.write(chip.read(DATA, now()));
            }
        } while ((chip.read(COMMAND, now()) & 1) != 0);
    }

    private void runProcessor() {
        cycles += 2 * CYCLES_PER_POLL;
        if (cycles >= CYCLES_PER_FRAME) {
            cycles -= CYCLES_PER_FRAME;
            cyclesCounted -= CYCLES_PER_FRAME;
        }
    }

    private long now() {
        long now = clock.advance(cycles - cyclesCounted);
        cyclesCounted = cycles;
        return now;
    }

    private static <T extends Model> T model(Class<T> kind, String name) {
        return ServiceLoader.load(ModelProvider.class).stream()
                .flatMap(provider -> provider.get().models().stream())
                .filter(model -> kind.isInstance(model) && model.name().equals(name))
                .map(kind::cast)
                .findFirst()
                .orElseThrow();
    }
}
