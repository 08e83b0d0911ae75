package org.relibook.models.wirelesshart.survey;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/**
 * This record holds the places of a survey's columns in its table. Any but the first two may be -1, for none.
 *
 * @param doubtful the columns that might be a quality, where the signals are used for want of one
 */
record SurveyColumns(int src, int dst, Quality quality, int channel, int rssi, List<Integer> doubtful) {
    private static final String NO_COLUMN = "none";
    private static final String OF_A_NODE = "(node|device|mote|radio)?(id|name|tag|addr|address|mac)?";
    private static final Pattern NOT_THE_NAME = Pattern.compile("\\([^()]*+\\)|\\[[^\\[\\]]*+]|[^\\p{L}\\p{N}]");

    /**
     * A role is what a column is for, with its own names and then the other headings that it goes by, the surest first.
     */
    private enum Role {
        SRC("the sender", List.of("src", "from"), "(src|from|source|sender|transmitter)" + OF_A_NODE, "tx" + OF_A_NODE),
        DST(
                "the receiver",
                List.of("dst", "to"),
                "(dst|to|dest|destination|receiver|target)" + OF_A_NODE,
                "(rx|neighbou?r)" + OF_A_NODE),
        PDR(
                "the share of packets that arrived",
                List.of("pdr"),
                "(mean|avg|average)?(packet|link)?(pdr|prr|psr|(delivery|reception|success)(ratio|rate))(pct|percent)?",
                "(packet|link)?(delivery|reliability|availability)(pct|percent)?"),
        CHANNEL("the channel", List.of("channel"), "(radio|rf)?(channels?|chan|ch)(number|no|nr|id)?"),
        RSSI(
                "the signal",
                List.of("rssi_dbm"),
                "(mean|avg|average)?(rssi|rsl)(mean|avg|average)?(dbm)?",
                "(mean|avg|average)?(received)?signal(strength|level)?(dbm)?");

        final String meaning;

        @SuppressWarnings("ImmutableEnumChecker")
        final List<String> ownNames;

        @SuppressWarnings("ImmutableEnumChecker")
        final List<String> otherHeadings;

        Role(String meaning, List<String> ownNames, String... otherHeadings) {
            this.meaning = meaning;
            this.ownNames = ownNames;
            this.otherHeadings = List.of(otherHeadings);
        }

        String field() {
            return ownNames.get(0);
        }
    }

    SurveyColumns(int src, int dst, int pdr, int channel, int rssi) {
        this(src, dst, Quality.ratios(pdr), channel, rssi, List.of());
    }

    int pdr() {
        return quality.column();
    }

    List<Integer> used() {
        return List.of(src, dst, pdr(), quality.sent(), channel, rssi);
    }

    /** {@code chosen} is the scenario's `columns`. A missing column is the scenario's problem as much as the data's. */
    static SurveyColumns of(Input measured, Optional<Input> chosen) {
        return find(measured, chosen, false);
    }

    /** The same for a survey in which stability, losses, counts or signals may take the place of delivery ratios. */
    static SurveyColumns withSignals(Input measured, Optional<Input> chosen) {
        return find(measured, chosen, true);
    }

