package org.lcbc.mappings;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.InputException;

/** Finds two columns by their headings in a CSV file, as loggers and spreadsheets save it. */
final class CsvColumns {
    private static final int MOST_ROWS = 2_000_000;

    /** The headings must come within so many rows. */
    private static final int MOST_TITLES = 200;

    private final Path file;
    private final String text;
    private final String decimal;

    /** The decimal mark may be "auto". */
    CsvColumns(Path file, byte[] bytes, String decimal) {
        this.file = file;
        this.decimal = decimal;
        if (bytes.length > 3
                && ((bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3)
                        || (bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF))) {
            throw new InputException(
                    file + " is a workbook or an archive. Save the sheet as CSV, or the array with numpy.save.");
        }
        text = decode(bytes).replace("\uFEFF", "").replace("\u001A", "");
    }

    /** Numbers are the same in every code page, and a heading that is misread is not found. */
    private static String decode(byte[] bytes) {
        int zeros = 0;
        for (int i = 0; i < Math.min(bytes.length, 4000); i++) {
            zeros |= bytes[i] == 0 ? 1 << (i % 4) : 0;
        }
        if (zeros != 0) {
            boolean little = bytes[0] == (byte) 0xFF || (bytes[0] != 0 && bytes[0] != (byte) 0xFE);
            return new String(
                    bytes,
                    Charset.forName((bytes.length > 3 && bytes[little ? 2 : 0] == 0 && bytes[little ? 3 : 1] == 0
                                    ? "UTF-32"
                                    : "UTF-16")
                            + (little ? "LE" : "BE")));
        }
        String utf8 = new String(bytes, StandardCharsets.UTF_8);
        return utf8.chars().anyMatch(c -> c > 127 && c != 0xFFFD)
                ? utf8
                : new String(bytes, Charset.forName("windows-1252"));
    }

