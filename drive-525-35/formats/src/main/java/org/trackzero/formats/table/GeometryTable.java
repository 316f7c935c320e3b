package org.trackzero.formats.table;

import static org.trackzero.api.disk.Encoding.FM;
import static org.trackzero.api.disk.Encoding.MFM;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.formats.atari.StDisks;
import org.trackzero.formats.plain.PlainImages;
import org.trackzero.formats.plain.SectorImageFormat;
import org.trackzero.formats.plain.TableRow;
import org.trackzero.formats.plain.TrackOrder;

/** The plain sector images. To add a machine, add a row here and one in GeometryTableTest. */
public final class GeometryTable {
    private GeometryTable() {}

    public static List<ImageFormat> createFormats() {
        return Stream.of(
                        createAcornRows(),
                        createPcRows(),
                        createTandyRows(),
                        createSinclairRows(),
                        createRowsBySize(),
                        createRowsByLabel(),
                        createRowsByHeader())
                .flatMap(Function.identity())
                .<ImageFormat>map(SectorImageFormat::new)
                .toList();
    }

    /** Returns the format of TR-DOS disks, on which SCL archives open. */
    public static ImageFormat createTrdFormat() {
        return new SectorImageFormat(createTrdRow());
    }

    private static Stream<TableRow> createAcornRows() {
        return Stream.of(
                        createDfsRow("ssd", "one side", new DfsDisk(1)).order(TrackOrder.SEQUENTIAL),
                        createDfsRow("dsd", "two sides", new DfsDisk(2)),
                        new TableRow("adfs", "Acorn ADFS S, M, L, D, E and F", "adf", "adl", "adm", "ads")
                                .sizes(AdfsDisk.ALL)
                                .sizesUnderAnyName()
                                .probe(Clue.STRUCTURE, "it has an ADFS root directory", AdfsDisk::isPresent)
                                .mapping(AdfsDisk::findMapping)
                                .writes(AdfsDisk::nearest)
                                .layout(AdfsDisk::findLayout),
                        createDoubleDensityRow("sdd", "one side", DoubleDensityDfsDisk.Sides.ONE)
                                .order(TrackOrder.SEQUENTIAL),
                        createDoubleDensityRow("ddd", "two sides", DoubleDensityDfsDisk.Sides.ALTERNATING),
                        createDoubleDensityRow(
                                        "dds", "one side after the other", DoubleDensityDfsDisk.Sides.IN_SEQUENCE)
                                .order(TrackOrder.SEQUENTIAL))
                .map(row -> row.shortFiles().maxAddedCylinders(80));
    }

    private static TableRow createDfsRow(String name, String description, DfsDisk disk) {
        return new TableRow(name, "Acorn DFS, " + description, name)
                .sizes(disk.listSizes())
                .sizesUnderAnyName()
                .probe(Clue.STRUCTURE, "it has a DFS catalogue", disk::hasCatalogue)
                .warning(DfsDisk::findWarning)
                .mapping(disk::findMapping)
                .writes(disk::nearest)
                .layout(DiskLayout::of);
    }

    private static TableRow createDoubleDensityRow(String name, String description, DoubleDensityDfsDisk.Sides sides) {
        DoubleDensityDfsDisk disk = new DoubleDensityDfsDisk(name, sides);
        String reason = "it has a double-density DFS catalogue";
        return new TableRow(name, "Double-density DFS, " + description, name)
                .sizes(DoubleDensityDfsDisk.geometry(80, sides == DoubleDensityDfsDisk.Sides.ONE ? 1 : 2, 18))
                .probe(Clue.STRUCTURE, reason, disk::hasCatalogue)
                .probe(Clue.LIKENESS, reason, disk::isShortSide)
                .requiresProbe()
                .mapping(disk::findMapping)
                .writes(disk::nearest)
                .layout(DiskLayout::of);
    }

