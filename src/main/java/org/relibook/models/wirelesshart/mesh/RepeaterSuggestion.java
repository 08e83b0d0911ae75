package org.relibook.models.wirelesshart.mesh;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.relibook.models.wirelesshart.mesh.repeaters.RepeaterSearch;
import org.relibook.models.wirelesshart.mesh.site.MeshFields;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Gesture;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Suggestion;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** This class turns the table of proposed repeaters into entries of a scenario. */
final class RepeaterSuggestion {
    private RepeaterSuggestion() {}

    /** They go after the last device, as they did in the search, since the order of devices settles ties between routes. */
    static Optional<Suggestion> of(Table steps, Value.Mapping written) {
        if (steps.rows() < 2) {
            return Optional.empty();
        }
        boolean listed = written.get(MeshFields.DEVICES) instanceof Value.Items
                && (!written.keys().contains(MeshFields.ADDED_DEVICES)
                        || (written.get(MeshFields.ADDED_DEVICES) instanceof Value.Items added
                                && added.values().isEmpty()));
        String field = listed ? MeshFields.DEVICES : MeshFields.ADDED_DEVICES;
        Set<String> taken = writtenTags(written);
        List<String> tags = new ArrayList<>();
        List<Gesture.Change> changes = new ArrayList<>();
        for (int row = 1; row <= RepeaterAnswers.worthAdding(steps); row++) {
            String tag = RepeaterSearch.freeTag(Entry.of(steps, row, "name").text(), taken);
            Value entry = entry(steps, row, tag, written.span());
            changes.add(new Gesture.SetValue(
                    List.of(field, items(written, field).size() + tags.size()), entry));
            tags.add(tag);
        }
        return Optional.of(new Suggestion(
                "Add " + (tags.size() == 1 ? "the repeater" : "the " + tags.size() + " repeaters") + " to the scenario",
                changes,
                "Added " + Spelling.listed(tags) + " to `" + field + "`."));
    }

    /** The search does not see the tags of removed devices. */
    private static Set<String> writtenTags(Value.Mapping written) {
        Set<String> tags = new HashSet<>();
        Stream.of(MeshFields.ACCESS_POINTS, MeshFields.DEVICES, MeshFields.ADDED_DEVICES, MeshFields.CHANGED_DEVICES)
                .flatMap(field -> items(written, field).stream())
                .forEach(item -> tags.add(item.nearest("name").text()));
        return tags;
    }

    private static List<Value> items(Value.Mapping written, String field) {
        return written.get(field) instanceof Value.Items items ? items.values() : List.of();
    }

    private static Value entry(Table steps, int row, String tag, Span span) {
        List<Value.Entry> fields = new ArrayList<>(List.of(new Value.Entry("name", span, Value.Scalar.of(tag, span))));
        for (String axis : List.of("x_m", "y_m", "z_m")) {
            double metres = Entry.of(steps, row, axis).number();
            if (!Double.isNaN(metres)) {
                fields.add(new Value.Entry(axis, span, Value.Scalar.of(metres, span)));
            }
        }
        fields.add(new Value.Entry("update_s", span, Value.Scalar.of(MeshFields.NEVER, span)));
        return new Value.Mapping(fields, span);
    }
}
