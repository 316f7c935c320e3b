package org.trackzero.formats.common;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.trackzero.api.image.ImageBytes;

/**
 * Identifies a file whose type does not match its extension. Plain sector images have no signature that would exclude
 * it.
 */
public final class ForeignFiles {
    private static final int AMIGA_SIZE = 901_120;
    private static final int LARGEST_FLOPPY = 3 << 20;
    private static final int SAMPLE = 65_536;

    private record Signature(String start, String what) {}

    private static final List<Signature> SIGNATURES = List.of(
            new Signature("\211PNG\r\n", "a PNG picture"),
            new Signature("\377\330\377", "a JPEG picture"),
            new Signature("GIF87a", "a GIF picture"),
            new Signature("GIF89a", "a GIF picture"),
            new Signature("%PDF-", "a PDF document"),
            new Signature("\177ELF", "a program"),
            new Signature("\312\376\272\276\000\000", "a program"),
            new Signature("MZ\220\000", "a program"),
            new Signature("\037\213\010", "a nested gzip file"),
            new Signature("PK\003\004", "a nested zip file"),
            new Signature("7z\274\257", "a 7-Zip archive; unpack it first"),
            new Signature("Rar!\032", "a RAR archive; unpack it first"),
            new Signature("\3757zXZ", "an xz archive; unpack it first"),
            new Signature("BZh91AY", "a bzip2 archive; unpack it first"),
            new Signature("UEF File!", "a UEF tape image"),
            new Signature("CAPS\000\000\000\014", "an IPF image"),
            new Signature("RDSK", "an Amiga hard-disk image"),
            new Signature("conectix", "a hard-disk image"),
            new Signature("RS-IDE\032", "a hard-disk image"),
            new Signature("MComprHD", "a MAME hard-disk or CD image"),
            new Signature("MV - CPC", "an Amstrad CPC image"),
            new Signature("EXTENDED CPC", "an Amstrad CPC image, in the extended format that other machines use too"),
            new Signature("MFM_DISK", "an Oric disk image"),
            new Signature("ORICDISK", "an Oric disk image"),
            new Signature("SINCLAIR", "an SCL archive of TR-DOS files"),
            new Signature("UDI!", "a UDI image"),
            new Signature("Aley's disk backup", "a SAD image"),
            new Signature("MAMEFLOPPYIMAGE", "an MFI image"),
            new Signature("MESSFLOPPYIMAGE", "an MFI image"),
            new Signature("ACT Apricot disk image", "an ApriDisk image"));

    private ForeignFiles() {}

    /** What the file is, by its signature or its size, in words that follow "it is". */
    public static Optional<String> identify(ImageBytes image) {
        if (isAmiga(image)) {
            return Optional.of("an Amiga disk, whose tracks have no sectors that a WD chip can read");
        }
        boolean hardDisk = image.size() > LARGEST_FLOPPY && image.size() % 256 == 0;
        return SIGNATURES.stream()
                .filter(signature -> image.has(0, signature.start))
                .map(Signature::what)
                .findFirst()
                .or(() -> hardDisk
                        ? Optional.of("too large for a floppy: a hard-disk image, by its size")
                        : Optional.empty());
    }

    /** As {@link #identify}, for a file that has no disk's size, so that text in it is not a disk's contents. */
    public static Optional<String> identifyOrText(ImageBytes image) {
        return identify(image).or(() -> isText(image) ? Optional.of("a text file") : Optional.empty());
    }

    private static boolean isAmiga(ImageBytes image) {
        return (image.has(0, "DOS") && image.at(3) <= 7 && image.size() >= AMIGA_SIZE)
                || (image.size() == AMIGA_SIZE && image.extension().equals("adf"));
    }

    private static boolean isText(ImageBytes image) {
        boolean wide = image.has(0, "\377\376") || image.has(0, "\376\377");
        Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        String text = charset.decode(image.buffer().limit(Math.min(image.size(), SAMPLE)))
                .toString();
        // A few undecodable characters are the accents of an older character set.
        long undecodable = text.chars().filter(letter -> letter == 0xFFFD).count();
        boolean hasWords = text.length() < 256 || text.chars().anyMatch(Character::isWhitespace);
        return hasWords
                && undecodable * 4 < text.length()
                && text.chars().distinct().count() > 3
                && text.chars().allMatch(letter -> !Character.isISOControl(letter) || "\t\n\r\f".indexOf(letter) >= 0);
    }
}
