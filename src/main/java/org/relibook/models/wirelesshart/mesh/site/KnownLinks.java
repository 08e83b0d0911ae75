package org.relibook.models.wirelesshart.mesh.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.models.wirelesshart.survey.Survey;
import org.relibook.solver.Input;
import org.relibook.solver.Spelling;

/** This class collects the links that a scenario lists or that its survey measured. */
final class KnownLinks {
    private final Map<String, Integer> indices;
    private final Radio radio;
    private final List<Map<Integer, Link>> bySender = new ArrayList<>();

    KnownLinks(Map<String, Integer> indices, Radio radio) {
        this.indices = indices;
        this.radio = radio;
        indices.forEach((name, index) -> bySender.add(new HashMap<>()));
    }

    /** Adds an entry of `links`. All of those must be added before the survey. */
    void addListed(Input entry) {
        if (entry.has("pdr") == entry.has("rssi_dbm")) {
            throw entry.refuse("a link needs either `pdr` or `rssi_dbm`, and not both");
        }
        boolean bothWays = entry.has("between");
        List<Input> ends = new ArrayList<>(entry.items("between"));
        ends.addAll(entry.items("from"));
        ends.addAll(entry.items("to"));
        if (ends.size() != 2) {
            throw entry.refuse("a link has two ends; give either `between: [a, b]`, or `from` and `to`");
        }
        int from = index(ends.get(0));
        int to = index(ends.get(1));
        if (from == to) {
            throw entry.refuse("both ends of this link are `" + ends.get(0).text() + "`; name two nodes");
        }
        double rssi = entry.find("rssi_dbm").map(Input::number).orElse(Double.NaN);
        Link link =
                new Link(entry.has("pdr") ? entry.get("pdr").number() : radio.pdrAt(rssi), rssi, Link.Source.LISTED);
        if (bySender.get(from).put(to, link) != null
                || (bothWays && bySender.get(to).put(from, link) != null)) {
            throw entry.refuse("the link between `" + ends.get(0).text() + "` and `"
                    + ends.get(1).text()
                    + "` is already listed; keep one entry, or give each way with `from` and `to`");
        }
    }

    /** Adds the measured links between the scenario's nodes. */
    void addSurveyed(Survey survey) {
        indices.forEach((receiver, to) -> survey.senders(receiver).forEach((sender, pdr) -> {
            Integer from = indices.get(sender);
            if (from != null && !from.equals(to)) {
                bySender.get(from).putIfAbsent(to, new Link(pdr, survey.signal(sender, receiver), Link.Source.SURVEY));
            }
        }));
    }

    List<Map<Integer, Link>> bySender() {
        return bySender;
    }

    private int index(Input name) {
        Integer index = indices.get(name.text());
        if (index == null) {
            throw name.refuse("there is no device or access point `" + Spelling.shortened(name.text()) + "`; "
                    + Spelling.advice(name.text(), indices.keySet()));
        }
        return index;
    }
}
