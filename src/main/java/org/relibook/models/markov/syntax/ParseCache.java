package org.relibook.models.markov.syntax;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.cache.LruCache;
import org.relibook.solver.Limit;

/**
 * This cache holds the syntax of the latest texts, since every point of a sweep reads the same ones. Threads that ask
 * for one text wait for one parse, and different texts are parsed side by side. A text with a mistake is not kept.
 */
final class ParseCache {
    private static final int MAX_TEXTS = 128;

    private record Key(String field, String text) {}

    /** Each text is parsed under a lock of its own. Within the cache's own loading, it would hold up other texts. */
    private static final class Entry {
        private @Nullable Object syntax;

        synchronized Object syntax(Supplier<Object> parser) {
            if (syntax == null) {
                syntax = parser.get();
            }
            return syntax;
        }
    }

    private final LruCache<Key, Entry> entries =
            LruCache.weighted(MAX_TEXTS, key -> key.text().length(), Limit.CODE_CHARACTERS::value);

    Object syntax(String field, String text, Supplier<Object> parser) {
        Key key = new Key(field, text);
        Entry entry = entries.findOrAdd(key, Entry::new);
        try {
            return entry.syntax(parser);
        } catch (RuntimeException unreadable) {
            entries.remove(key, entry);
            throw unreadable;
        }
    }
}
