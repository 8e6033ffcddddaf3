package io.drl.console.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The page's files and libraries, all from the class path. */
final class Assets {
    private static final String WEBJARS = "/META-INF/resources/webjars/";
    private static final Map<String, String> ALIASES = Map.of(
            "/", "page/index.html",
            "/lib/d3.js", WEBJARS + "d3/7.9.0/dist/d3.min.js",
            "/lib/uplot.js", WEBJARS + "uplot/1.6.30/dist/uPlot.iife.min.js",
            "/lib/uplot.css", WEBJARS + "uplot/1.6.30/dist/uPlot.min.css");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Assets() {}

    static Response at(String path) throws IOException {
        String resource = path.matches("/[a-z]+\\.(js|css|svg)") ? "page" + path : ALIASES.get(path);
        if (resource != null) {
            try (InputStream file = Assets.class.getResourceAsStream(resource)) {
                if (file != null) {
                    String type = TYPES.getOrDefault(resource.substring(resource.lastIndexOf('.') + 1), "text/plain");
                    return new Response(200, type, new String(file.readAllBytes(), StandardCharsets.UTF_8));
                }
            }
        }
        return Response.refusal(404, "There is no such page.");
    }
}
