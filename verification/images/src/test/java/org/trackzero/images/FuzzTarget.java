package org.trackzero.images;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.machine.Snapshot;
import org.trackzero.media.Image;
import org.trackzero.scenario.Language;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;

/** What Jazzer calls. The property {@code parser} names one of {@link #PARSERS}; only a refusal may come out of it. */
public final class FuzzTarget {
    static final List<String> PARSERS = List.of(
            "scenario",
            "snapshot",
            "tzd",
            "stx",
            "hfe",
            "dmk",
            "imd",
            "jv3",
            "scp",
            "msa",
            "packed",
            "plain",
            "scl",
            "fdi",
            "udi",
            "oric",
            "edsk",
            "sad",
            "vdk",
            "d88",
            "td0",
            "mfi",
            "ipf",
            "kryoflux",
            "trd",
            "mgt",
            "jvc",
            "flx",
            "kay",
            "mfm",
            "table",
            "dfs",
            "adfs",
            "fat");

    /** The formats with no structure beyond a header or a first sector. An input's last byte picks one. */
    private static final List<String> PLAIN =
            List.of("ssd", "dsd", "sdd", "ddd", "dds", "adf", "st", "img", "jv1", "dsk", "dim");

    private static final String DISK = "Trackzero disk\032\001";
    private static final String SNAPSHOT = "Trackzero snapshot\032\001";
    private static final int MAX_TRACKS = 3;

    private FuzzTarget() {}

    /** Writes first inputs into a directory for each parser, under the directory that the argument names. */
    public static void main(String[] arguments) throws IOException {
        for (String parser : PARSERS) {
            Path directory = Files.createDirectories(Path.of(arguments[0], parser));
            for (byte[] seed : seeds(parser)) {
                Files.write(directory.resolve("seed" + Arrays.hashCode(seed)), seed);
            }
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        accepts(System.getProperty("parser"), input);
    }

    /** Whether the parser takes an input; false if it rejects it. */
    static boolean accepts(String parser, byte[] input) throws IOException {
        try {
            switch (parser) {
                case "scenario" ->
                    Scenario.parse(new String(input, StandardCharsets.UTF_8), "fuzz.tz", Path.of("absent"));
                case "snapshot" -> Snapshot.fromBytes(sealed(SNAPSHOT, input));
                case "tzd" -> use(sealed(DISK, input), "fuzz.tzd");
                case "packed" -> use(input, "fuzz.zip");
                case "kryoflux" -> use(input, "fuzz00.0.raw");
                case "mgt", "jvc", "flx", "kay" -> use(padded(parser, input), "fuzz." + parser);
                case "dfs", "adfs", "fat" -> CatalogueFuzzing.use(parser, input);
                case "table" -> TableFuzzing.use(input);
                case "mfm" -> TableFuzzing.use("mfm", ImageBytes.wrap("fuzz.mfm", input), input.length);
                case "plain" ->
                    use(
                            input,
                            "fuzz."
                                    + PLAIN.get(
                                            input.length == 0 ? 0 : (input[input.length - 1] & 0xFF) % PLAIN.size()));
                default -> use(input, "fuzz." + parser);
            }
            return true;
        } catch (BadInputException | ScenarioException refusal) {
            // The product turns a format's own faults into refusals, and those must not pass for real ones.
            for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
                if (String.valueOf(cause.getMessage()).contains(": unexpected java.")) {
                    throw new AssertionError(cause.getCause());
                }
            }
            return false;
        }
    }

    /**
     * These formats go by the size, which a small input never has. Its last byte returns whether it gets that of a
     * disk.
     */
    private static byte[] padded(String parser, byte[] input) {
        boolean whole = input.length > 0 && input[input.length - 1] % 2 == 0;
        return whole
                ? Arrays.copyOf(
                        input,
                        Map.of("mgt", 819_200, "jvc", 161_282, "flx", 89_600, "kay", 204_800)
                                .get(parser))
                : input;
    }

    /** Opens an image, decodes some tracks, and saves it with the first written again. */
    private static void use(byte[] file, String name) {
        Image image = Samples.IMAGES.open(file, name);
        Disk disk = image.disk();
        IntStream.range(0, disk.cylinders() * 2)
                .mapToObj(trackIndex -> disk.track(trackIndex / 2, trackIndex % 2))
                .filter(track -> !track.isBlank())
                .limit(MAX_TRACKS)
                .forEach(track -> TrackDecoder.sectors(Track.of(track.spans())));
        if (!List.of("stx", "td0", "mfi", "ipf", "kryoflux", "scp").contains(image.format())) {
            disk.write(0, 0, disk.track(0, 0));
            image.toBytes();
        }
    }

