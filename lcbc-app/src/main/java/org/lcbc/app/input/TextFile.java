package org.lcbc.app.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;

/** Reads a text file in the encodings that editors save. */
final class TextFile {
    static final int MOST_BYTES = 1 << 20;

    private TextFile() {}

    /** A file's content, and what had to be guessed of it. */
    record Text(String content, List<String> warnings) {}

    /** UTF-16 and UTF-32 are told by their mark or their zero bytes. Otherwise it is UTF-8, and any bytes that are not are Windows-1252. */
    static Text read(Path file) {
        byte[] bytes = bytes(file);
        Charset wide = wideEncoding(bytes);
        CharsetDecoder decoder = (wide == null ? StandardCharsets.UTF_8 : wide).newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        int first = -1;
        for (CoderResult result = decoder.decode(in, out, true);
                result.isError();
                result = decoder.decode(in, out, true)) {
            if (wide != null) {
                throw new InputException(
                        file + ": The file is damaged " + wide + ", or not text at all. Save it as UTF-8.");
            }
            first = first < 0 ? out.position() : first;
            out.put(new String(bytes, in.position(), result.length(), Charset.forName("windows-1252")));
            in.position(in.position() + result.length());
        }
        String text = out.flip().toString();
        return new Text(
                text,
                first < 0
                        ? List.of()
                        : List.of(
                                file + ":"
                                        + text.substring(0, first + 1).lines().count()
                                        + ": The file has bytes that are not UTF-8, first in this line. They are read as Windows-1252; if that garbles a name or a title, save it as UTF-8."));
    }

    static InputException tooLarge(String name) {
        return new InputException(name + ": The file is larger than the limit of 1 MiB for a problem file."
                + " Check the name; long data belong in a field plugin.");
    }

    private static byte[] bytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": This is a directory. Name a problem file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw tooLarge(file.toString());
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": There is no such file. Check the path.", e);
        } catch (IOException e) {
            throw new InputException(file + ": The file cannot be read: " + e + ". Check its permissions.", e);
        }
    }

    private static @Nullable Charset wideEncoding(byte[] bytes) {
        if (bytes.length < 4) {
            return null;
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0xFE, 0xFF) || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return startsWith(bytes, 0xFF, 0xFE) || bytes[1] == 0 ? StandardCharsets.UTF_16LE : null;
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }
}
