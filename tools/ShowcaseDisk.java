import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.media.Images;

/** Writes the disk of docs/disk-map.png: a partly full, skewed disk with a scratch and some copy protection. */
public final class ShowcaseDisk {
    private static final Gaps GAPS = Gaps.of(Encoding.MFM, 60, 70);

    private ShowcaseDisk() {}

    public static void main(String[] arguments) throws IOException {
        Disk disk = Disk.of(42, 2, ShowcaseDisk::track);
        Files.write(Path.of(arguments[0]), new Images(List::of).create(disk, arguments[0]));
    }

    private static Track track(int cylinder, int side) {
        if (cylinder >= 40 && side == 1) {
            return Track.BLANK;
        }
        boolean protection = cylinder >= 38 && side == 0;
        int sectors = protection ? 5 : 9;
        Random random = new Random(cylinder * 2L + side);
        TrackBuilder track = new TrackBuilder(Encoding.MFM).leadIn(GAPS);
        for (int number = 1; number <= sectors; number++) {
            SectorId id = new SectorId(cylinder, side, number, protection ? 3 : 2);
            byte[] data = new byte[id.size()];
            Arrays.fill(data, (byte) 0xE5);
            if (protection || cylinder * 9 + number < (side == 0 ? 215 : 130) || (cylinder >= 29 && cylinder < 32)) {
                random.nextBytes(data);
            }
            boolean deleted = side == 1 && cylinder >= 20 && cylinder <= 21 && number >= 2 && number <= 5;
            boolean scratched = side == 0 && cylinder >= 6 && cylinder <= 10 && number == 2;
            track.fill(0, 12).id(id).gap(22).fill(0, 12).mark(deleted ? Marks.DELETED : Marks.DATA);
            if (protection && number == 3) {
                track.weak(id.size() + 2);
            } else if (scratched) {
                track.bytes(data).badCrc();
            } else {
                track.bytes(data).crc();
            }
            track.gap(GAPS.gap3());
        }
        return track.buildFrom(cylinder * (Track.TURN / 400));
    }
}
