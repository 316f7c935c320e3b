package org.trackzero.codec;

import static org.trackzero.api.disk.Encoding.FM;
import static org.trackzero.api.disk.Encoding.MFM;

import java.util.List;
import java.util.stream.Stream;
import org.trackzero.api.disk.Encoding;

/** The table of named layouts. Where two have the same tracks, the more common comes first. */
final class StandardLayouts {
    private static final Family DFS = new Family(FM, 10, 256, 0, Gaps.of(FM, 16, 21), 1, 0, false, 0xE5);
    private static final Family DFS_18 = new Family(MFM, 18, 256, 0, Gaps.of(MFM, 60, 24), 1, 3, false, 0xE5);
    private static final Family ADFS = new Family(MFM, 16, 256, 0, Gaps.of(MFM, 60, 43), 1, 0, false, 0x5A);
    private static final Family ADFS_800 = new Family(MFM, 5, 1024, 0, Gaps.of(MFM, 32, 90), 1, 0, true, 0x5A);
    private static final Family ST_9 = new Family(MFM, 9, 512, 1, Gaps.of(MFM, 60, 40), 1, 0, true, 0xE5);
    private static final Family ST_10 = new Family(MFM, 10, 512, 1, Gaps.of(MFM, 60, 40), 1, 0, true, 0xE5);
    private static final Family ST_11 = new Family(MFM, 11, 512, 1, new Gaps(0, 3, 2, 22, 12, 2), 2, 0, true, 0xE5);
    // DOS fills with 0xF6, which a WD controller's Write Track cannot write.
    private static final Family PC = new Family(MFM, 9, 512, 1, new Gaps(80, 50, 12, 22, 12, 84), 1, 0, true, 0xE5);
    private static final Family TRS80_FM = new Family(FM, 10, 256, 0, Gaps.of(FM, 14, 12), 2, 0, true, 0xE5);
    private static final Family TRS80_MFM = new Family(MFM, 18, 256, 0, Gaps.of(MFM, 32, 24), 3, 0, true, 0xE5);

    private static final Family TRDOS = new Family(MFM, 16, 256, 1, Gaps.of(MFM, 40, 54), 2, 0, false, 0);
    private static final Family SEDORIC = new Family(MFM, 17, 256, 1, Gaps.of(MFM, 60, 40), 1, 0, true, 0);
    private static final Family MGT = new Family(MFM, 10, 512, 1, Gaps.of(MFM, 60, 24), 1, 1, true, 0);
    private static final Family COCO = new Family(MFM, 18, 256, 1, Gaps.of(MFM, 32, 24), 5, 0, true, 0xFF);
    private static final Family DRAGON = new Family(MFM, 18, 256, 1, Gaps.of(MFM, 32, 24), 2, 0, true, 0xE5);
    private static final Family FM7 = new Family(MFM, 16, 256, 1, Gaps.of(MFM, 60, 54), 1, 0, true, 0xE5);
    private static final Family TI99 = new Family(FM, 9, 256, 0, Gaps.of(FM, 16, 44), 4, 0, true, 0xE5);
    private static final Family THOMSON = new Family(MFM, 16, 256, 1, Gaps.of(MFM, 32, 50), 7, 0, true, 0xE5);
    private static final Family DISCOVERY = new Family(MFM, 18, 256, 0, Gaps.of(MFM, 32, 24), 13, 13, true, 0xE5);
    private static final Family CROMEMCO = new Family(FM, 18, 128, 1, Gaps.of(FM, 14, 10), 1, 0, true, 0xE5);
    private static final Family MASTER_512 = new Family(MFM, 5, 1024, 1, Gaps.of(MFM, 32, 90), 1, 0, true, 0xE5);
    private static final Family CPC_DATA = new Family(MFM, 9, 512, 0xC1, PC.gaps, 2, 0, true, 0xE5);
    private static final Family CPC_SYSTEM = new Family(MFM, 9, 512, 0x41, PC.gaps, 2, 0, true, 0xE5);
    private static final Family KAYPRO =
            new Family(MFM, 10, 512, 0, Gaps.of(MFM, 32, 26), 4, 0, false, 0xE5, true, DataRate.STANDARD);
    private static final Family FLEX_FM =
            new Family(FM, 10, 256, 1, Gaps.of(FM, 14, 14), 1, 0, true, 0, true, DataRate.STANDARD);
    private static final Family FLEX_MFM =
            new Family(MFM, 18, 256, 1, Gaps.of(MFM, 32, 24), 1, 0, true, 0, true, DataRate.STANDARD);
    private static final Family IBM_FM =
            new Family(FM, 26, 128, 1, new Gaps(40, 26, 6, 11, 6, 27), 1, 0, true, 0xE5, false, DataRate.EIGHT_INCH);
    private static final Family IBM_MFM =
            new Family(MFM, 26, 256, 1, new Gaps(80, 50, 12, 22, 12, 54), 1, 0, true, 0xE5, false, DataRate.EIGHT_INCH);
    private static final Family PC_15 =
            new Family(MFM, 15, 512, 1, PC.gaps, 1, 0, true, 0xE5, false, DataRate.EIGHT_INCH);
    private static final Family PC_18 = new Family(
            MFM, 18, 512, 1, new Gaps(80, 50, 12, 22, 12, 108), 1, 0, true, 0xE5, false, DataRate.HIGH_DENSITY);
    private static final Family ST_18 =
            new Family(MFM, 18, 512, 1, ST_9.gaps, 1, 0, true, 0xE5, false, DataRate.HIGH_DENSITY);

