package org.lcbc.app.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A fenced block in README.md or in a page under docs/. */
record CodeBlock(Path page, long line, String text) {
    static final Path ROOT = Path.of("..");

    /** Every block in a language. */
    static List<CodeBlock> all(String language) throws IOException {
        Pattern fence = Pattern.compile("^ *```" + language + " *\n(.*?)^ *``` *$", Pattern.MULTILINE | Pattern.DOTALL);
        List<CodeBlock> blocks = new ArrayList<>();
        for (Path page : pages()) {
            String text = Files.readString(page).replace("\r\n", "\n");
            for (Matcher block = fence.matcher(text); block.find(); ) {
                blocks.add(new CodeBlock(
                        page, text.substring(0, block.start(1)).lines().count(), block.group(1)));
            }
        }
        return blocks;
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")).filter(Files::exists), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Override
    public String toString() {
        return ROOT.relativize(page) + ":" + line;
    }
}