    private static Stream<TableRow> createPcRows() {
        return Stream.of(
                        new TableRow("st", "Atari ST, double or high density", "st")
                                .sizes(
                                        StDisks.geometry(80, 1, 9),
                                        StDisks.geometry(80, 1, 10),
                                        StDisks.geometry(80, 2, 9),
                                        StDisks.geometry(80, 2, 10))
                                .probe(Clue.STRUCTURE, "its boot sector gives its size", StImage::hasBootSector)
                                .mapping(StImage::findMapping)
                                .writes(StImage::nearest)
                                .encoder((geometry, data, _) -> StDisks.disk(geometry, data)),
                        new TableRow(
                                        "img",
                                        "Raw image: PC and MSX up to 1.68 MB, Master 512, 8 inch IBM",
                                        "img",
                                        "ima",
                                        "dsk")
                                .sizes(PcImage.ALL)
                                .probe(Clue.STRUCTURE, "its boot sector gives its size", PcImage::hasBootSector)
                                .probe(Clue.STRUCTURE, "its FAT gives its size", PcImage::hasFat)
                                .probe(Clue.SIZE, "it has the size of a 2.88 MB disk", PcImage::isExtraDensity)
                                .sharedExtensionIf(PcImage::fitsSharedExtension)
                                .guessIf(PcImage::isGuess, "a PC")
                                .mapping(PcImage::findMapping)
                                .writes(PcImage::nearest)
                                .encoder((geometry, data, _) -> PcImage.disk(geometry, data)))
                .map(row -> row.sizesUnderAnyName().keepsIdSide());
    }

    /** The formats of the TRS-80, and of the 6809 machines. */
    private static Stream<TableRow> createTandyRows() {
        String trsDos = "it has a TRS-80 boot sector or a TRSDOS directory";
        return Stream.of(
                new TableRow("jv1", "TRS-80, single density, one side", "jv1", "dsk")
                        .sizes(Jv1Disk.geometry(35, 1, 10), Jv1Disk.geometry(40, 1, 10), Jv1Disk.geometry(80, 1, 10))
                        .sizesUnderAnyName()
                        .probe(Clue.STRUCTURE, trsDos, Jv1Disk::isCertain)
                        .probe(Clue.STRUCTURE, trsDos, Jv1Disk::isLikely)
                        .faint()
                        .probe(Clue.LIKENESS, trsDos, Jv1Disk::isLikely)
                        .sharedExtensionIf(Jv1Disk::fitsSharedExtension)
                        .guessIf(Jv1Disk::isGuess, "a TRS-80")
                        .mapping(Jv1Disk::findMapping)
                        .writes(Jv1Disk::nearest)
                        .shortFiles()
                        .markedCylinder(Jv1Disk.DIRECTORY_TRACK)
                        .keepsIdSide()
                        .encoder(Jv1Disk::disk),
                new TableRow("jvc", "Tandy Color Computer and Dragon", "jvc", "dsk", "os9")
                        .sizes(
                                JvcDisk.geometry(35, 1, 18),
                                JvcDisk.geometry(40, 1, 18),
                                JvcDisk.geometry(35, 2, 18),
                                JvcDisk.geometry(80, 1, 18),
                                JvcDisk.geometry(80, 2, 18))
                        .probe(Clue.STRUCTURE, "it has OS-9's first sector", JvcDisk::isOs9)
                        .probe(Clue.STRUCTURE, "it has a JVC header", JvcDisk::hasHeader)
                        .faint()
                        .probe(Clue.STRUCTURE, "it has a DragonDOS directory", JvcDisk::hasDragonDirectory)
                        .faint()
                        .probe(Clue.STRUCTURE, "it has an RS-DOS directory", JvcDisk::hasRsDosDirectory)
                        .faint()
                        .sharedExtensionIf(JvcDisk::fitsSharedExtension)
                        .guessIf(JvcDisk::isGuess, "a Color Computer")
                        .mapping(JvcDisk::findMapping)
                        .writes(JvcDisk::nearest)
                        .shortFiles()
                        .envelope(new JvcDisk())
                        .layout("coco-35"),
                // The record counts three times, so that it outweighs the two bytes of a TRS-80 boot sector.
                new TableRow("flex", "FLEX, for the 6800 and 6809", "flx", "dsk")
                        .sizes(FlexDisk.geometry(80, 2, 18), FlexDisk.geometry(35, 1, 10), FlexDisk.geometry(77, 1, 15))
                        .requiresProbe()
                        .probe(Clue.SIGNATURE, "it has Flexemu's header", FlexDisk::hasHeader)
                        .probe(Clue.STRUCTURE, "its FLEX system record gives its size", FlexDisk::hasSystemRecord)
                        .probe(Clue.LIKENESS, "it has a FLEX system record", FlexDisk::hasSystemRecord)
                        .probe(Clue.SIZE, "it has the size of a whole disk", FlexDisk::hasSystemRecord)
                        .mapping(FlexDisk::findMapping)
                        .writes(FlexDisk::nearest)
                        .anyFirstCylinder(FlexDisk::arrange)
                        .envelope(new FlexDisk())
                        .numberedAcrossSides()
                        .layout(FlexDisk::layout));
    }

