package org.trackzero.reports;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.trackzero.api.text.PlainText;
import org.trackzero.media.Image;

/** The outcome for one image of a collection, as a line of text or of JSON. */
public final class ImageResult {
    /** How an image fared. */
    public enum Status {
        OK,
        DAMAGED,
        FAILED
    }

    private final String path;
    private final Status status;
    private final String summary;
    private final JsonObject json = new JsonObject();

    private ImageResult(String path, Status status, String summary) {
        this.path = path;
        this.status = status;
        this.summary = summary;
        json.addProperty("path", path);
        json.addProperty("status", status.name().toLowerCase(Locale.ROOT));
    }

    /** Returns the result for an image that could not be opened or written. */
    public static ImageResult ofError(String path, String message) {
        String cause = removePrefix(path, message);
        ImageResult result = new ImageResult(path, Status.FAILED, cause);
        result.json.addProperty("error", cause);
        return result;
    }

    /** Returns what {@code disk info} finds. */
    public static ImageResult ofInfo(String path, Image image) {
        Report report = new Report(image, new Survey(image.disk()));
        ImageResult result = new ImageResult(path, Status.OK, report.summary());
        report.toJsonObject().entrySet().forEach(field -> result.json.add(field.getKey(), field.getValue()));
        return result.addWarnings(image.warnings());
    }

    /** Returns what {@code disk verify} finds. */
    public static ImageResult ofVerification(String path, Image image) {
        List<String> problems = Verification.findProblems(image);
        String more = problems.size() > 1 ? " (and " + (problems.size() - 1) + " more)" : "";
        ImageResult result = problems.isEmpty()
                ? new ImageResult(path, Status.OK, image.format() + (image.isGuess() ? " (a guess)" : ""))
                : new ImageResult(path, Status.DAMAGED, problems.getFirst() + more);
        result.json.addProperty("format", image.format());
        result.json.addProperty("guess", image.isGuess());
        result.json.add("problems", JsonText.toArray(problems));
        return result.addWarnings(image.warnings());
    }

    /** Returns the result of a conversion to {@code output}. */
    public static ImageResult ofConversion(String path, String output, List<String> warnings) {
        ImageResult result = new ImageResult(
                path,
                Status.OK,
                output
                        + warnings.stream()
                                .map(warning -> "; " + removePrefix(path, warning))
                                .collect(Collectors.joining()));
        result.json.addProperty("output", output);
        return result.addWarnings(warnings);
    }

    private ImageResult addWarnings(List<String> warnings) {
        json.add(
                "warnings",
                JsonText.toArray(warnings.stream()
                        .map(warning -> removePrefix(path, warning))
                        .toList()));
        return this;
    }

    private static String removePrefix(String path, String message) {
        String prefix = PlainText.of(path) + ": ";
        return message.startsWith(prefix) ? message.substring(prefix.length()) : message;
    }

    public Status getStatus() {
        return status;
    }

    public String toLine() {
        return PlainText.of(path + ": " + status.name().toLowerCase(Locale.ROOT) + ": " + summary);
    }

    public String toJsonLine() {
        return JsonText.format(json, false);
    }
}
