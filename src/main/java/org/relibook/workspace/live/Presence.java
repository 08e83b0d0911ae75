package org.relibook.workspace.live;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.relibook.workspace.concurrent.ChangeSignal;
import org.relibook.workspace.model.Person;

/** This class tracks who has a notebook open for editing, and in which cell they are. */
public final class Presence {

    /** {@code cell} is empty for somebody who is in none. */
    public record Peer(String name, String cell) {}

    /** A key is any object that stands for one tab. */
    private final Map<Object, Peer> tabs = new ConcurrentHashMap<>();

    private final ChangeSignal signal = new ChangeSignal();

    Presence() {}

    public void setCell(Object tab, Peer peer) {
        if (!peer.equals(tabs.put(tab, peer))) {
            signal.fire();
        }
    }

    public void leave(Object tab) {
        if (tabs.remove(tab) != null) {
            signal.fire();
        }
    }

    public List<Peer> peersOf(Person person) {
        return tabs.values().stream()
                .filter(peer -> !peer.name().equals(person.name()))
                .distinct()
                .sorted(Comparator.comparing(Peer::name))
                .toList();
    }

    public Runnable watch(Runnable watcher) {
        return signal.watch(watcher);
    }
}
