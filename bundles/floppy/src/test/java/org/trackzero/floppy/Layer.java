package org.trackzero.floppy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.machine.Snapshot;

/** A Beta 128 with two 3.5 inch drives, behind either {@link Floppy} or {@link Machine}. Its cycles are microseconds. */
interface Layer extends AutoCloseable {
    String BOARD = "beta-128";
    String DRIVE = "35-80ds";

    void tick(int micros);

    int read(int port);

    void write(int port, int value);

    /** Captures the state, and returns what restores it. */
    Runnable capture();

    void listen(ActivityListener listener);

    // Any thread may call the rest.

    void insert(int drive, Path image);

    void eject(int drive);

    void replaceDrive(int drive, String model);

    void save();

    @Override
    void close();

    /** The warnings and failed saves so far. */
    List<String> getMessages();

    final class OverFloppy implements Layer {
        private final List<String> messages = new CopyOnWriteArrayList<>();
        private final Floppy floppy =
                Floppy.board(BOARD).drives(2, DRIVE).warnings(messages::add).build();

        @Override
        public void tick(int micros) {
            floppy.tick(micros);
        }

        @Override
        public int read(int port) {
            return floppy.read(port);
        }

        @Override
        public void write(int port, int value) {
            floppy.write(port, value);
        }

        @Override
        public Runnable capture() {
            FloppyState state = floppy.captureState();
            return () -> floppy.restoreState(state);
        }

        @Override
        public void listen(ActivityListener listener) {
            floppy.listen(listener);
        }

        @Override
        public void insert(int drive, Path image) {
            floppy.insert(drive, image);
        }

        @Override
        public void eject(int drive) {
            floppy.eject(drive);
        }

        @Override
        public void replaceDrive(int drive, String model) {
            floppy.drive(drive, model);
        }

        @Override
        public void save() {
            floppy.save();
        }

        @Override
        public void close() {
            floppy.close();
        }

        @Override
        public List<String> getMessages() {
            return messages;
        }
    }

    final class OverMachine implements Layer {
        private static final Catalog CATALOG = Catalog.fromClassPath();

        private final List<String> messages = new CopyOnWriteArrayList<>();
        private final Machine machine = Machine.start(
                MachineSpec.of(Map.of("base", BOARD, "drive.0", DRIVE, "drive.1", DRIVE), CATALOG),
                CATALOG,
                messages::add);

        OverMachine() {
            machine.disks().onFailure(() -> messages.addAll(machine.disks().takeFailures()));
        }

        private void run(Runnable work) {
            machine.call(() -> {
                work.run();
                return this;
            });
        }

        @Override
        public void tick(int micros) {
            run(() -> machine.host().runUntil(machine.host().now() + micros * Time.MICROSECOND));
        }

        @Override
        public int read(int port) {
            return machine.call(() -> Access.value(machine.host().bus().read(Bus.PORTS + port, Width.BYTE)));
        }

        @Override
        public void write(int port, int value) {
            run(() -> machine.host().bus().write(Bus.PORTS + port, Width.BYTE, value));
        }

        @Override
        public Runnable capture() {
            Snapshot state = machine.call(machine::snapshot);
            return () -> run(() -> machine.restore(state));
        }

        @Override
        public void listen(ActivityListener listener) {
            run(() -> machine.backplane().listen(listener));
        }

        @Override
        public void insert(int drive, Path image) {
            run(() -> machine.disks().insert(drive, image, false));
        }

        @Override
        public void eject(int drive) {
            run(() -> machine.disks().eject(drive));
        }

        @Override
        public void replaceDrive(int drive, String model) {
            run(() -> machine.set("drive." + drive, model));
        }

        @Override
        public void save() {
            run(() -> IntStream.range(0, 2).forEach(machine.disks()::save));
        }

        @Override
        public void close() {
            machine.close();
        }

        @Override
        public List<String> getMessages() {
            return messages;
        }
    }
}
