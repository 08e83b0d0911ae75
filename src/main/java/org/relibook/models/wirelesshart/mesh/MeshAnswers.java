package org.relibook.models.wirelesshart.mesh;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.site.MeshFields;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Phrases;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.Target;
import org.relibook.solver.Value;

/** This class writes the sentences that open the results of a mesh, and finds their targets. */
final class MeshAnswers {
    private MeshAnswers() {}

    /** Sets the scenario's target on columns, as it is for `delivery` and as its complement for any other. */
    static Map<String, Target> targets(Value.Mapping scenario, String... columns) {
        Optional<Double> bound = scenario.get(Target.FIELD) == null
                ? Optional.of(MeshFields.DEFAULT_TARGET)
                : Target.boundIn(scenario, Shape.PROBABILITY);
        if (bound.isEmpty()) {
            return Map.of();
        }
        Target delivery = Target.atLeast(bound.get());
        Map<String, Target> targets = new HashMap<>();
        for (String column : columns) {
            targets.put(column, column.endsWith(".delivery") ? delivery : delivery.complement());
        }
        return targets;
    }

    /** Writes "27 of 30 devices meet 99%." {@code loss} is a column with the target for losses. */
    static Answer meeting(double below, double all, Column loss) {
        Target target = loss.target();
        Object goal = target == null
                ? "the target"
                : new Answer.Amount(target.complement().bound(), MeshTables.DELIVERY);
        if (all == 1) {
            return Answer.of("The device {} {}.", below == 0 ? "meets" : "misses", goal);
        }
        if (below == 0) {
            return Answer.of("All {} devices meet {}.", Decimals.grouped(all), goal);
        }
        return Answer.of(
                "{} of {} devices {} {}.",
                below == all ? "None" : Decimals.grouped(all - below),
                Decimals.grouped(all),
                all - below > 1 ? "meet" : "meets",
                goal);
    }

    static Answer plan(Result result) {
        Table devices = result.table("devices").orElseThrow();
        Table network = result.table("network").orElseThrow();
        List<Entry> losses = Phrases.entries(devices, "loss");
        Entry worst = Phrases.highest(losses).get(0);
        Answer weakest = worst.number() == 1
                ? Answer.of("Nothing arrives from {}.", Phrases.listed(names(Phrases.highest(losses))))
                : Answer.of("Weakest: {}, at {}.", name(worst), Entry.of(devices, worst.row(), "delivery"));
        return meeting(Entry.of(network, 0, "below_target").number(), losses.size(), worst.declaration())
                .then(weakest)
                .then(firstBattery(network))
                .then(pinchPoint(devices, result.table("failures").orElseThrow()))
                .then(brokenRules(network, result.table("rules").orElseThrow()));
    }

    private static Answer firstBattery(Table network) {
        Entry life = Entry.of(network, 0, "shortest_battery_years");
        return Double.isFinite(life.number())
                ? Answer.of(
                        "The first battery to die is that of {}, after {} on {}.",
                        Entry.of(network, 0, "first_battery").text(),
                        life,
                        Entry.of(network, 0, "battery_basis").text())
                : Answer.NONE;
    }

    private static Answer pinchPoint(Table devices, Table failures) {
        List<String> tags = names(Phrases.entries(devices, "device"));
        return IntStream.range(0, failures.rows())
                .mapToObj(row -> Entry.of(failures, row, "cut_off"))
                .filter(cutOff -> cutOff.number() > 0 && tags.contains(name(cutOff)))
                .findFirst()
                .map(cutOff -> Answer.of(
                        "If {} dies, it cuts off {}.", name(cutOff), Phrases.counted(cutOff.number(), "other device")))
                .orElse(Answer.NONE);
    }

    private static Answer brokenRules(Table network, Table rules) {
        int broken = (int) Entry.of(network, 0, "rules_broken").number();
        return broken == 0
                ? Answer.NONE
                : Answer.of("The plan breaks {} of the vendors' {} rules of thumb.", broken, rules.rows());
    }

    private static List<String> names(List<Entry> entries) {
        return entries.stream().map(MeshAnswers::name).toList();
    }

    private static String name(Entry entry) {
        return entry.table().text(entry.row(), 0);
    }
}
