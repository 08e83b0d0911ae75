package org.relibook.models.wirelesshart.survey;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** This class judges by their names whether the nodes at which routes end were all meant to be gateways. */
public final class GatewayNames {
    private static final Pattern USUAL =
            Pattern.compile("(?i)(gateway|gw|g|sink|root|ap|access.?point|base(.?station)?)[-_ ]?\\d*");
    private static final Pattern SAYS_GATEWAY = Pattern.compile("(?i)gateway|(?<!\\p{L})gw");
    private static final Pattern SERIAL = Pattern.compile("\\d++|(?<=[-_ ])\\p{L}$");
    private static final Pattern BETWEEN_NODES = Pattern.compile("\\s*+(?:[-=]*+>|[,;/|→])\\s*+");

    /** A gateway with one route stands out once another has this many. */
    private static final int MANY_ROUTES = 3;

    /** This holds the number of routes that end at each gateway, in the order of the routes. */
    private final Map<String, Integer> routeCounts = new LinkedHashMap<>();

    private final Set<String> senders = new LinkedHashSet<>();

    public GatewayNames(List<List<String>> routes) {
        for (List<String> route : routes) {
            routeCounts.merge(route.get(route.size() - 1), 1, Integer::sum);
            senders.addAll(route.subList(0, route.size() - 1));
        }
    }

    static boolean isUsual(String name) {
        return USUAL.matcher(name).matches();
    }

    /** Lists the ends of routes that send nothing themselves. */
    public List<String> all() {
        return routeCounts.keySet().stream()
                .filter(end -> !senders.contains(end))
                .toList();
    }

    /** Finds the sender that a gateway is probably a slip for. A network's only gateway is none. */
    public Optional<String> senderMeant(String gateway) {
        if (routeCounts.size() < 2 || isNamedSo(gateway)) {
            return Optional.empty();
        }
        boolean inSeries = isInSeries(gateway);
        return senders.stream()
                .filter(sender -> sender.length() > 2 && gateway.length() > 2 && LikelyTypos.isTypo(gateway, sender))
                .findFirst()
                .or(() -> senders.stream()
                        .filter(sender -> !inSeries && LikelyTypos.swapsDigits(gateway, sender))
                        .findFirst());
    }

    /** Tells whether a name is a list of other nodes, as when a whole route was put in the place of one node. */
    public boolean isList(String gateway) {
        String[] parts = BETWEEN_NODES.split(gateway, -1);
        return parts.length > 1
                && Arrays.stream(parts).anyMatch(part -> senders.contains(part) || routeCounts.containsKey(part));
    }

    /** Tells whether a gateway serves one route beside another that serves many, and nothing in its name explains that. */
    public boolean isLone(String gateway) {
        return routeCounts.getOrDefault(gateway, 0) == 1
                && Collections.max(routeCounts.values()) >= MANY_ROUTES
                && !isNamedSo(gateway)
                && !isInSeries(gateway);
    }

    private static boolean isNamedSo(String name) {
        return isUsual(name) || SAYS_GATEWAY.matcher(name).find();
    }

    /** Tells whether the busiest gateway is of the same series, as `north-1` is for `north-2`, or is this one with several routes. */
    private boolean isInSeries(String gateway) {
        String busiest = Collections.max(routeCounts.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        return series(busiest).equals(series(gateway))
                && (!busiest.equals(gateway) || routeCounts.getOrDefault(gateway, 0) > 1);
    }

    private static String series(String name) {
        return SERIAL.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
