package org.trackzero.scenario.stage;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.host.Processor;
import org.trackzero.api.host.Terminal;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Part;
import org.trackzero.machine.Machine;
import org.trackzero.media.DiskFiles;
import org.trackzero.scenario.damage.Damage;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.guest.ScanResult;
import org.trackzero.scenario.guest.Traffic;
import org.trackzero.scenario.guest.wd.Register;
import org.trackzero.scenario.guest.wd.WdGuest;
import org.trackzero.scenario.syntax.ByteList;
import org.trackzero.scenario.trace.Traces;

/** A machine as a scenario sees it, with all that earlier lines have left behind. */
public final class ExecutionContext implements Part {
    private static final int STATE_VERSION = 2;

    private final Machine machine;
    private final Consumer<String> output;
    private final Environment environment;
    private final Guest guest;
    private final WdGuest wd;
    private final Traces traces;
    private final Damage damage;
    private final Map<Path, Path> written = new HashMap<>();
    private final PendingExpectations pendingExpectations = new PendingExpectations();
    private long took;
    private ScanResult lastScan = ScanResult.NOTHING;

    public ExecutionContext(Machine machine, Consumer<String> output, Environment environment) {
        this.machine = machine;
        this.output = output;
        this.environment = environment;
        guest = new Guest(machine, Register.COMMAND.offset, Register.DATA.offset);
        wd = new WdGuest(guest);
        traces = new Traces(machine);
        damage = new Damage(guest, wd);
    }

    public void play(List<Step> steps) {
        for (Step step : steps) {
            guest.timeline().settle();
            long start = guest.timeline().elapsed();
            try {
                step.run(this);
            } finally {
                if (step.takesTime()) {
                    took = guest.timeline().elapsed() - start;
                }
            }
        }
        guest.timeline().settle();
    }

    public Machine machine() {
        return machine;
    }

    public Environment environment() {
        return environment;
    }

    public Guest guest() {
        return guest;
    }

    public WdGuest wd() {
        return wd;
    }

    /** The driver, for a line that names a register. */
    public WdGuest wdFor(Register register) {
        wd.requireFor(register.inWords());
        return wd;
    }

    /** For the facts about bytes. Only a Western Digital chip's data register is watched. */
    public Traffic trafficFor(String fact) {
        if (!guest.traffic().showsResult()) {
            wd.requireFor("without 'peek', the fact '" + fact + "'");
        }
        return guest.traffic();
    }

    /** The keyboard and the screen. */
    public Terminal terminal() {
        return machine.host().terminal().orElseThrow(ExecutionContext::noFirmware);
    }

    public Processor processor() {
        return machine.host()
                .processor()
                .orElseThrow(() -> machine.host().terminal().isEmpty()
                        ? noFirmware()
                        : new MissingCapabilityException(guest.named("host") + " does not expose its processor"));
    }

    private static MissingCapabilityException noFirmware() {
        return new MissingCapabilityException(
                "this command requires running firmware: set rom.os on a host with a processor");
    }

    public Traces traces() {
        return traces;
    }

    public PendingExpectations getPendingExpectations() {
        return pendingExpectations;
    }

    public Damage damage() {
        return damage;
    }

    public long now() {
        return machine.host().now();
    }

    public long took() {
        return took;
    }

    public ScanResult lastScan() {
        return lastScan;
    }

    public void scanned(ScanResult result) {
        lastScan = result;
        guest.traffic().show(result.data());
    }

    public void print(String line) {
        output.accept(line);
    }

    /** Where to write a file that a line names. */
    public Path output(Path asked) {
        Path real = environment.output(asked);
        written.put(identity(asked), real);
        return real;
    }

    /**
     * As {@link #output}, for a file that is not a disk image, and so must not overwrite the image file of an inserted
     * disk.
     */
    public Path resolveOutputFile(Path asked) {
        Path real = output(asked);
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            if (machine.disks()
                    .origin(slot)
                    .map(DiskFiles::fileOf)
                    .filter(image -> same(image, real))
                    .isPresent()) {
                throw new BadInputException(
                        real + ": is the image file in drive " + slot + ", and would be overwritten");
            }
        }
        if (real.toFile().length() > 0 && machine.disks().hasImageExtension(real)) {
            throw new BadInputException(
                    real + ": exists and has the extension of a disk image; remove it, or use another name");
        }
        return real;
    }

    private static boolean same(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException oneIsMissing) {
            return false;
        }
    }

    /** Where to read a file that a line names. */
    public Path input(Path asked) {
        return written.getOrDefault(identity(asked), asked);
    }

    public byte[] bytes(ByteList list) {
        return list.bytes(file -> {
            // It may be an image that is on its way back to its file.
            machine.disks().awaitSaves();
            return input(file);
        });
    }

    /** Saves the facts that are not the machine's own. */
    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeLong(took);
        out.writeInt(lastScan.good());
        out.writeInt(lastScan.bad());
        guest.save(out);
        damage.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        int version = in.readUnsignedByte();
        if (version < 1 || version > STATE_VERSION) {
            throw new IOException("unsupported state version " + version + ", expected 1 to " + STATE_VERSION);
        }
        took = in.readLong();
        lastScan = new ScanResult(in.readInt(), in.readInt(), new byte[0]);
        guest.load(in);
        damage.load(in, version > 1);
    }

    public static Path identity(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
