package org.relibook.web.server;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * This filter lets a few of the open pages' requests work at a time, in the order in which they came. With hundreds at
 * once, the one that holds the database gets too little of the processor, and so does the JVM's compiler.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class RequestQueue extends HttpFilter {
    private static final long serialVersionUID = 1;
    private static final int PLACES_PER_CORE = 2;
    private static final int MIN_PLACES = 4;

    /** A request then goes ahead without a place, so that a few slow ones cannot shut out everybody. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Semaphore places;
    private final Duration patience;

    RequestQueue() {
        this(Math.max(MIN_PLACES, PLACES_PER_CORE * Runtime.getRuntime().availableProcessors()), PATIENCE);
    }

    RequestQueue(int places, Duration patience) {
        this.places = new Semaphore(places, true);
        this.patience = patience;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        boolean placed = Objects.toString(request.getQueryString(), "").startsWith("v-r=uidl") && awaitPlace();
        try {
            chain.doFilter(request, response);
        } finally {
            if (placed) {
                places.release();
            }
        }
    }

    private boolean awaitPlace() {
        try {
            return places.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException shuttingDown) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
