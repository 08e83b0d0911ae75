package org.relibook.models.markov.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** These tests check which entries the cache keeps. */
class LruCacheTest {
    private static List<String> kept(LruCache<String, String> cache, String... keys) {
        return Stream.of(keys).flatMap(key -> cache.find(key).stream()).toList();
    }

    @Test
    void newEntriesAreKeptHoweverOftenTheOldOnesWereUsed() {
        LruCache<String, String> cache = LruCache.withSoftValues(3);
        IntStream.range(0, 300).forEach(use -> cache.findOrAdd("old" + use % 3, () -> "old" + use % 3));

        cache.put("model", "model");
        cache.put("properties", "properties");

        assertThat(cache.find("model")).isPresent();
        assertThat(cache.find("properties")).isPresent();
        assertThat(kept(cache, "old0", "old1", "old2")).hasSize(1);
    }

    @Test
    void theLeastRecentlyUsedGoesFirst() {
        LruCache<String, String> cache = LruCache.withSoftValues(2);
        cache.put("a", "a");
        cache.put("b", "b");
        assertThat(cache.find("a")).isPresent();

        cache.put("c", "c");

        assertThat(kept(cache, "a", "b", "c")).containsExactly("a", "c");
    }

    @Test
    void theWeightIsBoundedButTheNewestAlwaysStays() {
        LruCache<String, String> cache = LruCache.weighted(100, String::length, () -> 6);
        Stream.of("aaa", "bbb", "cc").forEach(key -> cache.findOrAdd(key, () -> key));
        assertThat(kept(cache, "aaa", "bbb", "cc")).containsExactly("bbb", "cc");

        cache.put("too heavy", "too heavy");

        assertThat(kept(cache, "bbb", "cc", "too heavy")).containsExactly("too heavy");
    }
}