    /** The layouts that a geometry alone selects. The others have conventions that an unknown disk need not follow. */
    static final List<DiskLayout> DETECTED_BY_GEOMETRY = List.of(
            DFS.sized("dfs-40", 40, 1),
            DFS.sized("dfs-80", 80, 1),
            DFS.sized("dfs-40ds", 40, 2),
            DFS.sized("dfs-80ds", 80, 2),
            DFS_18.sized("watford-40", 40, 1),
            DFS_18.sized("watford-80", 80, 1),
            DFS_18.sized("watford-80ds", 80, 2),
            DFS_18.sized("opus-40", 40, 1),
            DFS_18.sized("opus-80", 80, 1),
            DFS_18.sized("opus-80ds", 80, 2),
            ADFS.sized("adfs-s", 40, 1),
            ADFS.sized("adfs-m", 80, 1),
            ADFS.sized("adfs-l", 80, 2),
            ADFS_800.sized("adfs-d", 80, 2),
            ADFS_800.sized("adfs-e", 80, 2),
            ST_9.sized("st-360", 80, 1),
            ST_9.sized("st-720", 80, 2),
            ST_10.sized("st-400", 80, 1),
            ST_10.sized("st-800", 80, 2),
            ST_11.sized("st-440", 80, 1),
            ST_11.sized("st-880", 80, 2),
            PC.sized("pc-180", 40, 1),
            PC.sized("pc-360", 40, 2),
            PC.sized("pc-720", 80, 2),
            TRS80_FM.sized("trs80-fm-35", 35, 1),
            TRS80_FM.sized("trs80-fm", 40, 1),
            TRS80_MFM.sized("trs80-mfm", 40, 1),
            TRS80_MFM.sized("trs80-mfm-ds", 40, 2));

    static final List<DiskLayout> ALL = Stream.concat(
                    DETECTED_BY_GEOMETRY.stream(),
                    Stream.of(
                            ST_18.sized("st-1440", 80, 2),
                            PC_15.sized("pc-1200", 80, 2),
                            PC_18.sized("pc-1440", 80, 2),
                            PC.sized("msx-360", 80, 1),
                            PC.sized("msx-720", 80, 2),
                            MASTER_512.sized("master-512", 80, 2),
                            IBM_FM.sized("ibm-3740", 77, 1),
                            IBM_FM.sized("ibm-3740-ds", 77, 2),
                            IBM_MFM.sized("ibm-34", 77, 1),
                            IBM_MFM.sized("ibm-34-ds", 77, 2),
                            TRDOS.sized("trdos-40", 40, 1),
                            TRDOS.sized("trdos-80", 80, 1),
                            TRDOS.sized("trdos-40ds", 40, 2),
                            TRDOS.sized("trdos-80ds", 80, 2),
                            MGT.sized("mgt-800", 80, 2),
                            SEDORIC.sized("sedoric-42", 42, 1),
                            SEDORIC.sized("sedoric-42ds", 42, 2),
                            SEDORIC.sized("sedoric-80ds", 80, 2),
                            CPC_DATA.sized("cpc-data", 40, 1),
                            CPC_SYSTEM.sized("cpc-system", 40, 1),
                            COCO.sized("coco-35", 35, 1),
                            COCO.sized("coco-40", 40, 1),
                            COCO.sized("coco-40ds", 40, 2),
                            DRAGON.sized("dragon-40", 40, 1),
                            DRAGON.sized("dragon-80", 80, 1),
                            DRAGON.sized("dragon-40ds", 40, 2),
                            DRAGON.sized("dragon-80ds", 80, 2),
                            FLEX_FM.sized("flex-fm-35", 35, 1),
                            FLEX_FM.sized("flex-fm-40ds", 40, 2),
                            FLEX_MFM.sized("flex-mfm-40ds", 40, 2),
                            FLEX_MFM.sized("flex-mfm-80ds", 80, 2),
                            KAYPRO.sized("kaypro-200", 40, 1),
                            KAYPRO.sized("kaypro-400", 40, 2),
                            TI99.sized("ti99-90", 40, 1),
                            THOMSON.sized("thomson-320", 80, 1),
                            DISCOVERY.sized("discovery-180", 40, 1),
                            CROMEMCO.sized("cromemco-90", 40, 1),
                            SEDORIC.sized("jasmin-41", 41, 1),
                            FM7.sized("fm7-320", 40, 2),
                            FM7.sized("fm7-640", 80, 2)))
            .toList();

    private StandardLayouts() {}

    private record Family(
            Encoding encoding,
            int sectors,
            int size,
            int first,
            Gaps gaps,
            int interleave,
            int skew,
            boolean sideInId,
            int fill,
            boolean numbersRunOn,
            DataRate rate) {

        Family(
                Encoding encoding,
                int sectors,
                int size,
                int first,
                Gaps gaps,
                int interleave,
                int skew,
                boolean sideInId,
                int fill) {
            this(encoding, sectors, size, first, gaps, interleave, skew, sideInId, fill, false, DataRate.STANDARD);
        }

        DiskLayout sized(String name, int cylinders, int sides) {
            Geometry geometry = new Geometry(cylinders, sides, encoding, sectors, size, first);
            return new DiskLayout(name, geometry, gaps, interleave, skew, sideInId, fill, numbersRunOn, rate);
        }
    }
}
