package org.trackzero.filing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;

/**
 * The attribute file that Acorn tools keep beside a data file, as specified by stardot/inf_format. Immutable.
 *
 * @param name the Acorn name, with one character for each byte
 * @param access the access field as written, or an empty string
 * @param drive the DFS drive and volume from the field {@code DRIVE}, such as {@code 2} or {@code 0B}, or an empty string
 * @param laterNumbers the hexadecimal fields after the access: modification date and time, creation date and time, and
 *     two accounts
 * @param extraFields the other fields of the form {@code KEY=VALUE}, except for the checksums, which follow from the data
 */
public record InfFile(
        String name,
        OptionalInt load,
        OptionalInt exec,
        String access,
        String drive,
        List<String> laterNumbers,
        Map<String, String> extraFields) {
    private static final List<String> LATER_NUMBER_NAMES = List.of(
            "modification date",
            "modification time",
            "creation date",
            "creation time",
            "user account",
            "auxiliary account");

    /** The extra fields that have an accessor. */
    private static final Set<String> KNOWN_KEYS = Set.of("OPT", "OPT4", "TITLE", "DIRTITLE", "DATETIME");

    private static final int FIRST_ACORN_YEAR = 1981;

    private static final Pattern FIELD = Pattern.compile("(?:\\w+=)?\"[^\"]*\"|[^ \\t]+");
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");
    private static final Pattern VOLUME_PREFIX = Pattern.compile(":(\\w+)\\.(.*)", Pattern.DOTALL);
    private static final String LOCK_FIELD = "L|(?i:locked)";

    /** A field that is also a hexadecimal number is a number, except for a single letter. */
    private static final String LETTER_FIELD = "(?i:locked)|(?!\\p{XDigit}{2,}$)[RWELDrweld/]+";

    /** The letter of each bit of the access byte, from bit 0. */
    private static final String ACCESS_LETTERS = "RWELrwel";

    private static final int MAX_BYTES = 65_536;

    public InfFile {
        laterNumbers = List.copyOf(laterNumbers);
        extraFields = Collections.unmodifiableMap(new TreeMap<>(extraFields));
    }

    /**
     * Reads the attribute file of {@code file}, if there is one.
     *
     * @throws BadInputException naming the attribute file, if it is unreadable or invalid
     */
    public static Optional<InfFile> beside(Path file) {
        return Stream.of(".inf", ".INF")
                .map(extension -> file.resolveSibling(file.getFileName() + extension))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(inf -> {
                    try (InputStream in = Files.newInputStream(inf)) {
                        return parse(new String(in.readNBytes(MAX_BYTES), StandardCharsets.ISO_8859_1));
                    } catch (IOException | BadInputException e) {
                        throw new BadInputException(
                                PlainText.of(
                                        inf + ": " + (e instanceof IOException ? "cannot be read" : e.getMessage())),
                                e);
                    }
                });
    }

    /**
     * Parses the first line of {@code text}. Every field but the name is optional.
     *
     * @throws BadInputException if a field is invalid
     */
    public static InfFile parse(String text) {
        String line = text.replaceFirst("^(\uFEFF|\u00EF\u00BB\u00BF)", "")
                .strip()
                .lines()
                .findFirst()
                .orElse("");
        List<String> fields = new ArrayList<>();
        for (Matcher field = FIELD.matcher(line); field.find(); ) {
            fields.add(field.group());
        }
        if (fields.size() > 1 && fields.getFirst().equals("TAPE")) {
            fields.removeFirst();
        }
        if (fields.isEmpty()) {
            throw new BadInputException("it is empty");
        }
        String name = decodeString(fields.removeFirst());
        List<String> rest =
                fields.stream().takeWhile(field -> !field.equals("NEXT")).toList();
        Map<String, String> extraFields = new TreeMap<>();
        rest.stream()
                .map(field -> field.split("=", 2))
                .filter(pair -> pair.length == 2 && !pair[0].matches("CRC(32)?"))
                .forEach(pair -> extraFields.putIfAbsent(pair[0], decodeString(pair[1])));
        String drive = Objects.requireNonNullElse(extraFields.remove("DRIVE"), "");
        if (!drive.matches("|[0-3][A-Ha-h]?")) {
            throw new BadInputException(
                    "invalid DRIVE '" + drive + "'; expected 0 to 3, with an optional volume letter");
        }
        return parseValues(
                name, rest.stream().takeWhile(field -> !field.contains("=")).toList(), drive, extraFields);
    }

    /** Parses the load address, execution address, length and access. Access letters may end the list early. */
    private static InfFile parseValues(
            String name, List<String> values, String drive, Map<String, String> extraFields) {
        List<Integer> numbers = new ArrayList<>();
        String access = "";
        for (String value : values) {
            boolean isAddress = numbers.size() < 3 && value.matches("\\p{XDigit}+") && values.size() > 1;
            if (numbers.size() == 3 || (!isAddress && value.matches(LETTER_FIELD))) {
                access = value;
                break;
            }
            numbers.add(Attributes.address(value));
        }
        if (!access.matches("\\p{XDigit}{0,8}|" + LETTER_FIELD)) {
            throw new BadInputException(
                    "invalid access field '" + access + "'; expected two hexadecimal digits or letters such as LWR");
        }
        OptionalInt load = numbers.stream().mapToInt(Integer::intValue).findFirst();
        return new InfFile(
                name,
                load,
                numbers.size() > 1 ? OptionalInt.of(numbers.get(1)) : load,
                access,
                drive,
                values.stream().skip(numbers.size() + 1L).toList(),
                extraFields);
    }

    private static String decodeString(String field) {
        if (!field.startsWith("\"")) {
            return field;
        }
        if (field.length() < 2 || !field.endsWith("\"")) {
            throw new BadInputException("the string " + field + " has no closing quotation mark");
        }
        return ESCAPE.matcher(field.substring(1, field.length() - 1))
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    private static String encodeString(String text) {
        if (text.matches("[!#-~][!-~]*") && !text.equals("TAPE")) {
            return text;
        }
        return text.chars()
                .mapToObj(code -> code < ' ' || code > '~' || code == '"' || code == '%'
                        ? String.format(Locale.ROOT, "%%%02X", code)
                        : Character.toString(code))
                .collect(Collectors.joining("", "\"", "\""));
    }

    /** Returns the attribute file for {@code file}, which is on {@code fileSystem}. */
    public static InfFile of(StoredFile file, FilingSystem fileSystem) {
        Attributes attributes = file.attributes();
        String access = fileSystem.name().equals("adfs")
                ? String.format(Locale.ROOT, "%02X", attributes.access())
                : attributes.locked() ? "L" : "";
        Matcher prefix = VOLUME_PREFIX.matcher(file.path());
        boolean hasDrive = prefix.matches();
        return new InfFile(
                hasDrive ? prefix.group(2) : file.path(),
                OptionalInt.of(attributes.load()),
                OptionalInt.of(attributes.exec()),
                access,
                hasDrive ? prefix.group(1) : "",
                List.of(),
                listExtraFields(file, fileSystem));
    }

    private static Map<String, String> listExtraFields(StoredFile file, FilingSystem fileSystem) {
        if (file.folder()) {
            return Map.of("DIRTITLE", fileSystem.getTitle(file.path()));
        }
        return fileSystem.volumes().stream()
                .filter(volume -> volume.bootOption() != 0 && file.path().equalsIgnoreCase(volume.prefix() + "$.!BOOT"))
                .findFirst()
                .map(volume -> Map.of("OPT4", String.valueOf(volume.bootOption())))
                .orElse(Map.of());
    }

    /** Returns the attribute file for the root directory of {@code volume}. */
    public static InfFile of(Volume volume) {
        return new InfFile(
                "$",
                OptionalInt.of(0),
                OptionalInt.of(0),
                "",
                "",
                List.of(),
                Map.of("OPT", String.valueOf(volume.bootOption()), "TITLE", volume.title()));
    }

    /** Returns the title of a directory or volume. */
    public Optional<String> getTitle() {
        return findExtraField("DIRTITLE", "TITLE");
    }

    /** Returns the boot option of the root directory's field {@code OPT}, or of the field {@code OPT4} of {@code !BOOT}. */
    public OptionalInt getBootOption() {
        return findExtraField("OPT", "OPT4").filter(value -> value.matches("0*[0-3]")).stream()
                .mapToInt(Integer::parseInt)
                .findFirst();
    }

    private Optional<String> findExtraField(String... keys) {
        return Stream.of(keys).map(extraFields::get).filter(Objects::nonNull).findFirst();
    }

    /** Returns the time of the field {@code DATETIME}, or else midnight on the modification date; empty if it is invalid. */
    public Optional<LocalDateTime> getModified() {
        try {
            return findExtraField("DATETIME")
                    .map(text -> LocalDateTime.parse(text, DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT)))
                    .or(() -> laterNumbers.stream()
                            .limit(1)
                            .map(date -> decodeDate(Integer.parseInt(date, 16)))
                            .findFirst());
        } catch (DateTimeException | NumberFormatException _) {
            return Optional.empty();
        }
    }

    /** Acorn's file servers keep the day in bits 0 to 4, the month in bits 8 to 11, and the year in the others. */
    private static LocalDateTime decodeDate(int date) {
        return LocalDateTime.of(
                FIRST_ACORN_YEAR + (date >> 12 & 15) + (date >> 1 & 0x70), date >> 8 & 15, date & 31, 0, 0);
    }

    /** Returns a noun phrase for each field that is invalid, or that no supported file system can hold. */
    public List<String> describeUnusedFields() {
        List<String> phrases = new ArrayList<>();
        for (int index = getModified().isPresent() ? 1 : 0; index < laterNumbers.size(); index++) {
            if (!laterNumbers.get(index).matches("0+")) {
                phrases.add("the " + (index < LATER_NUMBER_NAMES.size() ? LATER_NUMBER_NAMES.get(index) : "field") + " "
                        + laterNumbers.get(index));
            }
        }
        extraFields.forEach((key, value) -> {
            if (!KNOWN_KEYS.contains(key)
                    || (key.equals("DATETIME") && getModified().isEmpty())
                    || (key.startsWith("OPT") && getBootOption().isEmpty())) {
                phrases.add("the field " + key + "=" + value);
            }
        });
        return phrases;
    }

    /** Returns the attributes of a new file. */
    public Attributes attributes() {
        return applyTo(Attributes.PLAIN);
    }

    /** Returns {@code base} with the fields that this file has. */
    public Attributes applyTo(Attributes base) {
        return new Attributes(
                load.orElse(base.load()),
                exec.orElse(base.exec()),
                decodeAccess(base.access()),
                getModified().or(base::modified));
    }

    private int decodeAccess(int base) {
        if (access.isEmpty()) {
            return base;
        }
        if (access.matches(LOCK_FIELD)) {
            return base | Attributes.LOCKED;
        }
        if (!access.matches(LETTER_FIELD)) {
            return Integer.parseUnsignedInt(access, 16) & 0xFF;
        }
        // RISC OS prints the rights of other users after a slash, in either letter case.
        int slash = (access + "/").indexOf('/');
        return (access.substring(0, slash) + access.substring(slash).toLowerCase(Locale.ROOT))
                .chars()
                .map(ACCESS_LETTERS::indexOf)
                .filter(bit -> bit >= 0)
                .reduce(0, (bits, bit) -> bits | 1 << bit);
    }

    /**
     * Returns the path for the file on {@code fileSystem}. It includes the drive, unless the disk has no such volume and
     * no other file has the name.
     */
    public String getPathOn(FilingSystem fileSystem) {
        if (drive.isEmpty() || name.startsWith(":") || !fileSystem.name().equals("dfs")) {
            return name;
        }
        String path = ":" + drive + "." + name;
        boolean hasVolume =
                fileSystem.volumes().stream().anyMatch(volume -> volume.prefix().equals(Dfs.prefixOf(path)));
        return hasVolume || fileSystem.find(name).isPresent() ? path : name;
    }

    /** Returns the line for a data file of {@code length} bytes, with its line feed. */
    public String text(int length) {
        return Stream.of(
                        Stream.of(
                                encodeString(name),
                                String.format(Locale.ROOT, "%08X %08X %08X", load.orElse(0), exec.orElse(0), length),
                                access),
                        laterNumbers.stream(),
                        Stream.of(drive.isEmpty() ? "" : "DRIVE=" + drive),
                        extraFields.entrySet().stream()
                                .map(field -> field.getKey() + "="
                                        + (field.getValue().isEmpty() ? "" : encodeString(field.getValue()))))
                .flatMap(Function.identity())
                .filter(field -> !field.isEmpty())
                .collect(Collectors.joining(" ", "", "\n"));
    }
}
