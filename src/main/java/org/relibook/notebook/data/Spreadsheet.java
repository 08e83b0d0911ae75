package org.relibook.notebook.data;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.csv.CSVFormat;
import org.relibook.solver.Spelling;
import org.relibook.solver.WrittenNumbers;

/**
 * This class opens an .xlsx workbook and turns a sheet into the text of a data cell. It reads the XML itself, because
 * the light libraries know neither Strict workbooks, ISO dates nor hidden rows, and make room for whatever size a file
 * claims.
 */
public final class Spreadsheet implements Closeable {
    private static final int MAX_LISTED = 4;

    private record Sheet(String name, String part, boolean visible) {}

    private final WorkbookParts parts;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> sharedTexts = new ArrayList<>();

    /** The visible sheets that hold numbers. */
    private final List<Sheet> tables = new ArrayList<>();

    private boolean calculationDue;
    private boolean rounded;

    private Spreadsheet(WorkbookParts parts) {
        this.parts = parts;
    }

    public static Spreadsheet open(byte[] bytes) throws IOException {
        try {
            Spreadsheet workbook = new Spreadsheet(new WorkbookParts(bytes));
            workbook.readContents();
            return workbook;
        } catch (IOException | XMLStreamException | RuntimeException fault) {
            throw refusal(fault);
        }
    }

    /** The visible sheets. */
    public List<String> names() {
        return sheets.stream().filter(Sheet::visible).map(Sheet::name).toList();
    }

    /** The sheet that is read unless another is chosen: the first visible one with numbers. */
    private String defaultSheet() {
        return tables.isEmpty() ? names().get(0) : tables.get(0).name();
    }

    /** {@code chosen} is a sheet's name, or its place among the visible ones from 1; empty for the first with numbers. */
    public String text(String chosen) throws IOException {
        try {
            String note = chosen.isEmpty() && tables.size() > 1 ? WorkbookNote.SEVERAL_SHEETS.line(defaultSheet()) : "";
            return note + rows(sheet(chosen.isEmpty() ? defaultSheet() : chosen));
        } catch (IOException | XMLStreamException | RuntimeException fault) {
            throw refusal(fault);
        }
    }

    private static IOException refusal(Exception fault) {
        return fault instanceof UnreadableFileException refused
                ? refused
                : new IOException(
                        "this is a zip file, but no .xlsx workbook that can be read; save it as .xlsx or CSV, or unpack it",
                        fault);
    }

    private Sheet sheet(String chosen) throws UnreadableFileException {
        Optional<Sheet> found = sheets.stream()
                .filter(sheet -> sheet.name().strip().equalsIgnoreCase(chosen.strip()))
                .min(Comparator.comparing(sheet -> !sheet.name().equals(chosen)));
        if (found.isEmpty() && chosen.matches("[1-9]\\d{0,5}")) {
            found = sheets.stream()
                    .filter(Sheet::visible)
                    .skip(Long.parseLong(chosen) - 1)
                    .findFirst();
        }
        return found.orElseThrow(() -> new UnreadableFileException(
                "the workbook has no sheet `" + Spelling.shortened(chosen) + "`; " + Spelling.advice(chosen, names())));
    }

    private void readContents() throws IOException, XMLStreamException {
        String main = target(parts.links(""), "officeDocument").orElse("xl/workbook.xml");
        List<WorkbookParts.Link> links = parts.links(main);
        Map<String, WorkbookParts.Link> byId = new HashMap<>();
        links.forEach(link -> byId.put(link.id(), link));
        try (WorkbookParts.Xml xml = parts.open(main)) {
            for (String element = xml.next(); !element.isEmpty(); element = xml.next()) {
                WorkbookParts.Link link = element.equals("sheet") ? byId.remove(xml.attribute("id")) : null;
                if (link != null && !link.type().equals("chartsheet")) {
                    boolean hidden = xml.attribute("state").matches("hidden|veryHidden");
                    sheets.add(new Sheet(xml.attribute("name"), link.target(), !hidden));
                } else if (element.equals("calcPr")) {
                    calculationDue = xml.isSet("fullCalcOnLoad") || xml.isCleared("calcCompleted");
                    rounded = xml.isCleared("fullPrecision");
                }
            }
        }
        if (names().isEmpty()) {
            throw new IOException("the workbook has no sheet");
        }
        readSharedTexts(target(links, "sharedStrings").orElse("xl/sharedStrings.xml"));
        Set<String> scanned = new HashSet<>();
        for (Sheet sheet : sheets) {
            if (sheet.visible() && scanned.add(sheet.part()) && hasNumbers(sheet)) {
                tables.add(sheet);
            }
        }
    }

