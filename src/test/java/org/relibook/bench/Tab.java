package org.relibook.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;

/** Speaks the page's protocol with no browser, since so many browsers would take the cores that are being measured. */
final class Tab implements WebSocket.Listener {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String server;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();
    private final StringBuilder pushed = new StringBuilder();
    private final Map<Integer, JsonNode> early = new HashMap<>();
    private final Map<Integer, String> statuses = new HashMap<>();
    private int sliders;
    private int ui;
    private String csrf;
    private int next;
    private int sent;

    Tab(String server, String door, String fields, String notebook) throws IOException, InterruptedException {
        this.server = server;
        String token = Jsoup.parse(call(request(door))).select("[name=_csrf]").attr("value");
        call(request(door)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(fields + "&_csrf=" + token)));
        call(request("/notebook/" + notebook));
        JsonNode start = JSON.readTree(call(request("/?v-r=init&query=&location=notebook/" + notebook)))
                .get("appConfig");
        ui = start.get("v-uiId").asInt();
        csrf = start.at("/uidl/Vaadin-Security-Key").asText();
        receive(start.get("uidl"));
        http.newWebSocketBuilder()
                .buildAsync(
                        URI.create(
                                server.replace("http", "ws") + "/VAADIN/push?v-r=push&v-uiId=" + ui + "&v-pushId="
                                        + start.at("/uidl/Vaadin-Push-ID").asText()
                                        + "&X-Atmosphere-Transport=websocket&X-Atmosphere-tracking-id=0&X-Atmosphere-TrackMessageSize=true"),
                        this)
                .join();
        send(Map.of(
                "type",
                "event",
                "node",
                1,
                "event",
                "ui-navigate",
                "data",
                Map.of(
                        "route",
                        "notebook/" + notebook,
                        "query",
                        "",
                        "appShellTitle",
                        "",
                        "historyState",
                        Map.of(),
                        "trigger",
                        "")));
        if (statuses.isEmpty()) {
            throw new IOException("The notebook did not open");
        }
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(server + path)).timeout(Duration.ofSeconds(60));
    }

    private String call(HttpRequest.Builder request) throws IOException, InterruptedException {
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString()).body();
    }

    /** Returns the number of the server's answer. */
    private int send(Map<String, Object> action) throws IOException, InterruptedException {
        String body = JSON.writeValueAsString(
                Map.of("csrfToken", csrf, "rpc", List.of(action), "syncId", next - 1, "clientId", sent++));
        JsonNode answer = unwrap(call(request("/?v-r=uidl&v-uiId=" + ui)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body))));
        receive(answer);
        return answer.get("syncId").asInt();
    }

    private static JsonNode unwrap(String message) throws IOException {
        return JSON.readTree(message.substring(message.indexOf('['))).get(0);
    }

    private synchronized void receive(JsonNode message) {
        early.put(message.get("syncId").asInt(), message);
        for (; early.containsKey(next); next++) {
            for (JsonNode change : early.remove(next).path("changes")) {
                String value = change.path("value").asText();
                if (change.path("key").asText().equals("data-status")) {
                    statuses.put(change.get("node").asInt(), value);
                } else if (value.equals("rb-params") && sliders == 0) {
                    sliders = change.get("node").asInt();
                }
            }
        }
        notifyAll();
    }

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
        pushed.append(text);
        Matcher length = Pattern.compile("(\\d+)\\|").matcher(pushed);
        while (length.reset().lookingAt() && pushed.length() >= length.end() + Integer.parseInt(length.group(1))) {
            int end = length.end() + Integer.parseInt(length.group(1));
            String message = pushed.substring(length.end(), end);
            pushed.delete(0, end);
            try {
                if (message.contains("syncId")) {
                    receive(unwrap(message));
                }
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
        socket.request(1);
        return null;
    }

    /** Milliseconds until every cell is up to date, or infinity if that takes more than ten seconds. */
    double slide(String parameter, double value) throws IOException, InterruptedException {
        long start = System.nanoTime();
        int answer = send(Map.of(
                "type",
                "publishedEventHandler",
                "node",
                sliders,
                "templateEventMethodName",
                "change",
                "templateEventMethodArgs",
                List.of(parameter, Double.toString(value), 1),
                "promise",
                sent));
        synchronized (this) {
            while (next <= answer || !statuses.values().stream().allMatch("fresh"::equals)) {
                if (System.nanoTime() - start > 1e10) {
                    return Double.POSITIVE_INFINITY;
                }
                wait(100);
            }
        }
        return (System.nanoTime() - start) / 1e6;
    }

    synchronized boolean isRunning() {
        return statuses.containsValue("running");
    }
}
