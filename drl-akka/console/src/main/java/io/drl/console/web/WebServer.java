package io.drl.console.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.drl.console.watch.Watch;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/** Serves the page on loopback, and decides who may ask. */
public final class WebServer implements AutoCloseable {
    private static final String ADDRESS = "127.0.0.1";

    /** Another site could point its own name at this address. Any port will do, so that a tunnel works. */
    private static final Pattern OWN_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:[0-9]{1,5})?");

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Api api;

    private WebServer(HttpServer server, Watch watch) {
        this.server = server;
        api = new Api(watch);
    }

    /** Port 0 takes a free one. */
    public static WebServer start(int port, Watch watch) throws IOException {
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        WebServer web = new WebServer(HttpServer.create(new InetSocketAddress(loopback, port), 0), watch);
        web.server.createContext("/", web::handle);
        web.server.setExecutor(web.threads);
        web.server.start();
        return web;
    }

    /** Where the page is. */
    public URI url() {
        return URI.create("http://" + ADDRESS + ":" + server.getAddress().getPort() + "/");
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            answer(exchange).send(exchange);
        }
    }

    private Response answer(HttpExchange exchange) throws IOException {
        List<String> hosts =
                Objects.requireNonNullElse(exchange.getRequestHeaders().get("Host"), List.of());
        if (hosts.size() != 1 || !OWN_HOST.matcher(hosts.get(0)).matches()) {
            return Response.refusal(403, "The console answers only as localhost or " + ADDRESS + ".");
        } else if (!exchange.getRequestMethod().equals("GET")) {
            return Response.refusal(405, "The console is read-only.");
        }
        URI uri = exchange.getRequestURI();
        if (!uri.getPath().startsWith(Api.PREFIX)) {
            return Assets.at(uri.getPath());
        }
        // Another site's page could not read the answers, but could make a node work for them.
        String site = exchange.getRequestHeaders().getFirst("Sec-Fetch-Site");
        return site == null || site.equals("same-origin") || site.equals("none")
                ? api.at(uri)
                : Response.refusal(403, "Only the console's own page may ask.");
    }
}
