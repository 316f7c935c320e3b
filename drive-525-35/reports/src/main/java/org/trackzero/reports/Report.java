package org.trackzero.reports;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.trackzero.media.Image;
import org.trackzero.reports.Findings.Finding;
import org.trackzero.reports.Findings.Kind;

/** What is on an image, for people and for programs. */
public final class Report {
    private static final int MAX_SHOWN = 8;

    private record Counted(Survey.TrackInfo trackInfo, Survey.Found sector) {}

    private final Image image;
    private final Survey survey;
    private final List<Counted> counted = new ArrayList<>();
    private final Map<Kind, List<Finding>> findings;

    public Report(Image image, Survey survey) {
        this.image = image;
        this.survey = survey;
        findings = new Findings(survey).byKind();
        for (Survey.TrackInfo trackInfo : survey.trackInfos()) {
            Map<Integer, Survey.Found> byNumber = new TreeMap<>();
            trackInfo.sectors().stream()
                    .filter(Survey.Found::good)
                    .forEach(sector -> byNumber.putIfAbsent(sector.id().sector(), sector));
            byNumber.values().forEach(sector -> counted.add(new Counted(trackInfo, sector)));
        }
        counted.subList(Math.min(counted.size(), image.sectorsHeld().orElse(counted.size())), counted.size())
                .clear();
    }

    private int cylinders() {
        return counted.stream()
                .mapToInt(one -> one.trackInfo.cylinder() + 1)
                .max()
                .orElse(0);
    }

    private int sides() {
        return counted.stream().mapToInt(one -> one.trackInfo.side() + 1).max().orElse(0);
    }

    private Optional<String> encoding() {
        return counted.stream()
                .map(one -> one.sector.encoding().name().toLowerCase(Locale.ROOT))
                .reduce((one, other) -> one.equals(other) ? one : "mixed");
    }

    /** The hash of the good sectors' data, by cylinder, side and number; empty if there are none. */
    private Optional<String> sha256() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            counted.forEach(one -> digest.update(one.sector.bytes()));
            return counted.isEmpty()
                    ? Optional.empty()
                    : Optional.of(HexFormat.of().formatHex(digest.digest()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** How many tracks there are of each kind, in the order of their first appearance. */
    private Map<String, Integer> trackKinds() {
        Map<String, Integer> kinds = new LinkedHashMap<>();
        for (Survey.TrackInfo trackInfo : survey.trackInfos()) {
            if (!trackInfo.sectors().isEmpty()) {
                List<Survey.Found> all = trackInfo.sectors();
                int first = all.stream()
                        .mapToInt(sector -> sector.id().sector())
                        .min()
                        .orElseThrow();
                kinds.merge(
                        all.size() + " x " + joined(all, sector -> sector.id().size()) + " "
                                + joined(all, Survey.Found::encoding) + " from sector " + first,
                        1,
                        Integer::sum);
            }
        }
        return kinds;
    }

    private static String joined(List<Survey.Found> sectors, Function<Survey.Found, Object> property) {
        return sectors.stream().map(property).distinct().map(String::valueOf).collect(Collectors.joining("/"));
    }

    /** The main facts in one line. */
    public String summary() {
        int badCrcCount = findings.getOrDefault(Findings.Kind.BAD_DATA_CRCS, List.of())
                        .size()
                + findings.getOrDefault(Findings.Kind.BAD_ID_CRCS, List.of()).size();
        return describeFormat() + ", " + count(survey.cylinders(), "cylinder") + ", " + count(survey.sides(), "side")
                + ", "
                + encoding()
                        .map(name -> (name.equals("mixed") ? "FM and MFM" : name.toUpperCase(Locale.ROOT)) + ", ")
                        .orElse("")
                + count(counted.size(), "good sector") + (badCrcCount == 0 ? "" : ", " + count(badCrcCount, "bad CRC"))
                + (image.sectorsHeld().isPresent() ? " (the image file is short)" : "");
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public String toJson() {
        return JsonText.format(toJsonObject(), true);
    }

    JsonObject toJsonObject() {
        JsonObject json = new JsonObject();
        json.addProperty("format", image.format());
        json.addProperty("guess", image.isGuess());
        json.add("candidates", JsonText.toArray(image.getCandidates()));
        json.addProperty("cylinders", cylinders());
        json.addProperty("sides", sides());
        json.addProperty("encoding", encoding().orElse(null));
        json.addProperty("sectors", counted.size());
        json.addProperty("data_sha256", sha256().orElse(null));
        json.addProperty("disk_cylinders", survey.cylinders());
        json.addProperty("disk_sides", survey.sides());
        json.addProperty("short", image.sectorsHeld().isPresent());
        json.addProperty("double_stepped", survey.doubleStepped());
        json.addProperty("write_protected", image.disk().writeProtected());
        JsonObject tracks = new JsonObject();
        trackKinds().forEach(tracks::addProperty);
        json.add("tracks", tracks);
        findings.forEach((kind, found) -> {
            JsonArray list = new JsonArray();
            found.forEach(finding -> list.add(toJson(finding)));
            json.add(kind.name().toLowerCase(Locale.ROOT), list);
        });
        return json;
    }

    private static JsonObject toJson(Finding finding) {
        JsonObject json = new JsonObject();
        json.addProperty("cylinder", finding.trackInfo().cylinder());
        json.addProperty("side", finding.trackInfo().side());
        if (finding.sector() != null) {
            json.addProperty("sector", finding.sector());
        }
        if (!finding.detail().isEmpty()) {
            json.addProperty("detail", finding.detail());
        }
        return json;
    }

    public List<String> toLines() {
        List<String> lines = new ArrayList<>();
        add(lines, "format", List.of(describeFormat()));
        add(
                lines,
                "disk",
                List.of(count(survey.cylinders(), "cylinder") + ", " + count(survey.sides(), "side")
                        + (survey.doubleStepped() ? ", double-stepped" : "")
                        + (image.disk().writeProtected() ? ", write-protected" : "")));
        add(
                lines,
                "tracks",
                trackKinds().entrySet().stream()
                        .map(kind -> kind.getValue() + " of " + kind.getKey())
                        .toList());
        add(
                lines,
                "good sectors",
                List.of(counted.size()
                        + (image.sectorsHeld().isPresent()
                                ? "; the image file is short, and the other sectors read as zeros"
                                : "")));
        add(lines, "data SHA-256", sha256().stream().toList());
        findings.forEach((kind, found) ->
                add(lines, kind.label(), found.stream().map(Finding::toString).toList()));
        return lines;
    }

    private static void add(List<String> lines, String label, List<String> values) {
        List<String> shown = new ArrayList<>(values.subList(0, Math.min(values.size(), MAX_SHOWN)));
        if (values.size() != shown.size() || values.isEmpty()) {
            shown.add(
                    values.isEmpty()
                            ? "none"
                            : "and " + (values.size() - shown.size()) + " more; --json lists them all");
        }
        for (int i = 0; i < shown.size(); i++) {
            lines.add(String.format("%-19s %s", i == 0 ? label : "", shown.get(i)));
        }
    }

    private String describeFormat() {
        return image.format() + (image.isGuess() ? " (a guess)" : "");
    }
}
