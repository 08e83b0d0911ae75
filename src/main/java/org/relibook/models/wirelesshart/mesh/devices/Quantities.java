package org.relibook.models.wirelesshart.mesh.devices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;
import org.relibook.solver.Measurements;
import org.relibook.solver.Problem;
import org.relibook.solver.Typography;
import org.relibook.solver.WrittenNumbers;

/** This class reads a device list's columns of lengths, periods and capacities, in which any value may have its own unit. */
final class Quantities {
    private static final int MAX_LENGTH = 60;
    private static final double MAX_METRES = 1e9;
    private static final double MAX_MAH = 500_000;

    /** A bare capacity under this could be in Ah, or be a voltage or a percentage. */
    private static final double LEAST_BARE_MAH = 101;

    private static final Pattern WITH_UNIT =
            Pattern.compile("(?:every )?(.*?[\\d.])\\s*+(/ ?\\p{L}++|(?:per )?\\p{L}++|['’′\"”])\\.?");
    private static final Pattern FEET_AND_INCHES =
            Pattern.compile("([-+]?)(\\d++)\\s*+(?:['’′]|ft)[-\\s]*+(\\d++(?:\\.\\d++)?)\\s*+(?:[\"”]|''|′′|in)");
    private static final Pattern COMPASS =
            Pattern.compile("(el|[enws])[.:=]?\\s*+([-+\\d].*)|(.*[\\d'\"m])\\s*+([enws])");
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d++):)?(\\d++):([0-5]\\d(?:[.,]\\d++)?)");
    private static final Pattern NEVER = Pattern.compile("never|off|repeater|router");

    /** A value is the digits of a number with their unit, or else is {@code known} already. */
    private record Written(String digits, @Nullable Unit unit, double known) {
        static final Written BLANK = known(Double.NaN);

        static Written known(double value) {
            return new Written("", null, value);
        }
    }

    private final Measurements data;
    private final ListColumns columns;
    private final ListUnits units;
    private final List<Integer> rows;
    private final List<Problem> problems;

    /** Reads only {@code rows}, and adds to {@code problems} each value that it cannot read. */
    Quantities(Measurements data, ListColumns columns, ListUnits units, List<Integer> rows, List<Problem> problems) {
        this.data = data;
        this.columns = columns;
        this.units = units;
        this.rows = rows;
        this.problems = problems;
    }

    /** Gives the values by row of the table, in metres, seconds or mAh, with NaN where there is none. */
    double[] read(ListField field) {
        double[] values = new double[data.table().rows()];
        Arrays.fill(values, Double.NaN);
        if (!columns.has(field)) {
            return values;
        }
        int column = columns.of(field);
        Heading heading = columns.heading(field);
        List<Written> cells = new ArrayList<>(Collections.nCopies(values.length, Written.BLANK));
        for (int row : rows) {
            Written cell = split(Typography.inNumber(Heading.plain(data.written(row, column))), field, heading);
            if (cell == null) {
                refuse(row, field, advice(field, data.written(row, column)));
            } else {
                cells.set(row, cell);
            }
        }
        WrittenNumbers numbers =
                WrittenNumbers.of(cells.stream().map(Written::digits).toList());
        boolean numeric = data.table().columns().get(column).numeric();
        WrittenNumbers.Fault fault = numeric ? null : numbers.fault();
        if (fault != null) {
            refuse(fault.row(), field, WrittenNumbers.AMBIGUOUS);
            return values;
        }
        boolean stated = units.stated(field) != null;
        for (int row : rows) {
            Written cell = cells.get(row);
            values[row] = cell.known();
            if (!cell.digits().isEmpty()) {
                Unit unit = cell.unit() == null ? units.at(row, field) : cell.unit();
                if (unit == null) {
                    refuseUnit(row, field);
                    continue;
                }
                double number = numeric ? data.table().number(row, column) : numbers.value(row);
                double value = cell.unit() == null && unit == Unit.SECONDS && isShareOfADay(number)
                        ? Math.rint(Unit.DAYS.convert(number))
                        : unit.convert(number);
                String objection = objection(field, value, cell.unit() == null && !stated, heading);
                if (objection.isEmpty()) {
                    values[row] = value + 0.0;
                } else {
                    refuse(row, field, objection);
                }
            }
        }
        return values;
    }

    /** A workbook keeps 00:00:08 as 0.0000925925925925926, which nobody types and which is too short to be seconds. */
    private static boolean isShareOfADay(double number) {
        double seconds = Unit.DAYS.convert(number);
        return number < 0.05
                && Decimals.round(number, 6) != number
                && seconds > 0.5
                && Math.abs(seconds - Math.rint(seconds)) < 1e-6;
    }

    /** Returns null for a text that is no such quantity. */
    private static @Nullable Written split(String text, ListField field, Heading heading) {
        if (WrittenNumbers.isMissing(text) || (field == ListField.BATTERY && DeviceWords.isWired(text))) {
            return Written.BLANK;
        }
        if (text.length() > MAX_LENGTH || text.endsWith("%")) {
            return null;
        }
        if (WrittenNumbers.isNumber(text)) {
            return new Written(text, null, Double.NaN);
        }
        if (field == ListField.UPDATE && NEVER.matcher(text).matches()) {
            return Written.known(DeviceEntry.NEVER);
        }
        if (field == ListField.UPDATE && text.contains(":")) {
            return clock(text, heading);
        }
        return field.measure == Unit.Measure.LENGTH ? length(text, field) : withUnit(text, field);
    }

    /** Two parts could be hours and minutes or minutes and seconds, so the heading must say. */
    private static @Nullable Written clock(String text, Heading heading) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return null;
        }
        double seconds = 60 * Double.parseDouble(clock.group(2))
                + Double.parseDouble(clock.group(3).replace(',', '.'));
        if (clock.group(1) != null) {
            return Written.known(3600 * Double.parseDouble(clock.group(1)) + seconds);
        }
        if (heading.remark().matches("m?mss")) {
            return Written.known(seconds);
        }
        return heading.remark().matches("h?hmm") ? Written.known(60 * seconds) : null;
    }

    /** A plant's grid is written as `E 120`, `35 S` or `EL +4.5`, and in feet as `40'-6"`. */
    private static @Nullable Written length(String text, ListField field) {
        Matcher compass = COMPASS.matcher(text);
        String rest = text;
        if (compass.matches()) {
            String point = compass.group(1) != null ? compass.group(1) : compass.group(4);
            if (!point.matches(field == ListField.X ? "e|w" : field == ListField.Y ? "n|s" : "el")) {
                return null;
            }
            rest = (point.matches("w|s") ? "-" : "") + (compass.group(1) != null ? compass.group(2) : compass.group(3));
        }
        Matcher feet = FEET_AND_INCHES.matcher(rest);
        if (feet.matches()) {
            double inches = 12 * Double.parseDouble(feet.group(2)) + Double.parseDouble(feet.group(3));
            return Written.known(Unit.INCHES.convert(feet.group(1).equals("-") ? -inches : inches));
        }
        return WrittenNumbers.isNumber(rest) ? new Written(rest, null, Double.NaN) : withUnit(rest, field);
    }

    private static @Nullable Written withUnit(String text, ListField field) {
        Matcher parts = WITH_UNIT.matcher(text);
        if (!parts.matches() || !WrittenNumbers.isNumber(parts.group(1))) {
            return null;
        }
        String word = parts.group(2)
                .replace("/", "per")
                .replace(" ", "")
                .replaceAll("['’′]", "ft")
                .replaceAll("[\"”]", "in");
        return Unit.of(word, field.measure)
                .map(unit -> new Written(parts.group(1), unit, Double.NaN))
                .orElse(null);
    }

    private static String objection(ListField field, double value, boolean lacksUnit, Heading heading) {
        if (field.measure == Unit.Measure.LENGTH) {
            return Math.abs(value) <= MAX_METRES ? "" : "that is further than any map grid goes, so check the number";
        }
        if (!(value > 0 && Double.isFinite(value))) {
            return advice(field, "");
        }
        if (field == ListField.BATTERY && value > MAX_MAH) {
            return "that is over 500 Ah, which no device holds, so check whether the unit is `mAh`";
        }
        if (lacksUnit && field == ListField.UPDATE && heading.name().matches(".*freq(uency)?|readings|updates")) {
            return "that could be seconds or hertz, so add `(s)` or `(Hz)` to the heading, or if it is no update rate say "
                    + field.choice("none");
        }
        return lacksUnit && field == ListField.BATTERY && value < LEAST_BARE_MAH
                ? "that is too little for mAh, so add `(Ah)` or `(mAh)` to the heading, or if it is no capacity say "
                        + field.choice("none")
                : "";
    }

    private static String advice(ListField field, String written) {
        return switch (field) {
            case UPDATE ->
                written.matches("\\d++:\\d++")
                        ? "that could be minutes or hours, so write all three parts, as in `00:00:08`"
                        : "give a time above 0 such as `8`, `8 s`, `1 min` or `00:00:08`, or `never` for a repeater,"
                                + " or nothing for the scenario's period";
            case BATTERY -> "give a capacity above 0 such as `2400 mAh` or `19 Ah`, or nothing for the scenario's";
            default ->
                written.contains("°")
                        ? "that is in degrees, so convert the positions to a map grid such as UTM, in metres"
                        : "give a length such as `12.5`, `12.5 m` or `41 ft`"
                                + (field == ListField.Z ? ", or ignore the heights with " + field.choice("none") : "");
        };
    }

    /** The coordinates share their column of units, and one problem is enough for all of them. */
    private void refuseUnit(int row, ListField field) {
        String advice = switch (field) {
            case UPDATE ->
                "give `s`, `ms`, `min`, `h` or `Hz`, or if this is no update rate say " + field.choice("none");
            case BATTERY -> "give `mAh` or `Ah`, or if this is no capacity say " + field.choice("none");
            default -> "give `m`, `ft`, `mm`, `cm` or `km`";
        };
        data.refuse(row, units.column(field), advice).problems().stream()
                .filter(problem -> !problems.contains(problem))
                .forEach(problems::add);
    }

    /** Tells whether a value in lower case can only be a time, and is one that a device might wait between readings. */
    static boolean isPeriod(String text) {
        if (text.length() > MAX_LENGTH) {
            return false;
        }
        Written written = withUnit(text, ListField.UPDATE);
        return written == null
                ? text.matches("0?0:\\d\\d:\\d\\d")
                : written.unit() != Unit.DAYS && !text.matches(".*([\\d ]m|[56]0 ?hz)");
    }

    private void refuse(int row, ListField field, String advice) {
        problems.addAll(data.refuse(row, columns.of(field), advice).problems());
    }
}