    private static Optional<String> target(List<WorkbookParts.Link> links, String type) {
        return links.stream()
                .filter(link -> link.type().equals(type))
                .map(WorkbookParts.Link::target)
                .findFirst();
    }

    private void readSharedTexts(String part) throws IOException, XMLStreamException {
        if (!parts.has(part)) {
            return;
        }
        UnreadableFileException.requireWithinFileLimit(parts.size(part));
        try (WorkbookParts.Xml xml = parts.open(part)) {
            for (String element = xml.next(); !element.isEmpty(); element = xml.next()) {
                if (element.equals("si")) {
                    sharedTexts.add(xml.richText("si"));
                }
            }
        }
    }

    /** A formula with no result counts, or its sheet would be passed over in silence. */
    private boolean hasNumbers(Sheet sheet) throws IOException, XMLStreamException {
        try (SheetReader reader = new SheetReader(parts.open(sheet.part()), sharedTexts)) {
            for (SheetReader.Row row = reader.next(); row != null; row = reader.next()) {
                if (row.values().stream().anyMatch(value -> !value.isEmpty() && WrittenNumbers.isNumber(value))
                        || row.formulas().stream().anyMatch(formula -> !formula.saved())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Rows that the sheet leaves out stay as empty ones, since a gap may stand for a lost packet. */
    private String rows(Sheet sheet) throws IOException, XMLStreamException {
        UncalculatedFormulaDetector formulas = new UncalculatedFormulaDetector(
                sheet.name(), new UncalculatedFormulaDetector.Settings(calculationDue, rounded));
        List<String> lines = new ArrayList<>();
        IntStream.Builder widths = IntStream.builder();
        IntStream.Builder hidden = IntStream.builder();
        long size = 0;
        try (SheetReader reader = new SheetReader(parts.open(sheet.part()), sharedTexts)) {
            for (SheetReader.Row row = reader.next(); row != null; row = reader.next()) {
                formulas.check(row);
                if (row.values().isEmpty()) {
                    continue;
                }
                size += row.values().stream()
                        .mapToLong(value -> 1L + value.length())
                        .sum();
                UnreadableFileException.requireWithinFileLimit(size + row.number());
                while (lines.size() + 1 < row.number()) {
                    lines.add("");
                    widths.add(1);
                }
                lines.add(CSVFormat.RFC4180.format(row.values().toArray()));
                widths.add(row.values().size());
                if (row.hidden()) {
                    hidden.add(row.number());
                }
            }
            return formulas.doubtful().map(WorkbookNote.DOUBTFUL_FORMULA::line).orElse("")
                    + hiddenNote(hidden.build().toArray())
                    + (reader.mergedDown().isEmpty() ? "" : WorkbookNote.MERGED_CELLS.line(reader.mergedDown()))
                    + padded(lines, widths.build().toArray(), size);
        }
    }

    private static String hiddenNote(int[] rows) {
        return rows.length == 0
                ? ""
                : WorkbookNote.HIDDEN_ROWS.line((rows.length == 1 ? "row " : "rows ")
                        + Arrays.stream(rows)
                                .limit(MAX_LISTED)
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(", "))
                        + (rows.length > MAX_LISTED ? " and " + (rows.length - MAX_LISTED) + " more" : ""));
    }

    private static String padded(List<String> lines, int[] widths, long size) throws UnreadableFileException {
        int widest = Arrays.stream(widths).max().orElse(1);
        UnreadableFileException.requireWithinFileLimit(size
                + Arrays.stream(widths)
                        .mapToLong(width -> (long) widest - width)
                        .sum());
        return IntStream.range(0, widths.length)
                .mapToObj(row -> lines.get(row) + ",".repeat(widest - widths[row]))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public void close() throws IOException {
        parts.close();
    }
}
