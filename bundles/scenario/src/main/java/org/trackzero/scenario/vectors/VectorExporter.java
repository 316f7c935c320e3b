package org.trackzero.scenario.vectors;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Geometry;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;
import org.trackzero.media.Images;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.vectors.FormattedDisk.PlainImage;
import org.trackzero.scenario.vectors.TestVector.DiskEntry;

/** Converts scenarios to test vectors for one chip, and collects their disk images. Any thread may use it. */
public final class VectorExporter {
    private static final String PREFORMATTED_SUFFIX = ".preformatted";
    private static final String HFE_NAME = "disk.hfe@hfe1";
    private static final DiskEntry BLANK_DISK = new DiskEntry(true, "disks/blank.hfe", null);

    /** A recording has no grade in its comment, because each one comes from a chip's own program. */
    private static final Pattern EVIDENCE = Pattern.compile("(.*?) ?(?:Evidence \\((\\w+)\\):|Recorded from) (.*)");

    private final Catalog catalog;
    private final MachineSpec spec;
    private final ControllerModel chip;
    private final Images images;
    private final boolean hasDensityPin;
    private final Map<String, byte[]> files = new ConcurrentSkipListMap<>();

    /** Throws {@link BadInputException} if {@code catalog} has no chip named {@code chipName}. */
    public VectorExporter(Catalog catalog, String chipName) {
        this.catalog = catalog;
        chip = catalog.require(ControllerModel.class, "chip", chipName);
        spec = MachineSpec.load("bare", catalog).with("chip", chip.name(), Path.of(""));
        images = new Images(() -> catalog.models(ImageFormat.class));
        hasDensityPin = chip.create(chip.usualClock()).has(Controller.Input.DOUBLE_DENSITY);
        files.put(BLANK_DISK.hfe(), createHfe(new FormattedDisk()));
    }

    /** Returns the chip's name in its canonical letter case. */
    public String getChipName() {
        return chip.name();
    }

    /** Returns the images of the vectors so far, by the paths that the vectors give. */
    public Map<String, byte[]> getFiles() {
        return Map.copyOf(files);
    }

    /**
     * Returns the vectors of one scenario, or none if it is for another chip or a particular board. A scenario that uses
     * Write Track to prepare its disk gives a vector with a disk image; if it also checks that command, it gives both.
     *
     * @param name the scenario's path with no extension, such as {@code stepping/step-times}
     * @throws BadInputException if the scenario names no evidence, or a vector cannot express one of its lines
     */
    public List<TestVector> export(String name, List<String> lines) {
        try (Simulation simulation = new Simulation(spec, catalog)) {
            if (!simulation.isApplicable(Scenario.parse(lines, name, Path.of("")))) {
                return List.of();
            }
        }
        Translator translator = new Translator(hasDensityPin, chip.usualClock());
        List<Statement> statements = translator.translate(lines);
        Header header = Header.parse(name, lines, translator.getClockHertz());
        List<VectorStep> steps = Statement.joinSteps(statements);
        List<DiskEntry> blankDisks = steps.stream()
                .filter(VectorStep.Insert.class::isInstance)
                .map(_ -> BLANK_DISK)
                .toList();
        TestVector original = createVector(header, name, steps, blankDisks);
        if (name.contains(Requirements.WRITE_TRACK) || original.tags().contains("drive-model")) {
            return List.of(original);
        }
        Optional<Preformatting> preformatting;
        try (Simulation simulation = new Simulation(spec, catalog)) {
            preformatting = Preformatting.apply(statements, simulation);
        }
        return preformatting
                .flatMap(result -> createPreformattedVector(header, name, result)
                        .map(vector -> result.dropsExpectations ? List.of(original, vector) : List.of(vector)))
                .orElse(List.of(original));
    }

