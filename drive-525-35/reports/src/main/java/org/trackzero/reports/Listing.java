package org.trackzero.reports;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.trackzero.api.text.PlainText;
import org.trackzero.filing.Attributes;
import org.trackzero.filing.FilingSystem;
import org.trackzero.filing.Inventory;
import org.trackzero.filing.StoredFile;
import org.trackzero.filing.Volume;

/** The files on a disk, for people and for programs. */
public final class Listing {
    private static final List<String> BOOT_OPTIONS = List.of("off", "load", "run", "exec");

    private final String system;
    private final boolean acorns;
    private final List<Volume> volumes;
    private final List<StoredFile> files;

    public Listing(FilingSystem disk) {
        system = disk.name();
        acorns = disk.isAcorns();
        volumes = disk.volumes();
        files = disk.scan().entries().stream().map(Inventory.Entry::file).toList();
    }

    public String toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("filing_system", system);
        JsonArray parts = new JsonArray();
        for (Volume volume : volumes) {
            JsonObject part = new JsonObject();
            part.addProperty("prefix", volume.prefix());
            part.addProperty("title", volume.title());
            part.addProperty("boot_option", volume.bootOption());
            part.addProperty("free", volume.free());
            parts.add(part);
        }
        json.add("volumes", parts);
        JsonArray directories = new JsonArray();
        files.stream().filter(StoredFile::folder).forEach(directory -> directories.add(directory.path()));
        json.add("folders", directories);
        JsonArray list = new JsonArray();
        files.stream().filter(file -> !file.folder()).forEach(file -> list.add(toJson(file)));
        json.add("files", list);
        return JsonText.format(json, true);
    }

    private JsonObject toJson(StoredFile file) {
        JsonObject json = new JsonObject();
        json.addProperty("path", file.path());
        json.addProperty("size", Integer.toUnsignedLong(file.size()));
        if (acorns) {
            json.addProperty("load", Integer.toUnsignedLong(file.attributes().load()));
            json.addProperty("exec", Integer.toUnsignedLong(file.attributes().exec()));
        }
        json.addProperty("locked", file.attributes().locked());
        file.attributes()
                .modified()
                .ifPresent(time -> json.addProperty("modified", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)));
        return json;
    }

    public List<String> toLines() {
        int width = files.stream()
                .mapToInt(file -> PlainText.of(file.path()).length())
                .reduce(1, Math::max);
        return Stream.concat(
                        files.stream().map(file -> line(file, width)),
                        volumes.stream().map(this::line))
                .toList();
    }

    private String line(StoredFile file, int width) {
        String path = PlainText.of(file.path());
        String start = path + " ".repeat(width - path.length());
        if (file.folder()) {
            return start + "  directory";
        }
        Attributes attributes = file.attributes();
        return String.format(Locale.ROOT, "%s %7d", start, Integer.toUnsignedLong(file.size()))
                + (acorns ? String.format(Locale.ROOT, "  %08X %08X", attributes.load(), attributes.exec()) : "")
                + attributes
                        .modified()
                        .map(time -> String.format(Locale.ROOT, "  %tF %<tR", time))
                        .orElse("")
                + (attributes.locked() ? "  locked" : "");
    }

    private String line(Volume volume) {
        return system
                + (volume.prefix().isEmpty() ? "" : " " + volume.prefix().replace(".", ""))
                + (volume.title().isEmpty() ? "" : " '" + PlainText.of(volume.title()) + "'")
                + ": " + volume.free() + " bytes free"
                + (acorns ? ", boot option " + BOOT_OPTIONS.get(volume.bootOption()) : "");
    }
}