    private CsvReader<CsvRecord> records(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text);
    }

    private static String plain(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFC)
                .replaceAll("[\\s\\p{Z}]+", " ")
                .replaceAll("\\p{Cf}", "")
                .strip();
    }

    /** The arguments, which rise, and the values. */
    double[][] read(String argument, String value) {
        List<String> widest = List.of();
        for (char separator : ",;\t|".toCharArray()) {
            try (CsvReader<CsvRecord> reader = records(separator)) {
                Iterator<CsvRecord> rows = reader.iterator();
                for (int k = 0; k < MOST_TITLES && rows.hasNext(); k++) {
                    CsvRecord row = rows.next();
                    List<String> cells = row.getFields().stream()
                            .map(cell -> plain(cell).replaceFirst("^# ?", ""))
                            .toList();
                    int[] columns = {column(cells, argument, row), column(cells, value, row)};
                    if (columns[0] >= 0 && columns[1] >= 0) {
                        return numbers(below(rows, columns, cells.size()), columns, separator);
                    }
                    widest = words(cells) > words(widest) ? cells : widest;
                }
            } catch (CsvParseException | IOException e) {
                throw new InputException(file + " is not valid CSV: " + e.getMessage() + ". Check its quotes.", e);
            }
        }
        throw new InputException(
                file + " has no row with both the headings '" + argument + "' and '" + value + "'. "
                        + (widest.isEmpty()
                                ? "Add one above the numbers"
                                : "The likeliest row has "
                                        + widest.stream()
                                                .limit(12)
                                                .map(CsvColumns::quote)
                                                .collect(Collectors.joining(", "))
                                        + ". Use two of those")
                        + ", with commas, semicolons or tabs between the columns. If letters are garbled, save the file as UTF-8.");
    }

    private static long words(List<String> cells) {
        return cells.stream()
                .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                .count();
    }

    private static String quote(String cell) {
        return "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell) + "'";
    }

    private int column(List<String> cells, String heading, CsvRecord row) {
        String wanted = plain(heading);
        Predicate<String> matches = cells.contains(wanted) ? wanted::equals : wanted::equalsIgnoreCase;
        int[] found = IntStream.range(0, cells.size())
                .filter(k -> matches.test(cells.get(k)))
                .toArray();
        if (found.length > 1) {
            throw refuse(row, "Two columns have the heading " + quote(heading) + ". Rename one.");
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** The rows of data. Empty ones and comments are passed over, and so is a row of units under the headings. */
    private List<CsvRecord> below(Iterator<CsvRecord> rows, int[] columns, int width) {
        List<CsvRecord> data = new ArrayList<>();
        while (rows.hasNext()) {
            CsvRecord row = rows.next();
            String both = cell(row, columns[0]) + cell(row, columns[1]);
            if (both.isEmpty()
                    || isComment(row.getField(0))
                    || (data.isEmpty()
                            && !(cell(row, columns[0]) + " " + cell(row, columns[1]))
                                    .matches(".*(^| )[^\\p{L}\\d ]*\\d(?!/).*"))) {
                continue;
            }
            if (IntStream.range(width, row.getFieldCount())
                    .anyMatch(k -> !cell(row, k).isEmpty())) {
                throw refuse(
                        row,
                        "This row has more cells than the headings. If its commas are decimal marks, save it with semicolons between the columns.");
            }
            if (data.size() == MOST_ROWS) {
                throw refuse(row, "A table has at most " + MOST_ROWS + " rows. Thin it.");
            }
            data.add(row);
        }
        if (data.size() < 2) {
            throw new InputException(file + " has fewer than two rows of numbers under its headings. Add more.");
        }
        return data;
    }

    /** A spreadsheet writes a failed cell as #N/A or the like. */
    private static boolean isComment(String first) {
        return first.startsWith("#") && !first.matches("#[A-Z#/0]+[!?]?");
    }

    private static String cell(CsvRecord row, int column) {
        String cell = column < row.getFieldCount() ? row.getField(column) : "";
        return cell.chars().allMatch(c -> c > ' ' && c < 127) ? cell : plain(cell);
    }

    private double[][] numbers(List<CsvRecord> rows, int[] columns, char separator) {
        boolean dated = CellNumbers.isTimestamp(cell(rows.get(0), columns[0]));
        CellNumbers numbers = new CellNumbers(
                rows.stream()
                        .flatMap(row ->
                                Arrays.stream(columns).skip(dated ? 1 : 0).mapToObj(k -> cell(row, k)))
                        .toList(),
                separator == ';',
                decimal);
        double[][] table = new double[2][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            for (int k = 0; k < 2; k++) {
                String cell = cell(rows.get(i), columns[k]);
                try {
                    table[k][i] = dated && k == 0
                            ? CellNumbers.seconds(cell(rows.get(0), columns[0]), cell)
                            : numbers.parse(cell);
                } catch (InputException fault) {
                    throw refuse(
                            rows.get(i), quote(cell) + " in column " + (columns[k] + 1) + " " + fault.getMessage());
                }
            }
            if (i > 0 && !((table[0][i] - table[0][i - 1]) * Math.signum(table[0][1] - table[0][0]) > 0)) {
                throw refuse(
                        rows.get(i),
                        quote(cell(rows.get(i), columns[0]))
                                + " repeats or turns back. Sort the rows by that column; for a jump, give two rows a short way apart.");
            }
        }
        if (table[0][1] < table[0][0]) {
            double origin = dated ? table[0][rows.size() - 1] : 0;
            Arrays.setAll(
                    table,
                    k -> IntStream.range(0, rows.size())
                            .mapToDouble(i -> table[k][rows.size() - 1 - i] - (k == 0 ? origin : 0))
                            .toArray());
        }
        return table;
    }

    private InputException refuse(CsvRecord row, String message) {
        return new InputException(file + ":" + row.getStartingLineNumber() + ": " + message);
    }
}
