package org.trackzero.api.disk;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The medium: two surfaces of tracks and a write-protect tab. Any disk fits any drive. One thread at a time changes its
 * tracks. Any thread may read it, set its tab or mark it saved, and a {@link #copy()} is always consistent.
 */
public final class Disk {
    /** An upper bound on the number of cylinders of any drive. */
    public static final int MAX_CYLINDERS = 256;

    /** The maximum for a 48 tpi disk. An image with more cylinders is treated as a 96 tpi disk. */
    public static final int MOST_CYLINDERS_AT_48_TPI = 42;

    /** Marks a track that counts as written, but still has its original contents. */
    private static final Track UNCHANGED = Track.of(List.of(new Span.Silent(0, Track.TURN)));

    /** How a drive maps steps to tracks. A saved image must preserve this mapping for that drive. */
    public enum Stepping {
        /** No drive has written on the disk. */
        UNKNOWN,
        /** A 5.25 inch drive of 40 tracks, to which the disk's {@link Pitch} matters. */
        AT_48_TPI,
        /** The same, of 80 tracks. */
        AT_96_TPI,
        /** A drive that finds one track for each step, whatever the pitch. */
        BY_CYLINDER
    }

    /**
     * Both surfaces at one revision. Each change replaces the whole record, so that other threads need no lock.
     *
     * @param written by track index; null where {@code original} still applies
     * @param author the {@link #identity} of the disk that assigned {@code revision}
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Contents(
            OriginalTracks original,
            @Nullable Track[] written,
            int sides,
            Pitch pitch,
            Stepping stepping,
            long revision,
            Object author) {
        Contents withGeometry(Pitch nextPitch, Stepping nextStepping) {
            return new Contents(original, written, sides, nextPitch, nextStepping, revision, author);
        }

        Contents withRevision(long nextRevision, Object nextAuthor) {
            return new Contents(original, written, sides, pitch, stepping, nextRevision, nextAuthor);
        }

        Contents withTrack(int cylinder, int side, Track track) {
            int index = getTrackIndex(cylinder, side);
            @Nullable Track[] next = Arrays.copyOf(written, Math.max(written.length, cylinder * 2 + 2));
            next[index] = track;
            return new Contents(original, next, Math.max(sides, side + 1), pitch, stepping, revision, author);
        }

        Track getTrack(int cylinder, int side, boolean cache) {
            if (cylinder >= written.length / 2) {
                return Track.BLANK;
            }
            Track track = written[getTrackIndex(cylinder, side)];
            return track != null && !track.equals(UNCHANGED) ? track : original.getTrack(cylinder, side, cache);
        }
    }

    private final Object identity = new Object();
    private volatile Contents contents;
    private volatile @Nullable Contents contentsBeforeWrite;
    private volatile boolean writeProtected;
    private volatile long savedRevision;
    private long lastRevision;

    private Disk(int cylinders, int sides, @Nullable TrackSource source) {
        Objects.checkIndex(cylinders, MAX_CYLINDERS + 1);
        Objects.checkIndex(sides, 3);
        Pitch pitch = cylinders <= MOST_CYLINDERS_AT_48_TPI ? Pitch.TPI_48 : Pitch.TPI_96;
        contents = new Contents(
                new OriginalTracks(cylinders, sides, source),
                new Track[cylinders * 2],
                sides,
                cylinders == 0 ? Pitch.UNSET : pitch,
                Stepping.UNKNOWN,
                0,
                identity);
    }

    private Disk(Disk other, Contents contents) {
        this.contents = contents;
        writeProtected = other.writeProtected;
        savedRevision = other.savedRevision;
        lastRevision = Math.max(other.lastRevision, contents.revision);
    }

    /** An unformatted disk. */
    public static Disk blank() {
        return new Disk(0, 0, null);
    }

    /** A disk whose tracks are created on first use: 48 tpi if it has up to 42 cylinders, else 96 tpi. */
    public static Disk of(int cylinders, int sides, TrackSource source) {
        return new Disk(cylinders, sides, source);
    }

    /** One more than the highest cylinder that the disk came with or that has been written. */
    public int cylinders() {
        return contents.written.length / 2;
    }

    /** One more than the highest side that the disk came with or that has been written. */
    public int sides() {
        return contents.sides;
    }

    /** The track at a cylinder from 0 and a side, 0 or 1; {@link Track#BLANK} beyond the disk's size. */
    public Track track(int cylinder, int side) {
        return contents.getTrack(cylinder, side, true);
    }

    /**
     * As {@link #track}, but does not cache a track that it has to create. Iterating over a large capture then retains
     * no heap.
     */
    public Track peek(int cylinder, int side) {
        return contents.getTrack(cylinder, side, false);
    }

    /**
     * Replaces a track, ignoring the write-protect tab, and grows the disk to hold it. While the disk is in a drive,
     * only that drive may call this, because the chip is not notified of the change.
     */
    public void write(int cylinder, int side, Track track) {
        publish(contents.withTrack(cylinder, side, track));
    }

    /** Makes a track count as {@link #written}, and keeps its recording. Unlike {@link #write}, it takes no heap. */
    public void markWritten(int cylinder, int side) {
        if (!written(cylinder, side)) {
            write(cylinder, side, UNCHANGED);
        }
    }

    private void publish(Contents next) {
        contents = next.withRevision(++lastRevision, identity);
    }

    private static int getTrackIndex(int cylinder, int side) {
        return Objects.checkIndex(cylinder, MAX_CYLINDERS) * 2 + Objects.checkIndex(side, 2);
    }

    /** Whether a track has been written or moved since the disk was created. Saving does not change the result. */
    public boolean written(int cylinder, int side) {
        @Nullable Track[] written = contents.written;
        return cylinder < written.length / 2 && written[getTrackIndex(cylinder, side)] != null;
    }

    public Pitch pitch() {
        return contents.pitch;
    }

    /** Sets the track pitch, without moving any track. */
    public void setPitch(Pitch pitch) {
        Contents current = contents;
        contents = current.withGeometry(pitch, current.stepping);
    }

    /** The stepping of the drive that last wrote on the disk. */
    public Stepping stepping() {
        return contents.stepping;
    }

    /** A drive calls this as it writes. */
    public void setStepping(Stepping stepping) {
        Contents current = contents;
        if (current.stepping != stepping) {
            contents = current.withGeometry(current.pitch, stepping);
        }
    }

    /** Makes a 48 tpi disk a 96 tpi one: each cylinder's number doubles, and those between are blank. */
    public void doublePitch() {
        Contents old = contents;
        Contents next = old.withGeometry(Pitch.TPI_96, old.stepping);
        for (int cylinder = Math.min(old.written.length - 1, MAX_CYLINDERS) - 1; cylinder > 0; cylinder--) {
            for (int side = 0; side < old.sides; side++) {
                Track track = cylinder % 2 == 0 ? old.getTrack(cylinder / 2, side, true) : Track.BLANK;
                next = next.withTrack(cylinder, side, track);
            }
        }
        publish(next);
    }

    public boolean writeProtected() {
        return writeProtected;
    }

    public void setWriteProtected(boolean writeProtected) {
        this.writeProtected = writeProtected;
    }

    /** Identifies the contents. Each write assigns a number that this disk has not used before. */
    public long revision() {
        return contents.revision;
    }

    /** Whether the contents differ from those of the revision that {@link #markSaved} was last given. */
    public boolean changed() {
        return contents.revision != savedRevision;
    }

    /** Makes the disk count as changed with no track written, because its file now has other contents. */
    public void markChanged() {
        savedRevision = -1;
    }

    /** Records that the disk has been stored as it was at a {@link #revision()}. */
    public void markSaved(long storedRevision) {
        savedRevision = storedRevision;
    }

    /** An independent disk in the same state. It takes constant time, because the two share their immutable tracks. */
    public Disk copy() {
        return new Disk(this, contents);
    }

    /** Sets whether a chip's write gate is open on the disk, for {@link #copyCompletedWrites}. */
    public void setWriteInProgress(boolean inProgress) {
        contentsBeforeWrite = inProgress ? contents : null;
    }

    /** As {@link #copy}, but without any part of a write that is still in progress, whose sector would have a bad CRC. */
    public Disk copyCompletedWrites() {
        Contents current = contents;
        Contents before = contentsBeforeWrite;
        return new Disk(this, before == null ? current : before);
    }

    /** Whether {@code other} is an unmodified copy of this instance, at the current revision or another. */
    public boolean isSourceOf(Disk other) {
        return other.contents.author.equals(identity);
    }

    /**
     * Copies the tracks, pitch, stepping and tab of {@code other}, in constant time. If this disk
     * {@linkplain #isSourceOf is its source} it returns to that revision; otherwise it gets a new one.
     */
    public void restore(Disk other) {
        if (isSourceOf(other)) {
            contents = other.contents;
        } else {
            publish(other.contents);
        }
        writeProtected = other.writeProtected;
    }

    /** Decorates the source of the tracks that have not been created yet, for example with an exception handler. */
    public void wrapSource(UnaryOperator<TrackSource> wrapper) {
        contents.original.wrapSource(wrapper);
    }

    /**
     * Creates every track now and releases the source, so that neither the disk nor its copies pin the source's bundle.
     */
    public void detach() {
        detach(Long.MAX_VALUE, UnaryOperator.identity());
    }

    /**
     * As {@link #detach()}, unless the tracks' flux would take more than {@code maxFluxBytes} of heap.
     *
     * @param store is then given a disk of the original tracks, and returns an equal disk that does not use their source
     */
    public void detach(long maxFluxBytes, UnaryOperator<Disk> store) {
        contents.original.detach(maxFluxBytes, store);
    }
}
