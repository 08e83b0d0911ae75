package org.relibook.web.server;

import java.util.Map;
import org.relibook.workspace.Workspace;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** This route answers the check of a container or a proxy. It needs no account, and tells only whether work can be saved. */
@RestController
final class HealthController {
    private final Workspace workspace;

    HealthController(Workspace workspace) {
        this.workspace = workspace;
    }

    @GetMapping("/health")
    ResponseEntity<Map<String, String>> health() {
        boolean up = workspace.isHealthy();
        return ResponseEntity.status(up ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .header("Cache-Control", "no-store")
                .body(Map.of("status", up ? "up" : "down"));
    }
}
