package org.trackzero.reports;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;

/** Everything on a disk that is not a plain, good sector. */
final class Findings {
    /** A Write Track command cannot put a byte from here up into an ID. */
    private static final int UNWRITABLE = 0xF5;

    enum Kind {
        BAD_DATA_CRCS("bad data CRCs"),
        BAD_ID_CRCS("bad ID CRCs"),
        MISSING_DATA("IDs with no data"),
        DELETED_MARKS("deleted marks"),
        OTHER_MARKS("other marks"),
        DUPLICATE_IDS("duplicate IDs"),
        ODD_IDS("odd IDs"),
        WEAK_AREAS("weak areas"),
        NO_FLUX_AREAS("no-flux areas"),
        UNFORMATTED_TRACKS("unformatted tracks");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        String label() {
            return label;
        }
    }

    record Finding(Survey.TrackInfo trackInfo, @Nullable Integer sector, String detail) {
        @Override
        public String toString() {
            return "track " + trackInfo.cylinder() + " side " + trackInfo.side()
                    + (sector == null ? "" : " sector " + sector) + (detail.isEmpty() ? "" : ": " + detail);
        }
    }

    private final Map<Kind, List<Finding>> findings = new EnumMap<>(Kind.class);
    private final boolean doubleStepped;

    Findings(Survey survey) {
        doubleStepped = survey.doubleStepped();
        Stream.of(Kind.values()).forEach(kind -> findings.put(kind, new ArrayList<>()));
        survey.trackInfos().forEach(this::inspect);
    }

    /** Every kind is there, though it may have none. */
    Map<Kind, List<Finding>> byKind() {
        return findings;
    }

    private void inspect(Survey.TrackInfo trackInfo) {
        if (trackInfo.sectors().isEmpty() && !(doubleStepped && trackInfo.cylinder() % 2 == 1)) {
            note(Kind.UNFORMATTED_TRACKS, trackInfo, null, "");
        }
        Set<Integer> seen = new HashSet<>();
        for (Survey.Found sector : trackInfo.sectors()) {
            if (sector.state() == Sector.State.BAD_ID_CRC) {
                note(Kind.BAD_ID_CRCS, trackInfo, sector, "");
                continue;
            }
            if (!seen.add(sector.id().sector())) {
                note(Kind.DUPLICATE_IDS, trackInfo, sector, "");
            }
            inspectId(trackInfo, sector);
            inspectData(trackInfo, sector);
        }
        trackInfo.weak().stream()
                .filter(arc -> trackInfo.sectors().stream().noneMatch(sector -> explains(sector, arc)))
                .forEach(arc -> note(Kind.WEAK_AREAS, trackInfo, null, describe(arc)));
        trackInfo.silent().forEach(arc -> note(Kind.NO_FLUX_AREAS, trackInfo, null, describe(arc)));
    }

    private void inspectId(Survey.TrackInfo trackInfo, Survey.Found sector) {
        SectorId id = sector.id();
        // Acorn's IDs say side 0 on both sides.
        boolean misplaced = (id.cylinder() != trackInfo.cylinder() && !doubleStepped) || id.side() > trackInfo.side();
        if (misplaced || id.sizeCode() > 3 || id.sector() >= UNWRITABLE) {
            note(
                    Kind.ODD_IDS,
                    trackInfo,
                    sector,
                    "its ID has track " + id.cylinder() + ", side " + id.side() + ", size code " + id.sizeCode());
        }
    }

    private void inspectData(Survey.TrackInfo trackInfo, Survey.Found sector) {
        if (sector.state() == Sector.State.NO_DATA) {
            note(Kind.MISSING_DATA, trackInfo, sector, "");
            return;
        }
        if (!sector.good()) {
            note(sector.state() == Sector.State.WEAK ? Kind.WEAK_AREAS : Kind.BAD_DATA_CRCS, trackInfo, sector, "");
        }
        if (sector.mark() == Marks.DELETED) {
            note(Kind.DELETED_MARKS, trackInfo, sector, "");
        } else if (sector.mark() != Marks.DATA) {
            note(Kind.OTHER_MARKS, trackInfo, sector, String.format("0x%02X", sector.mark()));
        }
    }

    private static boolean explains(Survey.Found sector, Survey.Arc weak) {
        return sector.state() == Sector.State.WEAK
                && weak.start() < sector.dataField().end()
                && weak.end() > sector.dataField().start();
    }

    private static String describe(Survey.Arc arc) {
        return String.format(
                Locale.ROOT,
                "%.1f to %.1f degrees after the index",
                arc.start() * 360.0 / Track.TURN,
                arc.end() * 360.0 / Track.TURN);
    }

    private void note(Kind kind, Survey.TrackInfo trackInfo, Survey.@Nullable Found sector, String detail) {
        findings.computeIfAbsent(kind, none -> new ArrayList<>())
                .add(new Finding(trackInfo, sector == null ? null : sector.id().sector(), detail));
    }
}
