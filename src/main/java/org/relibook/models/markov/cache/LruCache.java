package org.relibook.models.markov.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * This is a Caffeine cache for a few entries, which drops the least recently used and always keeps the newest.
 *
 * <p>Caffeine's own bound on size would turn a new entry away in favour of those that were used more often, and here
 * the new one, such as the text just typed, is the one that is needed next. So the bounds are applied to Caffeine's
 * order of access instead.
 */
public final class LruCache<K, V> {
    /** Caffeine keeps the order of access only for entries that can expire. */
    private static final Duration MAX_IDLE_TIME = Duration.ofDays(1);

    private final Cache<K, V> entries;
    private final int maxEntries;
    private final ToLongFunction<K> weigher;
    private final LongSupplier maxWeight;

    private LruCache(
            Caffeine<Object, Object> builder, int maxEntries, ToLongFunction<K> weigher, LongSupplier maxWeight) {
        entries =
                builder.executor(Runnable::run).expireAfterAccess(MAX_IDLE_TIME).build();
        this.maxEntries = maxEntries;
        this.weigher = weigher;
        this.maxWeight = maxWeight;
    }

    /** Returns a cache that also bounds the total weight of its keys. */
    public static <K, V> LruCache<K, V> weighted(int maxEntries, ToLongFunction<K> weigher, LongSupplier maxWeight) {
        return new LruCache<>(Caffeine.newBuilder(), maxEntries, weigher, maxWeight);
    }

    /** Returns a cache whose values the garbage collector may take when memory is short. */
    public static <K, V> LruCache<K, V> withSoftValues(int maxEntries) {
        return new LruCache<>(Caffeine.newBuilder().softValues(), maxEntries, key -> 0, () -> 0);
    }

    public Optional<V> find(K key) {
        return Optional.ofNullable(entries.getIfPresent(key));
    }

    /** Threads that ask together get the same value. {@code create} must be quick, since other keys may wait for it. */
    public V findOrAdd(K key, Supplier<V> create) {
        V value = entries.getIfPresent(key);
        if (value == null) {
            value = entries.get(key, absent -> create.get());
            trim();
        }
        return value;
    }

    public void put(K key, V value) {
        entries.put(key, value);
        trim();
    }

    /** Removes the entry only if it still has this value. */
    public void remove(K key, V value) {
        entries.asMap().remove(key, value);
    }

    private void trim() {
        long allowed = maxWeight.getAsLong();
        long weight = 0;
        int count = 0;
        for (K key : entries.policy()
                .expireAfterAccess()
                .orElseThrow()
                .youngest(Integer.MAX_VALUE)
                .keySet()) {
            weight += weigher.applyAsLong(key);
            if (++count > 1 && (count > maxEntries || weight > allowed)) {
                entries.invalidate(key);
            }
        }
    }
}