    private record Header(String description, TestVector.Evidence evidence, long clockHertz) {
        static Header parse(String name, List<String> lines, long clockHertz) {
            String comment = lines.stream()
                    .dropWhile(line -> !line.startsWith("#"))
                    .takeWhile(line -> line.startsWith("#"))
                    .map(line -> line.substring(1).strip())
                    .collect(Collectors.joining(" "));
            Matcher match = EVIDENCE.matcher(comment);
            if (!match.matches()) {
                throw new BadInputException(name + ": the first comment names no evidence");
            }
            String grade = match.group(2) == null ? "die" : match.group(2);
            return new Header(match.group(1), new TestVector.Evidence(grade, match.group(3)), clockHertz);
        }
    }

    private TestVector createVector(Header header, String name, List<VectorStep> steps, List<DiskEntry> disks) {
        Requirements requirements = new Requirements(steps, disks, hasDensityPin);
        return new TestVector(
                TestVector.VERSION,
                name,
                header.description(),
                chip.name(),
                header.clockHertz(),
                header.evidence(),
                requirements.getTags(),
                requirements.getSignals(),
                disks,
                steps);
    }

    /** Returns empty unless the remaining expectations hold with the images as they are shipped. */
    private Optional<TestVector> createPreformattedVector(Header header, String name, Preformatting scenario) {
        List<VectorStep> steps = Statement.joinSteps(scenario.statements);
        List<String> tags = new Requirements(steps, List.of(), hasDensityPin).getTags();
        List<byte[]> hfeImages = scenario.disks.stream().map(this::createHfe).toList();
        if (tags.contains(Requirements.WRITE_TRACK)
                || !passes(
                        scenario,
                        index -> images.open(hfeImages.get(index), HFE_NAME).disk())) {
            return Optional.empty();
        }
        List<Optional<PlainImage>> plainImages =
                scenario.disks.stream().map(FormattedDisk::createPlainImage).toList();
        boolean allowsPlain = !tags.contains(Requirements.READ_TRACK)
                && plainImages.stream().anyMatch(Optional::isPresent)
                && passes(
                        scenario,
                        index -> plainImages
                                .get(index)
                                .map(PlainImage::disk)
                                .orElseGet(scenario.disks.get(index)::createDisk));
        List<DiskEntry> disks = new ArrayList<>();
        for (int index = 0; index < hfeImages.size(); index++) {
            String path = "disks/" + name.replace('/', '-') + "-" + index;
            disks.add(
                    scenario.disks.get(index).isBlank()
                            ? BLANK_DISK
                            : addDisk(
                                    path,
                                    hfeImages.get(index),
                                    plainImages.get(index).filter(_ -> allowsPlain)));
        }
        return Optional.of(
                createVector(header, scenario.dropsExpectations ? name + PREFORMATTED_SUFFIX : name, steps, disks));
    }

    private byte[] createHfe(FormattedDisk disk) {
        // HFE rounds the angle of a write splice to a cell. The vector is checked against the result.
        return images.createLossy(disk.createDisk(), HFE_NAME, _ -> {});
    }

    private boolean passes(Preformatting scenario, IntFunction<Disk> disks) {
        try (Simulation simulation = new Simulation(spec, catalog)) {
            return simulation.runAll(scenario.statements, disks);
        }
    }

    private DiskEntry addDisk(String path, byte[] hfe, Optional<PlainImage> plain) {
        files.put(path + ".hfe", hfe);
        if (plain.isEmpty()) {
            return new DiskEntry(false, path + ".hfe", null);
        }
        files.put(path + ".img", plain.get().bytes().array());
        Geometry geometry = plain.get().geometry();
        return new DiskEntry(
                false,
                path + ".hfe",
                new TestVector.SectorImage(
                        path + ".img",
                        geometry.encoding().name().toLowerCase(Locale.ROOT),
                        geometry.cylinders(),
                        geometry.sides(),
                        geometry.sectors(),
                        geometry.sectorSize(),
                        geometry.firstSector()));
    }
}
