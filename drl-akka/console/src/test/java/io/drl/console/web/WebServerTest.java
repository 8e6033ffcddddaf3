package io.drl.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.console.watch.Watch;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {
    private static WebServer server;

    @BeforeAll
    static void start() throws Exception {
        server = WebServer.start(0, Watch.start(List.of()));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:8080, 200",
        "LocalHost, 200",
        "[::1]:9, 200",
        "other.example, 403",
        "localhost.other.example, 403",
        "127.0.0.1.other.example:80, 403",
        "'', 403"
    })
    void answersOnlyUnderItsOwnNames(String host, int status) throws IOException {
        for (String path : List.of("/", "/api/nodes")) {
            assertThat(answer("GET " + path, host.isEmpty() ? "Accept: */*" : "Host: " + host))
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @ParameterizedTest
    @CsvSource({"same-origin, 200", "same-site, 403", "cross-site, 403"})
    void givesDataOnlyToItsOwnPage(String site, int status) throws IOException {
        assertThat(answer("GET /api/nodes", "Host: localhost\r\nSec-Fetch-Site: " + site))
                .startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @CsvSource({
        "GET /lib/d3.js, 200",
        "POST /api/nodes, 405",
        "DELETE /, 405",
        "GET /api/report?node=7, 404",
        "GET /missing.js, 404",
        "GET /../Assets.class, 404"
    })
    void servesOnlyReadsOfWhatItHas(String request, int status) throws IOException {
        assertThat(answer(request, "Host: localhost"))
                .startsWith("HTTP/1.1 " + status)
                .contains("default-src 'self'");
    }

    // The JDK's clients do not let a caller set the Host header.
    private static String answer(String request, String headers) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), server.url().getPort())) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
