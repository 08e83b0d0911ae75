package org.relibook.models.wirelesshart.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.ProblemException;
import org.relibook.solver.TableClaimant;

/** This class recognises an imported table as a survey that only a mesh can read, such as one of signals alone. */
public final class MeshSurveyClaim {
    /** A log of packets may name both ends and the signal, and is still there for its delays. */
    private static final String DELAY =
            ".*(delay|latenc|rtt|roundtrip|(response|reply|transit|travel)time).*|(owd|lag|ping).*";

    private static final String NOTE = """
            This file was read as a **site survey** of a mesh. Each device gets its parents, and the result says which \
            devices meet the target.

            - **Delivery ratios:** %s.
            - **Taken as the access point:** %s. A survey does not say which it is, so **check that guess**.
            - **The update period** is 8 s for every device until you change it.""";

    private MeshSurveyClaim() {}

    public static Optional<TableClaimant.Claim> of(Input table) {
        Measurements data = table.measurements();
        SurveyColumns columns;
        try {
            columns = SurveyColumns.withSignals(table, Optional.empty());
        } catch (ProblemException noSurvey) {
            return Optional.empty();
        }
        boolean measured = columns.pdr() >= 0
                || Arrays.stream(SurveySignals.read(data, columns.rssi(), false))
                        .anyMatch(Double::isFinite);
        if (!measured
                || isPacketLog(data)
                || SurveyClaim.of(table).or(() -> DeviceListClaim.of(table)).isPresent()) {
            return Optional.empty();
        }
        List<String> accessPoints = accessPoints(data, columns);
        if (accessPoints.isEmpty()) {
            return Optional.empty();
        }
        String ratios = columns.pdr() >= 0
                ? columns.quality().meaning(data)
                : "estimated from the signals under "
                        + ImportNote.code(data.table().shape().names().get(columns.rssi()))
                        + ", by the radio's `sensitivity_dbm` and `fade_db`, which are assumptions";
        String unused = ImportNote.unusedColumns(data, columns.used());
        return Optional.of(new TableClaimant.Claim(
                NOTE.formatted(ratios, ImportNote.listed(accessPoints)) + (unused.isEmpty() ? "" : "\n- " + unused),
                Map.of(
                        "measured",
                        table.text(),
                        "access_points",
                        accessPoints.stream().map(name -> Map.of("name", name)).toList()),
                Map.of()));
    }

    private static boolean isPacketLog(Measurements data) {
        boolean numbered =
                !DeviceListClaim.columns(data, ".*seq.*|packet(no|id|number)?").isEmpty();
        return !DeviceListClaim.columns(data, numbered ? DELAY + "|(time|elapsed|duration)?([mu]?s)?" : DELAY)
                .isEmpty();
    }

    /** Takes all that are named like one, even if they only sent, unless most nodes have such names. */
    private static List<String> accessPoints(Measurements data, SurveyColumns columns) {
        NodeNames names = new NodeNames(data, columns, Set.of());
        List<String> nodes = IntStream.range(0, data.table().rows())
                .boxed()
                .flatMap(row -> Stream.of(names.at(row, columns.src()), names.at(row, columns.dst())))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        List<String> usual = nodes.stream().filter(GatewayNames::isUsual).toList();
        return usual.isEmpty() || 2 * usual.size() > nodes.size()
                ? SurveyClaim.gateway(data, columns).stream().toList()
                : usual;
    }
}
