package org.relibook.report.chart;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * This class reads a user's formula, and writes it again from its parts. What it writes compiles and does nothing but
 * typeset, because it can hold only the commands in `tex-commands.txt`, each with all of its arguments in braces.
 */
final class TexFormula {
    /** This exception says which part of a formula cannot be written. */
    static final class UnsupportedException extends Exception {
        private static final long serialVersionUID = 1;

        UnsupportedException(String reason) {
            super(reason);
        }
    }

    private static final Map<String, String> COMMANDS = readCommands();
    private static final String SIGNS = "+-*/=<>()[]|.,;:!?@~";
    private static final String DELIMITERS = "()[]|./";
    private static final Pattern ROOT = Pattern.compile("\\[[A-Za-z0-9]+]");
    private static final int MAX_DEPTH = 12;

    private final String source;
    private int at;
    private int depth;

    private TexFormula(String source) {
        this.source = source;
    }

    static String rewrite(String source) throws UnsupportedException {
        TexFormula formula = new TexFormula(source);
        String written = formula.sequence();
        if (formula.at < source.length()) {
            throw new UnsupportedException("it closes a group that it did not open");
        }
        return written;
    }

    private String sequence() throws UnsupportedException {
        StringBuilder written = new StringBuilder();
        boolean above = false;
        boolean below = false;
        while (peek() != 0 && peek() != '}' && !atRight()) {
            char next = peek();
            if (next == '_' ? below : above && (next == '^' || next == '\'')) {
                throw new UnsupportedException(
                        "it has two " + (next == '_' ? "subscripts" : "superscripts") + " in a row");
            }
            if (next == '_') {
                at++;
                below = true;
                written.append('_').append(argument());
            } else if (next == '^' || next == '\'') {
                above = true;
                written.append(superscript());
            } else {
                above = false;
                below = false;
                written.append(atom());
            }
        }
        return written.toString();
    }

    /** Primes are a superscript, which may go on with a `^` straight after them. */
    private String superscript() throws UnsupportedException {
        StringBuilder written = new StringBuilder();
        while (source.startsWith("'", at)) {
            written.append(source.charAt(at++));
        }
        if (source.startsWith("^", at)) {
            at++;
            written.append('^').append(argument());
        }
        return written.toString();
    }

    private String argument() throws UnsupportedException {
        return peek() == '{' ? atom() : "{" + atom() + "}";
    }

    private String atom() throws UnsupportedException {
        char next = peek();
        if (next == 0 || ++depth > MAX_DEPTH) {
            throw new UnsupportedException(next == 0 ? "it ends too early" : "it is nested too deeply");
        }
        at++;
        String written;
        if (next == '{') {
            written = "{" + sequence() + "}";
            expect('}');
        } else if (next == '\\') {
            written = command(name());
        } else if (next < 128 && (Character.isLetterOrDigit(next) || SIGNS.indexOf(next) >= 0)) {
            written = String.valueOf(next);
        } else {
            written = TexText.mathSymbol(next)
                    .orElseThrow(() -> new UnsupportedException("`" + next + "` cannot stand there"));
        }
        depth--;
        return written;
    }

    private String command(String name) throws UnsupportedException {
        if (name.equals(" ")) {
            return "\\ ";
        }
        if (name.equals("left")) {
            String opened = "\\left" + delimiter() + sequence();
            if (!atRight()) {
                throw new UnsupportedException("`\\left` has no `\\right`");
            }
            at += "\\right".length();
            return opened + "\\right" + delimiter();
        }
        String command = "\\" + name;
        return switch (COMMANDS.getOrDefault(name, "")) {
            case "symbol", "delimiter" -> command + " ";
            case "one" -> command + (name.equals("sqrt") ? root() : "") + argument();
            case "two" -> command + argument() + argument();
            case "text" -> command + "{" + text() + "}";
            default ->
                throw new UnsupportedException("`" + command + "` is not among the commands that a figure may use");
        };
    }

    private String root() throws UnsupportedException {
        if (peek() != '[') {
            return "";
        }
        Matcher root = ROOT.matcher(source).region(at, source.length());
        if (!root.lookingAt()) {
            throw new UnsupportedException("the degree of a root must be a plain number or letter");
        }
        at = root.end();
        return root.group();
    }

    private String text() throws UnsupportedException {
        expect('{');
        int end = source.indexOf('}', at);
        String text = end < 0 ? "" : source.substring(at, end).replaceAll("\\\\[%#&_$]", "");
        if (end < 0 || text.chars().anyMatch(sign -> "\\{$%#&_^".indexOf(sign) >= 0 || !TexText.canWrite(sign))) {
            throw new UnsupportedException("text in a formula must be plain words between braces");
        }
        String written = TexText.escape(source.substring(at, end).replace("\\", ""));
        at = end + 1;
        return written;
    }

    private String delimiter() throws UnsupportedException {
        char next = peek();
        at++;
        if (DELIMITERS.indexOf(next) >= 0) {
            return String.valueOf(next);
        }
        String name = next == '\\' ? name() : "";
        if (!"delimiter".equals(COMMANDS.get(name))) {
            throw new UnsupportedException("`\\left` and `\\right` each need a bracket");
        }
        return "\\" + name + " ";
    }

    private String name() {
        int start = at;
        while (isLetter(at)) {
            at++;
        }
        if (at == start && at < source.length()) {
            at++;
        }
        return source.substring(start, at);
    }

    private boolean isLetter(int index) {
        return index < source.length() && source.charAt(index) < 128 && Character.isLetter(source.charAt(index));
    }

    private boolean atRight() {
        return peek() == '\\' && source.startsWith("\\right", at) && !isLetter(at + "\\right".length());
    }

    private void expect(char wanted) throws UnsupportedException {
        if (peek() != wanted) {
            throw new UnsupportedException("a `" + wanted + "` is missing");
        }
        at++;
    }

    /** Skips spaces, and returns the next character, or 0 at the end. */
    private char peek() {
        while (at < source.length() && Character.isWhitespace(source.charAt(at))) {
            at++;
        }
        return at < source.length() ? source.charAt(at) : 0;
    }

    private static Map<String, String> readCommands() {
        try (InputStream list = Objects.requireNonNull(TexFormula.class.getResourceAsStream("tex-commands.txt"))) {
            Map<String, String> commands = new HashMap<>();
            new String(list.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> List.of(line.split(" ")))
                    .forEach(words -> words.stream().skip(1).forEach(name -> commands.put(name, words.get(0))));
            return Map.copyOf(commands);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
