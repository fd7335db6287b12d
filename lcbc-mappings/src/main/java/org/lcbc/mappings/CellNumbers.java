package org.lcbc.mappings;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcbc.api.InputException;

/** Reads the cells of one table as numbers. A refusal's message goes on from the cell's text. */
final class CellNumbers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([., '\u2019])\\d{3}(\\1\\d{3})*([.,]\\d*)?");
    private static final Pattern OPEN = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern STAMP = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ].*)?");

    private final char mark;

    /** Whether the mark is certain. If not, 1,234 may be a thousand and more. */
    private final boolean certain;

    /** The cells show the decimal mark, unless it is given. Otherwise a comma goes with semicolons, and a point with all else. */
    CellNumbers(List<String> cells, boolean semicolons, String given) {
        Optional<Character> shown = Stream.concat(
                        Stream.of(given).filter(text -> text.length() == 1),
                        cells.stream().filter(cell -> !OPEN.matcher(plain(cell)).matches()))
                .filter(cell -> cell.indexOf('.') == cell.lastIndexOf('.') || cell.contains(","))
                .filter(cell -> cell.indexOf(',') == cell.lastIndexOf(',') || cell.contains("."))
                .flatMap(cell -> Stream.of(Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(',')))
                        .filter(at -> at >= 0)
                        .map(cell::charAt))
                .findFirst();
        certain = !given.equals("auto");
        mark = shown.orElse(semicolons ? ',' : '.');
    }

    private static String plain(String cell) {
        return cell.replace('\u2212', '-');
    }

    double parse(String cell) {
        String text = plain(cell);
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches() && grouped.group(1).charAt(0) != mark) {
            if (!certain && OPEN.matcher(text).matches()) {
                throw new InputException(
                        "may have a decimal mark, or be in the thousands. Say which mark the file uses, with decimal = \".\" or \",\".");
            }
            text = text.replace(grouped.group(1), "");
        }
        boolean foreign = text.indexOf(mark == '.' ? ',' : '.') >= 0;
        text = text.replace(',', '.');
        if (foreign || !NUMBER.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
            throw new InputException(
                    cell.isEmpty()
                            ? "is empty. Fill the gap, or remove the row."
                            : "is not a number like " + "-12.5e3".replace('.', mark)
                                    + ". Correct it, or remove the row. Dates must be like 2024-01-31 13:00:00.");
        }
        return Double.parseDouble(text);
    }

    static boolean isTimestamp(String cell) {
        return STAMP.matcher(cell).matches();
    }

    /** From one timestamp of ISO 8601 to another. */
    static double seconds(String from, String to) {
        Duration span = Duration.between(instant(from), instant(to));
        return span.toSeconds() + span.toNanosPart() / 1e9;
    }

    private static Instant instant(String cell) {
        try {
            TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(
                    cell.length() == 10 ? cell + "T00:00" : cell.replaceFirst(" ", "T"));
            return parsed.isSupported(ChronoField.OFFSET_SECONDS)
                    ? Instant.from(parsed)
                    : LocalDateTime.from(parsed).toInstant(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw new InputException("is not a time like 2024-01-31 13:00:00. Correct it, or remove the row.", e);
        }
    }
}
