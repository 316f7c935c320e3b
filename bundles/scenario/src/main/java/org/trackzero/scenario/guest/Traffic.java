package org.trackzero.scenario.guest;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.wire.Line;
import org.trackzero.scenario.syntax.ByteList;
import org.trackzero.subsystem.port.RegisterWatcher;

/** Records the bytes that have crossed the data register since the last command was written, from any source. */
public final class Traffic implements RegisterWatcher {
    // Flags in the saved state.
    private static final int HAS_RESULT = 1;
    private static final int HAS_DROPPED_COUNT = 2;

    private final int commandRegister;
    private final int dataRegister;
    private final Line request;
    private final Line busy;
    private final Runnable onCommand;
    private byte[] crossed = new byte[1024];
    private int length;
    private long droppedCount;
    private byte @Nullable [] shown;
    private long lastRequest;
    private long answered;
    private int statusCommand;

    Traffic(int commandRegister, int dataRegister, Line request, Line busy, Runnable onCommand) {
        this.commandRegister = commandRegister;
        this.dataRegister = dataRegister;
        this.request = request;
        this.busy = busy;
        this.onCommand = onCommand;
    }

    @Override
    public void read(int register, int value, long at) {
        if (register == dataRegister) {
            cross(value);
        }
    }

    @Override
    public void written(int register, int value, long at) {
        if (register == dataRegister) {
            cross(value);
        } else if (register == commandRegister) {
            length = 0;
            droppedCount = 0;
            shown = null;
            statusCommand = busy.asserted() ? statusCommand : value;
            onCommand.run();
        }
    }

    @Override
    public boolean takesRuns() {
        return true;
    }

    @Override
    public void tookRun(byte[] bytes, int count) {
        int at = 0;
        while (at < count && (length < crossed.length || grow())) {
            int part = Math.min(count - at, crossed.length - length);
            System.arraycopy(bytes, at, crossed, length, part);
            length += part;
            at += part;
        }
        droppedCount += count - at;
        shown = null;
        lastRequest = request.edges();
        answered += count;
    }

    private void cross(int value) {
        if (length < crossed.length || grow()) {
            crossed[length++] = (byte) value;
        } else {
            droppedCount++;
        }
        shown = null;
        if (request.edges() != lastRequest) {
            lastRequest = request.edges();
            answered++;
        }
    }

    /** A guest can move bytes indefinitely without writing a command, so only the first are kept. */
    private boolean grow() {
        if (length < ByteList.MAX_SIZE) {
            crossed = Arrays.copyOf(crossed, Math.min(ByteList.MAX_SIZE, length * 2));
        }
        return length < crossed.length;
    }

    /** Puts a result in place of the bytes that crossed, until more do or a command is written. */
    public void show(byte[] result) {
        shown = result;
    }

    public boolean showsResult() {
        return shown != null;
    }

    /**
     * Returns the bytes, which must not be modified.
     *
     * @throws BadInputException if there were too many to keep
     */
    public byte[] bytes() {
        if (shown == null && droppedCount > 0) {
            throw new BadInputException(count()
                    + " bytes were transferred since the last command; the facts 'bytes' and 'sha256' are limited to "
                    + ByteList.MAX_SIZE);
        }
        return shown == null ? Arrays.copyOf(crossed, length) : shown;
    }

    public long count() {
        return shown == null ? length + droppedCount : shown.length;
    }

    /** How many bytes have ever answered a data request. A Seek's target is not one. */
    long answered() {
        return answered;
    }

    /** The last command that found the chip idle, which decides what the status bits mean. */
    public int statusCommand() {
        return statusCommand;
    }

    void save(DataOutput out) throws IOException {
        out.writeByte(statusCommand);
        out.writeBoolean(request.edges() != lastRequest);
        saveBytes(Arrays.copyOf(crossed, length), out);
        out.writeByte((shown == null ? 0 : HAS_RESULT) | (droppedCount == 0 ? 0 : HAS_DROPPED_COUNT));
        if (droppedCount != 0) {
            out.writeLong(droppedCount);
        }
        if (shown != null) {
            saveBytes(shown, out);
        }
    }

    void load(DataInput in) throws IOException {
        statusCommand = in.readUnsignedByte();
        lastRequest = request.edges() - (in.readBoolean() ? 1 : 0);
        byte[] saved = loadBytes(in);
        length = saved.length;
        crossed = Arrays.copyOf(saved, Math.max(length, crossed.length));
        int flags = in.readUnsignedByte();
        droppedCount = (flags & HAS_DROPPED_COUNT) == 0 ? 0 : in.readLong();
        shown = (flags & HAS_RESULT) == 0 ? null : loadBytes(in);
    }

    private static void saveBytes(byte[] bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] loadBytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }
}
