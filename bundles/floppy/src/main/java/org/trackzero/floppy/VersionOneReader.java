package org.trackzero.floppy;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Time;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.media.storage.Location;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.catalog.ModelKind;
import org.trackzero.subsystem.port.DriveOptionsCodec;
import org.trackzero.subsystem.port.PartConfiguration;
import org.trackzero.subsystem.state.DiskContents;
import org.trackzero.subsystem.state.SavedDisk;
import org.trackzero.subsystem.state.SavedPart;
import org.trackzero.subsystem.state.SavedWiring;
import org.trackzero.subsystem.state.StateCodec;
import org.trackzero.subsystem.state.SubsystemState;

/**
 * Migrates a state of version 1. That has the parts' states one after another with no lengths, so each is loaded into a
 * temporary part to find where it ends.
 */
final class VersionOneReader {
    private static final int FAST_LOADER_BYTES = 18;
    private static final int NO_DISK = 0;
    private static final int BYTES_DISK = 1;
    private static final int LOOSE_DISK = 2;
    private static final int FILE_DISK = 3;

    /** Marks a drive's timing parameter that has the model's default. */
    private static final long MODEL_DEFAULT = -1;

    private final byte[] bytes;
    private final DataInputStream in;
    private final AdapterModel board;
    private final Subsystem subsystem;
    private final Ribbon ribbon = new Ribbon();
    private final Map<String, SavedPart> parts = new HashMap<>();
    private final Map<String, Boolean> levels = new HashMap<>();

    /** Takes the stream after the hardware's name, without the checksum. */
    VersionOneReader(DataInputStream source, AdapterModel board, Subsystem subsystem) throws IOException {
        bytes = source.readAllBytes();
        in = new DataInputStream(new ByteArrayInputStream(bytes));
        this.board = board;
        this.subsystem = subsystem;
    }

    FloppyState read(String hardware) throws IOException {
        HostClock.State clock = HostClock.State.read(in, false);
        in.readFully(new byte[FAST_LOADER_BYTES]);
        Map<Integer, SavedDisk> disks = new TreeMap<>();
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            int kind = in.readUnsignedByte();
            if (kind != NO_DISK) {
                SavedDisk disk = readDisk(kind);
                disks.put(slot, disk);
                ribbon.slot(slot).insert(disk.contents().createDisk(), 0);
            }
        }
        readLevels();
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            if (in.readBoolean()) {
                readDrive(slot);
            }
        }
        byte[] ribbonState = readStateOf(ribbon);
        for (int socket = 0; socket < board.sockets().size(); socket++) {
            readChip(PartConfiguration.getChipKey(socket));
        }
        parts.put(PartConfiguration.ADAPTER, new SavedPart(board.name(), Map.of(), in.readAllBytes()));
        SavedWiring wiring = new SavedWiring(parts, ribbonState, levels);
        return new FloppyState(
                hardware, clock, new byte[0], new SubsystemState(wiring, disks, clock.now() + Time.SECOND));
    }

    private SavedDisk readDisk(int kind) throws IOException {
        if (kind == BYTES_DISK) {
            return readBytesDisk();
        }
        if (kind != LOOSE_DISK && kind != FILE_DISK) {
            throw new IOException("unknown kind of disk " + kind);
        }
        DiskContents contents = readFlags(DiskContents.decode(StateCodec.readBlock(in)));
        if (kind == LOOSE_DISK) {
            return SavedDisk.of(contents);
        }
        String path = in.readUTF();
        Location origin = subsystem.getDisks().locate(path, path);
        return new SavedDisk(contents, origin, FileVersion.read(in), null, Optional.empty());
    }

    /** The original image, and the tracks that have been written since. */
    private SavedDisk readBytesDisk() throws IOException {
        SavedDisk.SourceImage source = new SavedDisk.SourceImage(in.readUTF(), StateCodec.readBlock(in));
        Disk disk = subsystem
                .getDisks()
                .getImages()
                .open(source.bytes(), source.name())
                .disk();
        byte[] writtenFlags = new byte[in.readUnsignedShort() * 2];
        in.readFully(writtenFlags);
        Disk written = DiskContents.decode(StateCodec.readBlock(in));
        for (int index = 0; index < writtenFlags.length; index++) {
            if (writtenFlags[index] != 0) {
                disk.write(index / 2, index % 2, written.track(index / 2, index % 2));
            }
        }
        disk.setPitch(Pitch.valueOf(in.readUTF()));
        return new SavedDisk(readFlags(disk), null, null, source, Optional.empty());
    }

    private DiskContents readFlags(Disk disk) throws IOException {
        disk.setStepping(Disk.Stepping.valueOf(in.readUTF()));
        disk.setWriteProtected(in.readBoolean());
        disk.markSaved(disk.revision());
        if (in.readBoolean()) {
            disk.markChanged();
        }
        return new DiskContents(disk);
    }

    private void readLevels() throws IOException {
        Set<String> lineNames = new TreeSet<>(board.readLines());
        lineNames.addAll(board.drivenLines());
        for (String name : lineNames) {
            levels.put("host." + name, in.readBoolean());
        }
        int socketInUse = in.readUnsignedByte();
        if (socketInUse > 0) {
            levels.put("in-use." + socketInUse, true);
        }
    }

    private void readDrive(int slot) throws IOException {
        DriveModel model = subsystem.getModels().require(DriveModel.class, ModelKind.DRIVE.noun(), in.readUTF());
        double rpm = in.readDouble();
        DriveOptions options = DriveOptions.DEFAULT
                .withDoubleStep(in.readBoolean())
                .withSeed(in.readLong())
                .withWobble(in.readDouble())
                .withJitter(in.readInt());
        long step = in.readLong();
        long settle = in.readLong();
        long spinUp = in.readLong();
        options = step == MODEL_DEFAULT ? options : options.withStep(step);
        options = settle == MODEL_DEFAULT ? options : options.withSettle(settle);
        options = spinUp == MODEL_DEFAULT ? options : options.withSpinUp(spinUp);
        options = rpm == 0 ? options : options.withRotation(Rotation.ofRpm(rpm));
        Drive drive = model.create(options);
        ribbon.slot(slot).fit(drive, 0);
        parts.put(
                PartConfiguration.getDriveKey(slot),
                new SavedPart(model.name(), DriveOptionsCodec.encode(options), readStateOf(drive)));
    }

    /** The hardware's name has matched, so the chip is the one that the subsystem is configured with. */
    private void readChip(String key) throws IOException {
        PartConfiguration configuration = subsystem.getConfiguration();
        String name = configuration.getModelName(key).orElseThrow();
        String hertz = configuration.getSetting(key, PartConfiguration.CLOCK).orElseThrow();
        Controller chip = subsystem
                .getModels()
                .require(ControllerModel.class, ModelKind.CHIP.noun(), name)
                .create(Long.parseLong(hertz));
        chip.connect(ribbon, 0);
        parts.put(key, new SavedPart(name, Map.of(PartConfiguration.CLOCK, hertz), readStateOf(chip)));
        ribbon.watch(null);
    }

    private byte[] readStateOf(Part part) throws IOException {
        int start = bytes.length - in.available();
        part.load(in);
        return Arrays.copyOfRange(bytes, start, bytes.length - in.available());
    }
}
