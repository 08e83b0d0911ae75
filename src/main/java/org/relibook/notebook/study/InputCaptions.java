package org.relibook.notebook.study;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.relibook.notebook.plan.PointGrid;
import org.relibook.solver.Phrases;

/** This class puts the keys that a study varies into the words that a reader knows from the sliders and the forms. */
final class InputCaptions {
    private InputCaptions() {}

    /** Keys that would read alike keep their names beside their words. */
    static Map<String, String> of(PointGrid grid, Collection<String> keys) {
        Map<String, String> captions = new LinkedHashMap<>();
        keys.forEach(key -> captions.put(key, caption(grid, key)));
        Map<String, Integer> uses = new HashMap<>();
        captions.values().forEach(caption -> uses.merge(caption, 1, Integer::sum));
        captions.replaceAll((key, caption) ->
                uses.getOrDefault(caption, 0) > 1 && !caption.equals(key) ? caption + " (" + key + ")" : caption);
        return captions;
    }

    private static String caption(PointGrid grid, String key) {
        String declared = grid.caption(key);
        return declared.isEmpty() ? Phrases.inWords(key) : declared;
    }
}
