package org.relibook.notebook.edit;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.relibook.notebook.yaml.YamlPath;

/** An entry move says what an edit of a scenario does to the dotted keys that lead into one of its lists or groups. */
public final class EntryMove {
    private static final Pattern PLACE = Pattern.compile("\\d{1,9}");

    /** This is the path of the list or group with a dot after it, or an empty text for the scenario's own fields. */
    private final String prefix;

    /** This gives the new step for an old one, or nothing if its entry is gone. */
    private final Function<String, Optional<String>> steps;

    private EntryMove(YamlPath holder, Function<String, Optional<String>> steps) {
        prefix = holder.steps().isEmpty() ? "" : holder + ".";
        this.steps = steps;
    }

    /** The item at {@code index} changes places with the next. */
    public static EntryMove swapped(YamlPath list, int index) {
        String first = String.valueOf(index);
        String second = String.valueOf(index + 1);
        return new EntryMove(
                list, step -> Optional.of(step.equals(first) ? second : step.equals(second) ? first : step));
    }

    public static EntryMove renamed(YamlPath entry, String name) {
        return new EntryMove(
                entry.parent(), step -> Optional.of(last(entry).equals(new YamlPath.Key(step)) ? name : step));
    }

    /** A key may still set a declared field that is not written, so of such a field only the items of a list are gone. */
    public static EntryMove removed(YamlPath path, boolean namedByUser) {
        if (last(path) instanceof YamlPath.Index index) {
            return new EntryMove(path.parent(), step -> {
                int place = PLACE.matcher(step).matches() ? Integer.parseInt(step) : -1;
                return place == index.position()
                        ? Optional.empty()
                        : Optional.of(place > index.position() ? String.valueOf(place - 1) : step);
            });
        }
        return namedByUser
                ? new EntryMove(
                        path.parent(),
                        step -> Optional.of(step).filter(name -> !last(path).equals(new YamlPath.Key(name))))
                : new EntryMove(
                        path,
                        step -> Optional.of(step)
                                .filter(name -> !PLACE.matcher(name).matches()));
    }

    private static YamlPath.Step last(YamlPath path) {
        return path.steps().get(path.steps().size() - 1);
    }

    String prefix() {
        return prefix;
    }

    /** Returns the key that leads to the same value afterwards, or nothing if that is gone. */
    Optional<String> follow(String key) {
        if (!key.startsWith(prefix)) {
            return Optional.of(key);
        }
        int dot = key.indexOf('.', prefix.length());
        int end = dot < 0 ? key.length() : dot;
        return steps.apply(key.substring(prefix.length(), end)).map(step -> prefix + step + key.substring(end));
    }
}
