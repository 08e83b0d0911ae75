package org.relibook.web;

import java.util.Map;
import org.relibook.workspace.Workspace;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** For a container's or a proxy's check. It needs no account, and tells nothing but whether the database answers. */
@RestController
final class Health {
    private final Workspace workspace;

    Health(Workspace workspace) {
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
