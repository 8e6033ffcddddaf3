package io.drl.console.web;

import io.drl.console.watch.Node;
import io.drl.console.watch.Watch;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The JSON that the page asks for. */
record Api(Watch watch) {
    static final String PREFIX = "/api/";

    Response at(URI uri) throws IOException {
        String question = uri.getPath().substring(PREFIX.length());
        if (question.equals("nodes")) {
            return Response.json(watch.summaries());
        }
        Optional<Node> node = watch.node(parameter(uri, "node"));
        if (node.isEmpty()) {
            return Response.refusal(404, "There is no such node.");
        }
        return switch (question) {
            case "samples" -> Response.json(node.get().samples());
            case "report" -> Response.json(node.get().report());
            case "why" -> Response.json(Map.of("text", node.get().whyAlive(parameter(uri, "path"))));
            default -> Response.refusal(404, "There is no such page.");
        };
    }

    private static String parameter(URI uri, String name) {
        return Arrays.stream(Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
                .findFirst()
                .orElse("");
    }
}