    /** Packs and sums a body, which a fuzzer would never manage by itself. */
    private static byte[] sealed(String signature, byte[] body) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(signature.getBytes(StandardCharsets.US_ASCII));
        try (OutputStream out = new GZIPOutputStream(file)) {
            out.write(body);
        }
        CRC32 crc = new CRC32();
        crc.update(file.toByteArray());
        new DataOutputStream(file).writeInt((int) crc.getValue());
        return file.toByteArray();
    }

    private static byte[] unsealed(String signature, byte[] file) throws IOException {
        return new GZIPInputStream(
                        new ByteArrayInputStream(file, signature.length(), file.length - signature.length() - 4))
                .readAllBytes();
    }

    /** The geometry and the only track of a Trackzero disk, in a row as its first version has them. */
    private static byte[] unpacked(byte[] file) throws IOException {
        int geometryOffset = 5;
        int track = DISK.length() + geometryOffset + Integer.BYTES;
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.write(file, DISK.length(), geometryOffset);
        new InflaterInputStream(new ByteArrayInputStream(file, track, file.length - track)).transferTo(body);
        return body.toByteArray();
    }

    static List<byte[]> seeds(String parser) throws IOException {
        Disk small = Samples.diskOf(Samples.track(Encoding.MFM, 0, 1, 2).build());
        Disk single = Samples.diskOf(Samples.track(Encoding.FM, 0, 2, 0).build());
        Track odd = Samples.track(Encoding.MFM, 0, 1, 0).weak(3).silent(5_900).build();
        Track flux = odd.with(FluxSpan.of(0, 30_000, new int[] {4_000, 10_000, 18_000}));
        return switch (parser) {
            case "scenario" ->
                Stream.concat(
                                Language.forms().values().stream(),
                                Stream.of(
                                        "repeat 3 # loop\nexec 0xA8 $E5*4 \"a\\n\" for 1.5ms\nafter 3 bytes eject 0\nend\n",
                                        "expect status &80..0x90 mask 3\nawait intrq low within 2s\nselect 0 side 1 fm\npoke 1 2"))
                        .map(text -> text.getBytes(StandardCharsets.UTF_8))
                        .toList();
            case "snapshot" -> List.of(unsealed(SNAPSHOT, snapshot(Samples.diskOf(odd))));
            case "tzd" ->
                List.of(unpacked(
                        Samples.IMAGES.create(Samples.diskOf(Track.ofRevolutions(List.of(flux, odd))), "a.tzd")));
            case "stx" ->
                List.of(
                        new StxFile(2)
                                .image(new byte[40])
                                .sector(70, 1, new byte[128], StxFile.VARYING, 4_200)
                                .times(IntStream.range(123, 131))
                                .sector(150, 2, new byte[128], StxFile.NOT_FOUND, 0)
                                .endTrack()
                                .toBytes(),
                        new StxFile(0)
                                .sector(70, 1, new byte[128], StxFile.FUZZY | StxFile.CRC_ERROR, 0)
                                .mask(new byte[128])
                                .endTrack()
                                .plainTrack(new byte[512])
                                .toBytes());
            case "scp" -> List.of(Samples.scp(odd, odd));
            case "hfe" ->
                List.of(
                        Samples.IMAGES.create(single, "a.hfe"),
                        Samples.IMAGES.create(Samples.diskOf(odd), "a.hfe@hfe3"));
            case "dfs", "adfs", "fat" -> CatalogueFuzzing.seeds(parser);
            case "scl", "trd", "mgt", "jvc", "flx", "kay", "sad", "vdk", "td0", "mfi", "ipf", "kryoflux" ->
                SmallImages.of(parser);
            case "table" -> TableFuzzing.listSeeds();
            // One track of two bytes, and a whole one.
            case "mfm" ->
                List.of(
                        HexFormat.of()
                                .parseHex("4858434d464d00" + "0100012c01fa000713000000" + "000000020000001e000000"
                                        + "4489"),
                        Samples.IMAGES.create(small, "a.mfm"));
            case "fdi", "oric" -> List.of(Samples.IMAGES.create(small, "a." + parser));
            case "msa" -> List.of(Samples.IMAGES.create(small, "a.msa"));
            case "packed" ->
                List.of(Samples.IMAGES.create(small, "a.imd.zip"), Samples.IMAGES.create(small, "a.imd.gz"));
            case "plain" ->
                IntStream.range(0, PLAIN.size())
                        .mapToObj(i -> {
                            byte[] start = PLAIN.get(i).equals("dim")
                                    ? Samples.IMAGES.create(small, "a.dim")
                                    : new byte[2_560];
                            start[start.length - 1] = (byte) i;
                            return start;
                        })
                        .toList();
            default ->
                List.of(Samples.IMAGES.create(small, "a." + parser), Samples.IMAGES.create(single, "a." + parser));
        };
    }

    private static byte[] snapshot(Disk disk) {
        Catalog catalog = Catalog.fromClassPath();
        try (Machine machine = Machine.start(MachineSpec.load("bare", catalog), catalog, warning -> {})) {
            machine.disks().insert(0, disk);
            return machine.snapshot().toBytes();
        }
    }
}
