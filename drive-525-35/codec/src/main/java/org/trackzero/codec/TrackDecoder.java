package org.trackzero.codec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/**
 * Reads the sectors off any track: cells at any pitch, spliced or across the index, flux and weak areas. It takes the
 * marks and gaps that a WD177x takes. Any thread may call it.
 */
public final class TrackDecoder {
    /** Two readings of an ID that start within this angle are of one field. Captured revolutions drift a little. */
    private static final int SAME_POSITION_TOLERANCE = Track.TURN / 200;

    private TrackDecoder() {}

    /**
     * Every ID field in either encoding, damaged or not, in order from the index. Of several revolutions the best
     * reading counts. Data that looks like an ID in the other density is no sector.
     */
    public static List<Sector> sectors(Track track) {
        List<Sector> sectors = new ArrayList<>();
        if (!track.isBlank()) {
            for (int turn = 0; turn < track.revolutions(); turn++) {
                merge(sectors, revolution(track.revolution(turn)), true);
            }
        }
        sectors.sort(Comparator.comparingInt(Sector::start));
        return List.copyOf(sectors);
    }

    /** The sectors with good CRCs by ascending number; of a repeated number, the first after the index. */
    public static List<Sector> goodSectors(Track track) {
        Map<Integer, Sector> byNumber = new TreeMap<>();
        for (Sector sector : sectors(track)) {
            if (sector.good()) {
                byNumber.putIfAbsent(sector.id().sector(), sector);
            }
        }
        return List.copyOf(byNumber.values());
    }

    private static List<Sector> revolution(Track track) {
        List<List<Sector>> readings = new ArrayList<>();
        List<Sector> all = new ArrayList<>();
        for (double pitch : Rates.pitches(track)) {
            if (shouldDecode(track, pitch, all)) {
                for (List<Sector> found : readings(track, pitch)) {
                    readings.add(found);
                    all.addAll(found);
                }
            }
        }
        List<Sector> sectors = new ArrayList<>();
        List<Sector> unverified = new ArrayList<>();
        for (List<Sector> found : readings) {
            found.removeIf(phantom -> all.stream().anyMatch(sector -> isDataOf(sector, phantom)));
            boolean locked = found.stream().anyMatch(sector -> sector.state() != Sector.State.BAD_ID_CRC);
            merge(locked ? sectors : unverified, found, false);
        }
        // At a wrong rate, data can look like a mark, though hardly ever like one with a good CRC.
        unverified.removeIf(phantom -> sectors.stream().anyMatch(sector -> sector.encoding() != phantom.encoding()));
        unverified.removeIf(phantom -> phantom.encoding() == Encoding.FM && !phantom.idHasFmClocks());
        merge(sectors, unverified, false);
        sectors.removeIf(phantom -> phantom.state() == Sector.State.BAD_ID_CRC
                && sectors.stream().anyMatch(sector -> hides(sector, phantom)));
        return sectors;
    }

    /** What one rate gives in each encoding. */
    private static List<List<Sector>> readings(Track track, double pitch) {
        CellRing ring = new CellRing(track, pitch);
        return Stream.of(Encoding.values())
                .map(encoding -> new FieldReader(track, ring, encoding).sectors())
                .toList();
    }

    /** Reading at half a recording's rate is slow, so first only the gaps between its good sectors are searched. */
    private static boolean shouldDecode(Track track, double pitch, List<Sector> known) {
        Track whole = Track.of(track.spans());
        Track gaps = whole;
        for (Sector sector : known) {
            if (sector.good() && Rates.muchFiner(sector.pitch(), pitch)) {
                gaps = gaps.with(new Span.Silent(sector.start(), sector.end()));
            }
        }
        return gaps.equals(whole) || readings(gaps, pitch).stream().anyMatch(found -> !found.isEmpty());
    }

    /**
     * Read at half its rate, an MFM sector's data can be any cells at all, even an FM field with a good CRC. Only a good
     * sector within a damaged one was really written over it.
     */
    private static boolean isDataOf(Sector sector, Sector phantom) {
        return beginsWithin(sector, phantom)
                && Rates.muchFiner(sector.pitch(), phantom.pitch())
                && (sector.good() || !phantom.good());
    }

    private static boolean hides(Sector sector, Sector phantom) {
        return sector.encoding() != phantom.encoding() && beginsWithin(sector, phantom);
    }

    private static boolean beginsWithin(Sector sector, Sector phantom) {
        return sector.state() != Sector.State.BAD_ID_CRC
                && Math.floorMod(phantom.start() - sector.start(), Track.TURN) < sector.end() - sector.start();
    }

    private static void merge(List<Sector> known, List<Sector> found, boolean anotherTurn) {
        int earlier = known.size();
        for (Sector sector : found) {
            int twin = 0;
            while (twin < earlier && !sameField(known.get(twin), sector)) {
                twin++;
            }
            if (twin == earlier) {
                known.add(sector);
            } else {
                known.set(twin, better(known.get(twin), sector, anotherTurn));
            }
        }
    }

    static boolean sameField(Sector one, Sector other) {
        int apart = Math.abs(one.start() - other.start());
        boolean damaged = one.state() == Sector.State.BAD_ID_CRC || other.state() == Sector.State.BAD_ID_CRC;
        return Math.min(apart, Track.TURN - apart) < SAME_POSITION_TOLERANCE
                && one.encoding() == other.encoding()
                && (damaged || one.id().equals(other.id()));
    }

    private static Sector better(Sector one, Sector other, boolean anotherTurn) {
        if (one.state() != other.state()) {
            boolean staysWeak = one.state() == Sector.State.WEAK && !other.good();
            return staysWeak || one.state().compareTo(other.state()) < 0 ? one : other;
        }
        boolean varies = anotherTurn && one.state() == Sector.State.BAD_DATA_CRC;
        return varies && !Arrays.equals(one.data(), other.data()) ? one.asWeak() : one;
    }
}
