package org.relibook.web.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** These tests hold the queue's one place, and see which other requests get through. */
class RequestQueueTest {
    private static final String FROM_PAGE = "v-r=uidl&v-uiId=0";

    private final List<String> served = new CopyOnWriteArrayList<>();

    private static void send(RequestQueue queue, String query, FilterChain work) {
        HttpServletRequest request = (HttpServletRequest) Proxy.newProxyInstance(
                RequestQueueTest.class.getClassLoader(),
                new Class<?>[] {HttpServletRequest.class},
                (proxy, method, arguments) -> query);
        try {
            queue.doFilter(request, null, work);
        } catch (IOException | ServletException failed) {
            throw new IllegalStateException(failed);
        }
    }

    private FilterChain noting(String name) {
        return (request, response) -> served.add(name);
    }

    @Test
    void aPagesRequestWaitsForThePlaceEvenOfOneThatFailsAndOtherRequestsDoNot() throws InterruptedException {
        RequestQueue queue = new RequestQueue(1, Duration.ofDays(1));
        Thread second = new Thread(() -> send(queue, FROM_PAGE, noting("second")));
        second.setDaemon(true);

        assertThatThrownBy(() -> send(queue, FROM_PAGE, (request, response) -> {
                    second.start();
                    await().forever().until(() -> second.getState() == Thread.State.TIMED_WAITING || !second.isAlive());
                    send(queue, null, noting("download"));
                    throw new IOException("first");
                }))
                .hasRootCauseMessage("first");
        second.join(Duration.ofMinutes(1).toMillis());

        assertThat(served).containsExactly("download", "second");
    }

    @Test
    void aRequestGoesAheadOnceItHasWaitedLongEnough() {
        RequestQueue queue = new RequestQueue(1, Duration.ZERO);

        send(queue, FROM_PAGE, (request, response) -> send(queue, FROM_PAGE, noting("impatient")));

        assertThat(served).containsExactly("impatient");
    }
}