    private static SurveyColumns find(Input measured, Optional<Input> chosen, boolean signals) {
        TableShape shape = measured.measurements().table().shape();
        Map<Role, Integer> places = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            boolean optional = role == Role.CHANNEL || (signals && (role == Role.PDR || role == Role.RSSI));
            chosen.flatMap(columns -> columns.find(role.field()))
                    .ifPresent(heading -> places.put(role, named(heading, role, optional, shape, places)));
        }
        boolean pdrChosen = places.containsKey(Role.PDR);
        IntPredicate free = column -> !places.containsValue(column);
        if (signals
                && !places.containsKey(Role.SRC)
                && headed(Role.SRC, shape, free).isEmpty()) {
            ownerOfNeighbours(measured.measurements())
                    .filter(free::test)
                    .ifPresent(column -> places.put(Role.SRC, column));
        }
        for (Role role : List.of(Role.SRC, Role.DST, Role.PDR, Role.CHANNEL)) {
            if (!places.containsKey(role)) {
                boolean optional = role == Role.CHANNEL || (signals && role == Role.PDR);
                places.put(role, recognised(measured, role, optional, shape, free));
            }
        }
        int headed = places.getOrDefault(Role.PDR, -1);
        Quality quality = signals ? quality(measured.measurements(), headed, pdrChosen, free) : Quality.ratios(headed);
        int pdr = quality.column();
        int rssi = places.getOrDefault(Role.RSSI, -1);
        if (signals && !places.containsKey(Role.RSSI)) {
            // Beside delivery ratios the signal is only shown, so a doubt about it stops nothing.
            boolean spared = pdr >= 0 && headed(Role.RSSI, shape, free).size() > 1;
            rssi = spared ? -1 : recognised(measured, Role.RSSI, true, shape, free);
        }
        if (pdr < 0 && rssi < 0) {
            throw measured.refuse("the survey needs a column `pdr` or `rssi_dbm`, and its header has "
                    + Spelling.listed(shape.names()) + "; say which holds " + Role.PDR.meaning
                    + " with `columns: {pdr: …}`, or which the signal with `columns: {rssi_dbm: …}`");
        }
        places.put(Role.RSSI, rssi);
        if (rssi >= 0 && pdr >= 0 && isBlank(measured.measurements().table(), pdr)) {
            quality = Quality.ratios(-1);
        }
        return new SurveyColumns(
                places.getOrDefault(Role.SRC, -1),
                places.getOrDefault(Role.DST, -1),
                quality,
                places.getOrDefault(Role.CHANNEL, -1),
                rssi,
                quality.column() < 0 && !pdrChosen
                        ? QualityColumns.of(measured.measurements()).doubtful(free)
                        : List.of());
    }

    /** A gateway reports each device with its neighbours, and how well the device's packets reach them. */
    private static Optional<Integer> ownerOfNeighbours(Measurements data) {
        List<Integer> devices = DeviceListClaim.columns(data, DeviceHeadings.DEVICE);
        return devices.size() == 1
                        && !DeviceListClaim.columns(data, "neighbou?r" + OF_A_NODE)
                                .isEmpty()
                ? Optional.of(devices.get(0))
                : Optional.empty();
    }

    /** {@code column} is the one that the scenario has {@code chosen}, or else the one that is headed as `pdr`. */
    private static Quality quality(Measurements data, int column, boolean chosen, IntPredicate free) {
        Quality plain = Quality.ratios(column);
        if (chosen) {
            return column < 0 ? plain : QualityColumns.of(data).named(column, free);
        }
        if (column < 0 || isBlank(data.table(), column)) {
            return QualityColumns.of(data).told(free).orElse(plain);
        }
        // Beside path stability, a gateway's reliability is that of the readings, after all retries.
        return bare(data.table().shape().names().get(column)).matches(".*(reliability|availability).*")
                ? QualityColumns.of(data).stability(free).orElse(plain)
                : plain;
    }

    private static boolean isBlank(Table table, int column) {
        return IntStream.range(0, table.rows()).allMatch(row -> table.get(row, column) == null);
    }

    /** Lists the columns whose headings say that they hold delivery ratios, by the surest heading that any has. */
    static List<Integer> deliveryColumns(TableShape shape) {
        return headed(Role.PDR, shape, column -> true);
    }

    private static int named(Input heading, Role role, boolean optional, TableShape shape, Map<Role, Integer> taken) {
        int column = shape.match(heading.text());
        if (column < 0 && !(optional && heading.text().equals(NO_COLUMN))) {
            throw heading.refuse("the survey has no column `" + Spelling.shortened(heading.text()) + "`; "
                    + Spelling.advice(heading.text(), shape.names()));
        }
        if (column >= 0 && taken.containsValue(column)) {
            throw heading.refuse(
                    "`columns` names `" + heading.text() + "` twice; give the column that holds " + role.meaning);
        }
        return column;
    }

    private static List<Integer> headed(Role role, TableShape shape, IntPredicate free) {
        List<String> headings = shape.names();
        List<Integer> found = role.ownNames.stream()
                .map(shape::match)
                .filter(column -> column >= 0 && free.test(column))
                .toList();
        for (String pattern : role.otherHeadings) {
            if (found.isEmpty()) {
                found = IntStream.range(0, headings.size())
                        .filter(free)
                        .filter(column -> bare(headings.get(column)).matches(pattern))
                        .boxed()
                        .toList();
            }
        }
        return found;
    }

    private static int recognised(Input measured, Role role, boolean optional, TableShape shape, IntPredicate free) {
        List<String> headings = shape.names();
        List<Integer> found = headed(role, shape, free);
        if (found.size() > 1) {
            throw measured.refuse("in the survey, "
                    + Spelling.alternatives(found.stream().map(headings::get).toList()) + " could hold "
                    + role.meaning + "; say which, as in `columns: {" + role.field() + ": "
                    + headings.get(found.get(0)) + "}`");
        }
        if (found.isEmpty() && !optional) {
            throw measured.refuse("the survey needs a column " + Spelling.alternatives(role.ownNames)
                    + ", and its header has " + Spelling.listed(headings) + "; say which holds " + role.meaning
                    + " with `columns: {" + role.field() + ": …}`");
        }
        return found.isEmpty() ? -1 : found.get(0);
    }

    /** A heading in lower case, without its spaces, its marks and any unit in brackets. */
    static String bare(String heading) {
        return NOT_THE_NAME.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
