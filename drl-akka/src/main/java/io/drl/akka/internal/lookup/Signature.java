package io.drl.akka.internal.lookup;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A parsed descriptor or generic signature. A field has only a result. A class has its supertypes as its types. */
record Signature(List<GenericType> parameters, GenericType result) {
    static Signature parse(String text) {
        return new Parser(text).signature();
    }

    Stream<GenericType> types() {
        return Stream.concat(parameters.stream(), Stream.of(result));
    }

    private static final class Parser {
        private final String text;
        private int at;

        Parser(String text) {
            this.text = text;
        }

        Signature signature() {
            skipTypeParameters();
            List<GenericType> types = new ArrayList<>();
            if (accept('(')) {
                while (!accept(')')) {
                    types.add(type());
                }
                return new Signature(types, type());
            }
            GenericType last = type();
            while (at < text.length()) {
                types.add(last);
                last = type();
            }
            return new Signature(types, last);
        }

        private void skipTypeParameters() {
            int depth = accept('<') ? 1 : 0;
            while (depth > 0) {
                char next = text.charAt(at++);
                if (next == '<') {
                    depth++;
                } else if (next == '>') {
                    depth--;
                }
            }
        }

        private GenericType type() {
            return switch (text.charAt(at++)) {
                case 'L' -> classType();
                case 'T' -> {
                    String variable = identifier();
                    at++;
                    yield new GenericType("", variable, List.of());
                }
                case '[' -> type();
                case '+', '-' -> new GenericType("", "", List.of(type()));
                case '*', 'B', 'C', 'D', 'F', 'I', 'J', 'S', 'V', 'Z' -> GenericType.raw("");
                default -> throw new IllegalArgumentException("Malformed signature " + text);
            };
        }

        private GenericType classType() {
            List<String> names = new ArrayList<>();
            List<GenericType> arguments = new ArrayList<>();
            do {
                names.add(identifier());
                if (accept('<')) {
                    while (!accept('>')) {
                        arguments.add(type());
                    }
                }
            } while (text.charAt(at++) == '.');
            return new GenericType(String.join("$", names), "", arguments);
        }

        private String identifier() {
            int start = at;
            while (";<.".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            return text.substring(start, at);
        }

        private boolean accept(char expected) {
            boolean found = text.charAt(at) == expected;
            if (found) {
                at++;
            }
            return found;
        }
    }
}