    private static Stream<TableRow> createSinclairRows() {
        return Stream.of(
                createTrdRow(),
                new TableRow("mgt", "SAM Coupe, DISCiPLE and +D", "mgt", "dsk", "img")
                        .sizes(MgtDisk.ALL)
                        .probe(Clue.STRUCTURE, "it has an MGT directory", MgtDisk::hasDirectory)
                        .faint()
                        .sharedExtensionIf(MgtDisk::fitsSharedExtension)
                        .guessIf(MgtDisk::isGuess, "a SAM Coupe")
                        .mapping(MgtDisk::findMapping)
                        .writes(MgtDisk::nearest)
                        .layout("mgt-800"));
    }

    private static TableRow createTrdRow() {
        return new TableRow("trd", "ZX Spectrum, TR-DOS", "trd")
                .sizes(TrDos.DISK)
                .probe(Clue.STRUCTURE, "it has a TR-DOS catalogue", TrDos::hasCatalogue)
                .mapping(TrDos::findMapping)
                .check(TrDos::checkContents)
                .writes(TrDos::nearest)
                .shortFiles()
                .layout("trdos-80ds");
    }

    /** The formats with a fixed set of geometries. */
    private static Stream<TableRow> createRowsBySize() {
        return Stream.of(
                new TableRow("ti99", "TI-99/4A sector dump", "ti99", "dsk")
                        .sizes(Ti99Volume.GEOMETRIES)
                        .probe(
                                Clue.STRUCTURE,
                                "it has a TI-99 volume information block",
                                Ti99Volume::isPresent,
                                Ti99Volume::readGeometry)
                        .requiresProbe()
                        .envelope(new Ti99Volume())
                        .order(TrackOrder.OUT_AND_BACK)
                        .layout(disk -> PlainImages.createLayout(disk).withInterleave(disk.encoding() == FM ? 4 : 5)),
                new TableRow("d81", "Commodore 1581", "d81")
                        .sizes(new Geometry(80, 2, MFM, 10, 512, 1), new Geometry(81, 2, MFM, 10, 512, 1))
                        .probe(
                                Clue.STRUCTURE,
                                "it has a 1581 directory header",
                                image -> image.has(0x61800, "(\003D\000") && image.has(0x61819, "3D"))
                        .order(TrackOrder.SWAPPED),
                new TableRow("cromemco", "Cromemco CDOS and Cromix", "cromemco", "img", "dsk")
                        .sizes(CromemcoLabel.GEOMETRIES)
                        .probe(
                                Clue.STRUCTURE,
                                "it has a Cromemco disk type label",
                                CromemcoLabel::isPresent,
                                CromemcoLabel::readGeometry)
                        .requiresProbe()
                        .firstTrack(CromemcoLabel::getFirstTrack),
                new TableRow("opd", "ZX Spectrum, Opus Discovery", "opd", "opu")
                        .sizes(
                                new Geometry(40, 1, MFM, 18, 256, 0),
                                new Geometry(40, 2, MFM, 18, 256, 0),
                                new Geometry(80, 2, MFM, 18, 256, 0))
                        .anyGeometry(disk ->
                                new Geometry(disk.cylinders(), disk.sides(), MFM, disk.sectors(), disk.sectorSize(), 0))
                        .probe(
                                Clue.STRUCTURE,
                                "it has an Opus Discovery boot sector",
                                BootRecords::isOpus,
                                BootRecords::readOpusGeometry)
                        .faint()
                        .order(TrackOrder.SEQUENTIAL)
                        .layout(disk -> PlainImages.createLayout(disk)
                                .withInterleave(13)
                                .withSkew(13)),
                new TableRow("jasmin", "Oric Jasmin", "jasmin", "dsk", "img")
                        .sizes(new Geometry(41, 1, MFM, 17, 256, 1), new Geometry(41, 2, MFM, 17, 256, 1))
                        .uniqueSizes()
                        .order(TrackOrder.SEQUENTIAL),
                new TableRow("fd", "Thomson MO and TO", "fd")
                        .sizes(
                                new Geometry(80, 1, MFM, 16, 256, 1), new Geometry(80, 2, MFM, 16, 256, 1),
                                new Geometry(40, 1, MFM, 16, 256, 1), new Geometry(40, 1, FM, 16, 128, 1))
                        .shortFiles()
                        .order(TrackOrder.SEQUENTIAL)
                        .layout(disk -> PlainImages.createLayout(disk).withInterleave(7)),
                createKayproRow());
    }

