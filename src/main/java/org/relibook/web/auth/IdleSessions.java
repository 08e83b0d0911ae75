package org.relibook.web.auth;

import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * This keeps the time at which each signed-in session was last used, and ends those that have been idle for too long.
 * The container's own timeout cannot, since it counts an open tab's heartbeats.
 */
@Component
final class IdleSessions implements HttpSessionListener {
    private final Map<HttpSession, Instant> lastUsed = new ConcurrentHashMap<>();
    private final Clock clock;
    private final Duration maxIdle;

    IdleSessions(Clock clock, @Value("${server.servlet.session.timeout}") Duration maxIdle) {
        this.clock = clock;
        this.maxIdle = maxIdle;
    }

    void begin(HttpSession session) {
        lastUsed.put(session, clock.instant());
    }

    /** A use does not revive a sign-in that has been idle for too long, even if it has not been ended yet. */
    void noteUse(HttpSession session) {
        lastUsed.computeIfPresent(session, (same, last) -> isTooOld(last) ? last : clock.instant());
    }

    void endIfIdle(HttpSession session) {
        Instant last = lastUsed.get(session);
        if (last != null && isTooOld(last)) {
            end(session);
        }
    }

    /** A tab that sends nothing must stop showing its notebook too. */
    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void endIdleOnes() {
        lastUsed.keySet().forEach(this::endIfIdle);
    }

    private boolean isTooOld(Instant last) {
        return !clock.instant().isBefore(last.plus(maxIdle));
    }

    /** Ends any session. If somebody was signed in to it, its tabs are told first, while they can still be reached. */
    void end(HttpSession session) {
        try {
            try {
                if (lastUsed.containsKey(session)) {
                    OpenTabs.announceSignInEnded(session);
                }
            } finally {
                session.invalidate();
            }
        } catch (IllegalStateException endedMeanwhile) {
            // Another request, or the schedule, came first.
        }
    }

    @Override
    public void sessionDestroyed(HttpSessionEvent event) {
        lastUsed.remove(event.getSession());
    }
}
