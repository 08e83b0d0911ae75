package org.relibook.models.wirelesshart.survey;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.ProblemException;
import org.relibook.solver.TableClaimant;

/** This class recognises an imported table as a site survey, and guesses its gateway. */
public final class SurveyClaim {
    static final int REPORTING_INTERVAL = 4;

    private static final String NOTE = """
            This file was read as a **site survey**. Each node gets its best route to the gateway, and the result shows \
            which nodes lose messages. A survey does not say which node is the gateway, so **check the gateway** in the \
            scenario: it is a guess. The reporting interval there is only an example.""";

    private SurveyClaim() {}

    public static Optional<TableClaimant.Claim> of(Input data) {
        SurveyColumns columns;
        try {
            columns = SurveyColumns.of(data, Optional.empty());
        } catch (ProblemException noSurvey) {
            return Optional.empty();
        }
        String unused = ImportNote.unusedColumns(
                data.measurements(), List.of(columns.src(), columns.dst(), columns.pdr(), columns.channel()));
        return gateway(data.measurements(), columns)
                .map(gateway -> new TableClaimant.Claim(
                        (NOTE + " " + unused).strip(),
                        Map.of(
                                "measured",
                                data.value().text(),
                                "gateway",
                                gateway,
                                "reporting_interval",
                                REPORTING_INTERVAL),
                        Map.of()));
    }

    /** Picks a receiver that is named like a gateway, or else the one that hears the most senders. */
    static Optional<String> gateway(Measurements data, SurveyColumns columns) {
        NodeNames names = new NodeNames(data, columns, Set.of());
        Map<String, Set<String>> heard = new TreeMap<>();
        for (int row = 0; row < data.table().rows(); row++) {
            heard.computeIfAbsent(names.at(row, columns.dst()), receiver -> new HashSet<>())
                    .add(names.at(row, columns.src()));
        }
        heard.remove("");
        return heard.entrySet().stream()
                .max(Comparator.comparing(
                                (Map.Entry<String, Set<String>> receiver) -> GatewayNames.isUsual(receiver.getKey()))
                        .thenComparing(receiver -> receiver.getValue().size()))
                .map(Map.Entry::getKey);
    }
}
