package org.trackzero.images;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** What one track of an STX file says, read apart from the product, and a check of that through the chip. */
record StxDump(int cylinder, int side, ByteBuffer image, List<Sector> sectors) {
    private static final int ERRORS = StxFile.CRC_ERROR | StxFile.NOT_FOUND | StxFile.DELETED;

    record Sector(ByteBuffer id, int status, ByteBuffer data, ByteBuffer steady) {
        boolean isSteadyIn(byte[] read) {
            boolean same = read.length == data.limit();
            for (int i = 0; same && i < read.length; i++) {
                same = ((read[i] ^ data.get(i)) & (steady.limit() == 0 ? 0xFF : steady.get(i))) == 0;
            }
            return same;
        }
    }

    /** The tracks of a file whose sectors have descriptors. */
    static List<StxDump> tracksOf(byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        List<StxDump> tracks = new ArrayList<>();
        for (int at = 16; at < bytes.length; at += file.getInt(at)) {
            int count = file.getChar(at + 8);
            int flags = file.getChar(at + 10);
            int masks = at + 16 + 16 * count;
            int data = masks + file.getInt(at + 4);
            int lengthAt = data + ((flags & 0x80) == 0 ? 0 : 2);
            ByteBuffer image =
                    (flags & 0x40) == 0 ? file.slice(0, 0) : file.slice(lengthAt + 2, file.getChar(lengthAt));
            List<Sector> sectors = new ArrayList<>();
            for (int entry = at + 16; sectors.size() < count; entry += 16) {
                int status = bytes[entry + 14] & 0xFF;
                int size = (status & StxFile.NOT_FOUND) == 0 ? 128 << (bytes[entry + 11] & 3) : 0;
                int maskSize = (status & StxFile.FUZZY) == 0 ? 0 : size;
                sectors.add(new Sector(
                        file.slice(entry + 8, 4),
                        status,
                        file.slice(size == 0 ? 0 : data + file.getInt(entry), size),
                        file.slice(masks, maskSize)));
                masks += maskSize;
            }
            tracks.add(new StxDump(bytes[at + 14] & 0x7F, bytes[at + 14] >> 7 & 1, image, sectors));
        }
        return tracks;
    }

    String name() {
        return "track " + cylinder + " side " + side;
    }

    private boolean isFuzzy() {
        return sectors.stream().anyMatch(sector -> sector.steady.limit() > 0);
    }

    /** What the chip reads differently. It moves the head from the track that its track register names. */
    List<String> differences(Guest guest) {
        guest.play("select 0 side " + side + ";write data " + cylinder + ";exec 0x10");
        List<String> differences = new ArrayList<>();
        if (image.limit() > 0 && !givesImage(guest)) {
            differences.add("the image");
        }
        for (Sector sector : sectors) {
            // Of the 11 turns of a fuzzy track, these reads come on different ones.
            for (int reads = isFuzzy() ? 4 : 1; reads > 0; reads--) {
                if (!gives(sector, guest)) {
                    differences.add("sector " + (sector.id.get(2) & 0xFF));
                    break;
                }
            }
        }
        guest.play("write track " + cylinder);
        return differences;
    }

    /** An image shows one reading of any fuzzy bits, which comes on one of the 11 turns. */
    private boolean givesImage(Guest guest) {
        for (int turns = isFuzzy() ? 11 : 1; turns > 0; turns--) {
            byte[] read = guest.play("exec 0xE0").bytes();
            if (read.length >= image.limit()
                    && ByteBuffer.wrap(read, 0, image.limit()).equals(image)) {
                return true;
            }
        }
        return false;
    }

    /** A number that is on the track several times is read until its own copy comes. */
    private boolean gives(Sector sector, Guest guest) {
        guest.play("write track " + (sector.id.get(0) & 0xFF) + ";write sector " + (sector.id.get(2) & 0xFF));
        long copies = sectors.stream()
                .filter(other -> other.id.get(2) == sector.id.get(2))
                .count();
        for (long tries = copies; tries > 0; tries--) {
            byte[] read = guest.play("exec 0x80").bytes();
            if (sector.isSteadyIn(read) && ((guest.number("value") ^ sector.status) & ERRORS) == 0) {
                return true;
            }
        }
        return false;
    }
}
