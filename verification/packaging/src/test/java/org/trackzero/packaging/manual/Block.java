package org.trackzero.packaging.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A fenced block of a Markdown page.
 *
 * @param info the words after the opening fence: a language, then any {@code KEY=VALUE}
 */
record Block(int line, List<String> info, List<String> lines) {
    private static final Pattern FENCE = Pattern.compile("( *)```(.*)");

    static List<Block> in(Path page) throws IOException {
        List<Block> blocks = new ArrayList<>();
        List<String> all = Files.readAllLines(page);
        for (int start = 0; start < all.size(); start++) {
            Matcher fence = FENCE.matcher(all.get(start));
            if (fence.matches()) {
                List<String> lines = all.stream()
                        .skip(start + 1)
                        .takeWhile(line -> !FENCE.matcher(line).matches())
                        .map(line -> line.replaceFirst("^" + fence.group(1), ""))
                        .toList();
                blocks.add(new Block(start + 1, List.of(fence.group(2).split(" ")), lines));
                start += lines.size() + 1;
            }
        }
        return blocks;
    }

    String language() {
        return info.get(0);
    }

    String option(String key, String otherwise) {
        return info.stream()
                .filter(word -> word.startsWith(key + "="))
                .map(word -> word.substring(key.length() + 1))
                .findFirst()
                .orElse(otherwise);
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }
}
