package org.relibook.report.chart;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;

/**
 * A pgfplots figure is a chart as a LaTeX file, which holds its own data. The file compiles alone, and a paper can also
 * take it in with its input command.
 *
 * @param warnings what could not be written as it is on the page
 */
public record PgfplotsFigure(String source, List<String> warnings) {
    /** LaTeX sets the macro `@nodocument` to do nothing once a document has begun, which tells the two uses apart. */
    private static final String START = """
            % This figure compiles alone. To \\input it, load pgfplots, amsmath, amssymb and lmodern in your preamble.
            \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax
              \\def\\RelibookStart{\\leavevmode\\begingroup\\setbox0=\\hbox\\bgroup}%
              \\def\\RelibookEnd{\\egroup
                \\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\box0}\\else\\box0 \\fi\\endgroup}%
            \\else
              \\def\\RelibookStart{\\documentclass{article}\\usepackage{amsmath,amssymb,pgfplots}%
                \\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\\begin{document}\\setbox0=\\hbox\\bgroup}%
              \\def\\RelibookEnd{\\egroup\\hoffset=\\dimexpr4pt-1in\\relax\\voffset=\\hoffset
                \\csname\\ifdefined\\pdfpagewidth pdf\\fi pagewidth\\endcsname=\\dimexpr\\wd0+8pt\\relax
                \\csname\\ifdefined\\pdfpageheight pdf\\fi pageheight\\endcsname=\\dimexpr\\ht0+\\dp0+8pt\\relax
                \\shipout\\box0 \\end{document}}%
            \\fi
            \\RelibookStart
            """;

    private static final int MAX_NAME_LENGTH = 60;

    public static PgfplotsFigure of(ChartData chart) {
        TexText text = new TexText();
        String picture = new PgfplotsPicture(chart, text).write();
        List<String> warnings =
                Stream.concat(text.warnings().stream(), chart.notes().stream()).toList();
        // A line break would end the comment, so only printable ASCII goes into one. TeX reads `^^M` as a line break.
        String comments = warnings.stream()
                .map(warning -> "% Note: " + warning.replaceAll("[^ -~]|\\^", "?") + "\n")
                .collect(Collectors.joining());
        return new PgfplotsFigure(comments + START + picture + "\\RelibookEnd\n", warnings);
    }

    /**
     * Names the file of each chart cell, by the cell's name or its place among the charts. Names that differ only in letter
     * case are kept apart, because they are one file on many disks.
     */
    public static Map<Cell, String> fileNames(Notebook notebook) {
        Map<Cell, String> names = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        for (Cell chart : notebook.body().stream()
                .filter(cell -> cell.role() == Role.CHART)
                .toList()) {
            String stem = chart.name().isEmpty() ? "chart-" + (names.size() + 1) : fileName(chart.name());
            String name = stem;
            for (int count = 2; !taken.add(name.toLowerCase(Locale.ROOT)); count++) {
                name = stem + "-" + count;
            }
            names.put(chart, name);
        }
        return names;
    }

    /** Returns a name, without an ending, that every disk and every TeX can take. */
    public static String fileName(String wanted) {
        String name = Normalizer.normalize(wanted, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9_]+", "-");
        name = name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH)).replaceAll("^-|-$", "");
        // Windows keeps these names for devices, whatever their ending.
        return name.isEmpty() ? "chart" : name.matches("(?i)con|prn|aux|nul|(com|lpt)\\d") ? "chart-" + name : name;
    }
}
