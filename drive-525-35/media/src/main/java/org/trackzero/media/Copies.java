package org.trackzero.media;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.files.AtomicFile;
import org.trackzero.media.files.NativeFile;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.packing.Limits;
import org.trackzero.media.packing.Packing;
import org.trackzero.media.packing.Unpacked;
import org.trackzero.media.packing.Zip;
import org.trackzero.media.roundtrip.Loss;
import org.trackzero.media.roundtrip.RoundTripVerifier;
import org.trackzero.media.tzd.NativeFormat;

/** Writes a disk to a file that is not its own. The file's other images and entries stay. */
record Copies(FormatSet present, Consumer<String> warnings) {
    /** Returns the new file, given a writer and the name of the image inside the file. */
    interface Encoder {
        byte[] encode(ImageWriter writer, String imageName);
    }

    /** {@code file} is the file of {@code name}, with symbolic links resolved. */
    void write(Disk disk, ImageName name, Path file) throws IOException {
        if (isNativeFile(name)) {
            writeNative(disk, file, true);
        } else {
            write(name, file, true, (writer, imageName) -> writer.create(disk, imageName, null));
        }
    }

    /** Whether {@code name} is that of a whole {@code .tzd} file, with no archive around it. */
    static boolean isNativeFile(ImageName name) {
        return name.toString().equals(name.file())
                && ImageBytes.extensionOf(name.file()).equals(NativeFormat.EXTENSION);
    }

    /** Writes a {@code .tzd} file one track at a time, because it may not fit the heap. */
    static void writeNative(Disk disk, Path file, boolean mayReplace) throws IOException {
        AtomicFile.requireOrdinary(file);
        if (!mayReplace && Files.exists(file)) {
            throw createExistsException();
        }
        NativeFile.replace(file, disk, () -> {});
    }

    private static BadInputException createExistsException() {
        return new BadInputException("the file exists; add --force to replace it");
    }

    /** Returns the old file, or nothing if it is too large to be rewritten and so can only be replaced. */
    private static byte[] readOldFile(Path file) throws IOException {
        if (Files.size(file) <= Limits.MAX_COMPRESSIBLE_BYTES) {
            return DiskReader.bytesOf(file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (Zip.isZip(in.readNBytes(Integer.BYTES))) {
                Limits.checkCompressible(Files.size(file));
            }
        }
        return new byte[0];
    }

    /** Unless {@code mayReplace} is set, only a new file or a new zip entry is written. */
    void write(ImageName name, Path file, boolean mayReplace, Encoder encoder) throws IOException {
        AtomicFile.requireOrdinary(file);
        boolean[] needsAnotherDrive = {false};
        Function<RoundTripVerifier, List<Loss>> findLosses = verifier -> {
            needsAnotherDrive[0] = !verifier.inTheSameDrive().isEmpty();
            return needsAnotherDrive[0] ? verifier.inAnyDrive() : List.of();
        };
        boolean exists = Files.exists(file);
        byte[] old = exists ? readOldFile(file) : new byte[0];
        Optional<Packing> newEntry =
                Zip.isZip(old) ? Zip.findNewEntry(old, name, present::isImageName) : Optional.empty();
        if (exists && !mayReplace && newEntry.isEmpty()) {
            throw createExistsException();
        }
        Optional<Unpacked> part = newEntry.isPresent() ? Optional.empty() : findPart(old, name);
        Packing packing = newEntry.or(() -> part.map(Unpacked::packing)).orElse(null);
        if (packing == null) {
            ImageWriter writer = new ImageWriter(present, name, Images.findPacker(name), false, findLosses);
            AtomicFile.replace(file, encoder.encode(writer, name.getInnerName()), () -> {});
        } else {
            String imageName = part.map(found -> found.image().name()).orElse(name.getInnerName());
            new KnownFile(file, packing, old)
                    .replace(base -> encoder.encode(
                            new ImageWriter(present, name, image -> packing.put(base, image), false, findLosses),
                            imageName));
        }
        if (needsAnotherDrive[0]) {
            warnings.accept(name + " holds the whole disk, but at another track pitch, so the drive that wrote it needs"
                    + " a different double-step setting");
        }
    }

    /** Returns the part of {@code file} that {@code name} selects; empty if the whole file is to be replaced. */
    private Optional<Unpacked> findPart(byte[] file, ImageName name) {
        Unpacked part;
        try {
            part = Unpacked.from(file, name, present::isImageName);
        } catch (BadInputException e) {
            if (Zip.isZip(file) || (name.entry().isPresent() && file.length > 0)) {
                throw e;
            }
            return Optional.empty();
        }
        if (part.countDisks() > 1) {
            throw new BadInputException(
                    "it holds " + part.countDisks() + " disks; select the one to replace, as in " + name + "@1");
        }
        boolean namesOtherFormat = name.entry().isEmpty()
                && name.format().isEmpty()
                && present.isImageName(name.getInnerName())
                && !ImageBytes.extensionOf(name.getInnerName())
                        .equals(part.image().extension());
        if (Zip.isZip(file) && namesOtherFormat) {
            throw new BadInputException("the zip holds " + part.image().name()
                    + ", which has another format; to add an entry, use " + name + "@" + name.getInnerName());
        }
        return Optional.of(part)
                .filter(found -> Zip.isZip(file) || found.packing().entry().isPresent());
    }
}
