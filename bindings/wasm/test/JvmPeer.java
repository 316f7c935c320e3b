import module java.base;
import org.trackzero.floppy.Floppy;

// Reads one call of Floppy on each line, with tabs between its arguments, and prints its result. Bytes are in Base64.

Floppy floppy;

void main() throws IOException {
    try (var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            var output = new PrintWriter(System.out, false, StandardCharsets.UTF_8)) {
        for (String line : input.readAllLines()) {
            try {
                Object result = call(line.split("\t", -1));
                output.println(result instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : result);
            } catch (RuntimeException e) {
                output.println("error: " + e.getMessage());
            }
        }
    }
    // Skips the shutdown hook, which would write rescue files.
    Runtime.getRuntime().halt(0);
}

Object call(String[] words) {
    IntUnaryOperator number = index -> Integer.parseInt(words[index]);
    return switch (words[0]) {
        case "read" -> floppy.read(number.applyAsInt(1));
        case "intrq" -> floppy.intrq();
        case "drq" -> floppy.drq();
        case "line" -> floppy.line(words[1]).asserted();
        case "cylinder" -> floppy.cylinder(number.applyAsInt(1));
        case "cyclesToNextEvent" -> floppy.cyclesToNextEvent();
        case "bytes" -> floppy.bytes(number.applyAsInt(1), words[2]);
        case "extensions" -> String.join(",", floppy.extensions());
        case "driveModels" -> String.join(",", floppy.driveModels());
        case "snapshot" -> floppy.snapshot();
        default -> {
            callWithoutResult(words, number);
            yield "";
        }
    };
}

void callWithoutResult(String[] words, IntUnaryOperator number) {
    switch (words[0]) {
        case "board" -> floppy = Floppy.board(words[1]).warnings(_ -> {}).build();
        case "chip" -> floppy = Floppy.chip(words[1]).warnings(_ -> {}).build();
        case "tick" -> floppy.tick(number.applyAsInt(1));
        case "tickTo" -> floppy.tickTo(Long.parseLong(words[1]));
        case "cpuHertz" -> floppy.cpuHertz(Long.parseLong(words[1]));
        case "fastLoading" -> floppy.fastLoading(Boolean.parseBoolean(words[1]));
        case "write" -> floppy.write(number.applyAsInt(1), number.applyAsInt(2));
        case "drive" -> floppy.drive(number.applyAsInt(1), words[2]);
        case "insert" -> floppy.insert(number.applyAsInt(1), Base64.getDecoder().decode(words[2]), words[3]);
        case "insertFile" -> floppy.insert(number.applyAsInt(1), Path.of(words[2]));
        case "restore" -> floppy.restore(Base64.getDecoder().decode(words[1]));
        default -> throw new AssertionError("unknown call " + words[0]);
    }
}
