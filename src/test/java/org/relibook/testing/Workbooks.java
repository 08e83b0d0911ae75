package org.relibook.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds a workbook from its sheets' XML, for the forms that a workbook library will not write. */
public final class Workbooks {
    private static final String ORDINARY = "http://schemas.openxmlformats.org/%s/2006/%s";
    private static final String STRICT = "http://purl.oclc.org/ooxml/%s/%s";

    private final Map<String, String> sheets = new LinkedHashMap<>();
    private String namespace = ORDINARY;
    private String calculation = "";

    /** A row of cells. One that starts with `<` is XML, and the others are numbers or texts. */
    public static String row(String... cells) {
        StringBuilder xml = new StringBuilder("<row>");
        for (String cell : cells) {
            xml.append(
                    cell.startsWith("<")
                            ? cell
                            : cell.matches("[-.\\d]+")
                                    ? "<c><v>" + cell + "</v></c>"
                                    : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
        }
        return xml + "</row>";
    }

    public static String hidden(String row) {
        return row.replace("<row>", "<row hidden='1'>");
    }

    public static String formula(String text, String saved) {
        return "<c><f>" + text + "</f><v>" + saved + "</v></c>";
    }

    public Workbooks sheet(String name, String... rows) {
        sheets.put(name, "<sheetData>" + String.join("", rows) + "</sheetData>");
        return this;
    }

    public Workbooks merged(String sheet, String range) {
        sheets.merge(sheet, "<mergeCells><mergeCell ref='" + range + "'/></mergeCells>", String::concat);
        return this;
    }

    public Workbooks strict() {
        namespace = STRICT;
        return this;
    }

    public Workbooks calculation(String attributes) {
        calculation = attributes;
        return this;
    }

    public byte[] bytes() throws IOException {
        String main = namespace.formatted("spreadsheetml", "main");
        String related = namespace.formatted("officeDocument", "relationships");
        String link = "<Relationship Id='%s' Type='" + related + "/%s' Target='%s'/>";
        String links =
                "<Relationships xmlns='" + ORDINARY.formatted("package", "relationships") + "'>%s</Relationships>";
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        sheets.forEach((name, xml) -> {
            String id = "s" + parts.size();
            parts.put("xl/worksheets/" + id + ".xml", "<worksheet xmlns='" + main + "'>" + xml + "</worksheet>");
            list.append("<sheet name='%s' sheetId='%d' r:id='%s'/>".formatted(name, parts.size(), id));
            targets.append(link.formatted(id, "worksheet", "worksheets/" + id + ".xml"));
        });
        parts.put("_rels/.rels", links.formatted(link.formatted("w", "officeDocument", "xl/workbook.xml")));
        parts.put("xl/_rels/workbook.xml.rels", links.formatted(targets));
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns='%s' xmlns:r='%s'><sheets>%s</sheets><calcPr %s/></workbook>"
                        .formatted(main, related, list, calculation));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
