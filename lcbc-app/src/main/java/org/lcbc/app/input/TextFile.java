package org.lcbc.app.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;

/** Reads a text file in the encodings that editors save. */
final class TextFile {
    static final int MOST_BYTES = 1 << 20;

    private TextFile() {}

    /** UTF-16 and UTF-32 are told by their mark or their zero bytes. What is not UTF-8 is read as Windows-1252. */
    static String read(Path file) {
        byte[] bytes = bytes(file);
        Charset wide = wideEncoding(bytes);
        try {
            return (wide == null ? StandardCharsets.UTF_8 : wide)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            if (wide != null) {
                throw new InputException(
                        file + ": The file is damaged " + wide + ", or not text at all. Save it as UTF-8.", e);
            }
            int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
            return new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
        }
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