    private static TableRow createKayproRow() {
        return new TableRow("kaypro", "Kaypro CP/M", "kay", "img", "dsk", "logdisk")
                .sizes(KayproDisk.GEOMETRIES)
                .probe(Clue.STRUCTURE, "it ends with a note about a Kaypro disk", KayproDisk::hasNote)
                .faint()
                .probe(Clue.STRUCTURE, "it has a Kaypro boot sector", KayproDisk::hasBootSector)
                .faint()
                .probe(Clue.STRUCTURE, "it has a CP/M directory at the Kaypro's offset", KayproDisk::hasDirectory)
                .faint()
                .envelope(new KayproDisk())
                .numberedAcrossSides()
                .layout("kaypro-400");
    }

    /** The formats whose geometry is in the first sector, or in a trailer. */
    private static Stream<TableRow> createRowsByLabel() {
        return Stream.of(
                new TableRow("h37", "Heath H37, and CP/M disks with a label", "h37", "img", "dsk", "logdisk")
                        .anyGeometry(disk -> new Geometry(
                                Math.min(99, disk.cylinders()),
                                disk.sides(),
                                disk.encoding(),
                                Math.min(99, disk.sectors()),
                                disk.sectorSize(),
                                1))
                        .probe(
                                Clue.SIGNATURE,
                                "it ends with an H37 geometry",
                                HeathLabels::hasTrailer,
                                HeathLabels::readTrailer)
                        .probeMapping(
                                Clue.SIGNATURE,
                                "it ends with a Virtual H89 geometry",
                                HeathLabels::hasNote,
                                HeathLabels::readNote)
                        .probe(
                                Clue.STRUCTURE,
                                "it has a Heath CP/M disk label",
                                HeathLabels::hasCpmLabel,
                                HeathLabels::readCpmLabel)
                        .envelope(new HeathLabels()),
                new TableRow("os9", "OS-9, other than the Color Computer's 18 sectors", "os9", "dsk", "img")
                        .anyGeometry(disk -> new Geometry(
                                disk.cylinders(),
                                disk.sides(),
                                disk.encoding(),
                                disk.sectors(),
                                256,
                                disk.firstSector()))
                        .probeMapping(
                                Clue.STRUCTURE,
                                "it has OS-9's first sector",
                                BootRecords::isOs9,
                                BootRecords::readOs9Mapping)
                        .anyFirstCylinder(BootRecords::findOs9Mapping)
                        .shortFiles());
    }

    /** The formats whose geometry is in a header. */
    private static Stream<TableRow> createRowsByHeader() {
        return Stream.of(
                new TableRow("oricdisk", "Oric ORICDISK, plain sectors after a header", "oricdisk", "dsk")
                        .anyGeometry(disk -> new Geometry(disk.cylinders(), disk.sides(), MFM, disk.sectors(), 256, 1))
                        .probe(
                                Clue.SIGNATURE,
                                "it begins with ORICDISK",
                                OricHeader::isPresent,
                                OricHeader::readGeometry)
                        .envelope(new OricHeader())
                        .order(TrackOrder.SEQUENTIAL),
                new TableRow("sad", "SAM Coupe, with a header", "sad")
                        .anyGeometry(disk -> new Geometry(
                                Math.min(255, disk.cylinders()),
                                disk.sides(),
                                MFM,
                                Math.min(255, disk.sectors()),
                                disk.sectorSize(),
                                1))
                        .probe(Clue.SIGNATURE, "it has a SAD header", SadHeader::isPresent, SadHeader::readGeometry)
                        .envelope(new SadHeader())
                        .order(TrackOrder.SEQUENTIAL)
                        .layout("mgt-800"),
                new TableRow("vdk", "Dragon, with a header", "vdk")
                        .anyGeometry(
                                disk -> new Geometry(Math.min(255, disk.cylinders()), disk.sides(), MFM, 18, 256, 1))
                        .probe(
                                Clue.SIGNATURE,
                                "it has a VDK header",
                                VdkHeader::hasWholeSectors,
                                VdkHeader::readGeometry)
                        .probe(
                                Clue.STRUCTURE,
                                "it begins with a VDK signature",
                                VdkHeader::isPresent,
                                VdkHeader::readGeometry)
                        .faint()
                        .shortFiles()
                        .envelope(new VdkHeader())
                        .layout("dragon-40"));
    }
}
