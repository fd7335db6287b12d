package org.lcbc.app.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import org.lcbc.api.InputException;

/**
 * The list of the files that runs have written in a folder, which is also the folder's lock. Only a file that still has the listed
 * content is ever removed or replaced. A line is added before its file appears, so a run that is killed leaves nothing unlisted.
 */
final class Manifest implements Closeable {
    static final String NAME = ".lcbc-files";

    private static final String HEADING = "# Files that LCBC wrote here: bytes (+ if more may follow), CRC-32C, name\n";
    private static final Pattern LINE =
            Pattern.compile("^(\\d{1,18})(\\+?) (\\p{XDigit}{1,8}) (.+)$", Pattern.MULTILINE);

    /** The checksum of a file's first so many bytes, which are all of it unless it is {@code open}. */
    record Content(long length, boolean open, long checksum) {
        static final Content ANY = new Content(0, true, 0);

        static Content of(Path file, long most) throws IOException {
            CRC32C checksum = new CRC32C();
            long length = 0;
            try (InputStream in = Files.newInputStream(file)) {
                byte[] block = new byte[1 << 16];
                for (int count;
                        (count = in.readNBytes(block, 0, (int) Math.min(block.length, most - length))) > 0;
                        length += count) {
                    checksum.update(block, 0, count);
                }
            }
            return new Content(length, length == most, checksum.getValue());
        }

        boolean isThatOf(Path file) throws IOException {
            return (open ? Files.size(file) >= length : Files.size(file) == length)
                    && of(file, length).checksum == checksum;
        }
    }

    private final Path folder;
    private final FileChannel channel;
    private final Map<String, List<Content>> entries = new TreeMap<>();
    private final boolean created;

    /** @throws InputException if another run holds the folder */
    Manifest(Path folder) throws IOException {
        this.folder = folder;
        Path file = folder.resolve(NAME);
        created = !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
        channel = FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                LinkOption.NOFOLLOW_LINKS);
        if (isTaken(channel) || isTakenByFirstRelease()) {
            channel.close();
            throw new InputException(
                    folder + ": Another run is writing there. Wait for it, or pick another place with --out.");
        }
        // Closing this stream would release the lock.
        String text = new String(Channels.newInputStream(channel).readAllBytes(), StandardCharsets.UTF_8);
        if (!text.isEmpty() && !text.startsWith(HEADING)) {
            channel.close();
            throw new InputException(
                    file
                            + ": LCBC keeps the list of its results under this name, and this is something else. Move it, or pick another --out.");
        }
        LINE.matcher(text)
                .results()
                .forEach(line -> entries.computeIfAbsent(line.group(4), any -> new ArrayList<>())
                        .add(new Content(
                                Long.parseLong(line.group(1)),
                                !line.group(2).isEmpty(),
                                Long.parseLong(line.group(3), 16))));
    }

    private boolean isTakenByFirstRelease() {
        if (!Files.isRegularFile(folder.resolve(".lock"), LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (FileChannel old = FileChannel.open(folder.resolve(".lock"), StandardOpenOption.WRITE)) {
            return isTaken(old);
        } catch (IOException noLock) {
            return false;
        }
    }

    private static boolean isTaken(FileChannel lock) {
        try {
            return lock.tryLock() == null;
        } catch (OverlappingFileLockException inThisProcess) {
            return true;
        } catch (IOException noLocksOnThisFileSystem) {
            return false;
        }
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** A file behind a link is listed by where it really is, since the link may come to point elsewhere. */
    private String key(String name) throws IOException {
        Path parent = Objects.requireNonNull(folder.toRealPath().resolve(name).getParent());
        return !Files.exists(parent) || parent.toRealPath().equals(parent)
                ? name
                : parent.toRealPath().resolve(Path.of(name).getFileName()).toString();
    }

    boolean lists(String name) throws IOException {
        return entries.containsKey(key(name));
    }

    /** Whether a file is there as a run wrote it. */
    boolean vouchesFor(String name) throws IOException {
        Path file = folder.resolve(name);
        for (Content content : Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                ? entries.getOrDefault(key(name), List.of())
                : List.<Content>of()) {
            if (content.isThatOf(file)) {
                return true;
            }
        }
        return false;
    }

    void add(String name, Content content) throws IOException {
        List<Content> known = entries.computeIfAbsent(key(name), any -> new ArrayList<>());
        known.remove(content);
        known.add(content);
        append((channel.size() == 0 ? HEADING : "") + line(key(name), content));
    }

    private static String line(String key, Content content) {
        return content.length + (content.open ? "+ " : " ") + Long.toHexString(content.checksum) + " " + key + "\n";
    }

    private void append(String text) throws IOException {
        for (ByteBuffer rest = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)); rest.hasRemaining(); ) {
            channel.write(rest, channel.size());
        }
    }

    /** Keeps the last line of each file that exists, in the order of their names. */
    void compact() throws IOException {
        entries.keySet().removeIf(key -> !Files.exists(folder.resolve(key), LinkOption.NOFOLLOW_LINKS));
        entries.values().forEach(known -> known.subList(0, known.size() - 1).clear());
        byte[] text = entries.entrySet().stream()
                .map(entry -> line(entry.getKey(), entry.getValue().get(0)))
                .collect(Collectors.joining("", HEADING, ""))
                .getBytes(StandardCharsets.UTF_8);
        for (ByteBuffer rest = ByteBuffer.wrap(text); rest.hasRemaining(); ) {
            channel.write(rest, rest.position());
        }
        channel.truncate(text.length);
    }

    void force() throws IOException {
        channel.force(false);
    }

    /** Releases the folder. A list that this run began and left empty goes. */
    @Override
    public void close() throws IOException {
        try (channel) {
            if (created && entries.isEmpty()) {
                Files.deleteIfExists(folder.resolve(NAME));
            }
        }
    }
}
