package org.relibook.notebook.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * This class writes a random YAML document in the layouts that people use, with numbered comments everywhere. It also
 * builds the plain tree that the text stands for, and records where each value is written.
 */
final class RandomYaml {
    /** This constant stands for YAML's null in a plain tree. */
    static final Object NULL = Void.class;

    /** This class records one value and its place in the text. */
    static final class Node {
        final YamlPath path;
        final List<Node> children = new ArrayList<>();
        Object value = NULL;
        int entryStart;
        int start;
        int end;
        int comma = -1;
        boolean isFlow;
        boolean isBlock;
        boolean isBlockScalar;
        boolean startsOnDashLine;
        boolean isAliased;
        String anchor = "";

        Node(YamlPath path) {
            this.path = path;
        }
    }

    final Node root = new Node(YamlPath.ROOT);
    final List<Node> nodes = new ArrayList<>();

    private final Random random;
    private final boolean withAnchors;
    private final String commentMark;
    private final StringBuilder text = new StringBuilder();
    private final List<Node> anchored = new ArrayList<>();
    private int counter;
    private boolean afterBlockScalar;

    private RandomYaml(Random random, boolean withAnchors, String commentMark, int firstNumber) {
        this.random = random;
        this.withAnchors = withAnchors;
        this.commentMark = commentMark;
        counter = firstNumber;
    }

    static RandomYaml document(Random random, boolean withAnchors) {
        RandomYaml yaml = new RandomYaml(random, withAnchors, "# c", 0);
        yaml.writeDocument();
        return yaml;
    }

    /** Writes one value as it would follow a key at the left margin. Its words differ from those of any document. */
    static RandomYaml value(Random random) {
        RandomYaml yaml = new RandomYaml(random, false, "# new", 10_000);
        yaml.blockValue(yaml.root, 0, false, 2);
        return yaml;
    }

    String text() {
        return text.toString();
    }

    private boolean oneIn(int cases) {
        return random.nextInt(cases) == 0;
    }

    private void writeDocument() {
        nodes.add(root);
        commentLines(0);
        boolean opened = oneIn(8);
        text.append(opened ? "---\n" : "");
        if (oneIn(15)) {
            root.value = new LinkedHashMap<>();
        } else if (oneIn(8)) {
            flow(root, false, 0, 3);
            endLine();
        } else {
            block(root, false, oneIn(8) ? 2 : 0, false, 3);
        }
        commentLines(0);
        text.append(oneIn(10) && (opened || root.isFlow || root.isBlock) ? "...\n" : "");
        if (!text.isEmpty() && !oneIn(3)) {
            text.setLength(text.length() - 1);
        }
    }

    private String comment() {
        return commentMark + counter++ + (oneIn(4) ? "; 𝛌: [a, 'b" : ";");
    }

    private void endLine() {
        text.append(oneIn(2) ? " ".repeat(1 + random.nextInt(3)) + comment() : oneIn(9) ? " " : "")
                .append('\n');
    }

    private void commentLines(int indent) {
        while (oneIn(3)) {
            if (oneIn(4)) {
                text.append('\n');
            } else {
                text.append(" ".repeat(afterBlockScalar ? 0 : oneIn(3) ? random.nextInt(8) : indent));
                text.append(comment()).append('\n');
                afterBlockScalar = false;
            }
        }
    }

    private void block(Node node, boolean isList, int indent, boolean onDashLine, int depth) {
        node.isBlock = true;
        node.startsOnDashLine = onDashLine;
        for (int index = 0, size = 1 + random.nextInt(4); index < size; index++) {
            if (index > 0 || !onDashLine) {
                commentLines(indent);
                text.append(" ".repeat(indent));
            }
            afterBlockScalar = false;
            Node child = child(node, isList);
            text.append(isList ? "-" : oneIn(12) ? " :" : ":");
            blockValue(child, indent, isList, depth - 1);
            node.end = child.end;
        }
        node.start = node.children.get(0).entryStart;
        collect(node, isList);
    }

    /** Starts an entry, and writes its key if it has one. */
    private Node child(Node parent, boolean isItem) {
        int start = text.length();
        String key = List.of("k", "k", "a.b", "two words", "𝛌").get(random.nextInt(5)) + counter++;
        String quote = List.of("", "", "", "'", "\"").get(random.nextInt(5));
        Node child = new Node(isItem ? parent.path.index(parent.children.size()) : parent.path.key(key));
        text.append(isItem ? "" : quote + key + quote);
        child.entryStart = start;
        parent.children.add(child);
        nodes.add(child);
        return child;
    }

    private static void collect(Node node, boolean isList) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Node child : node.children) {
            if (child.path.steps().get(node.path.steps().size()) instanceof YamlPath.Key key) {
                fields.put(key.name(), child.value);
            }
        }
        node.value = isList ? node.children.stream().map(child -> child.value).toList() : fields;
    }

    private void blockValue(Node node, int indent, boolean isItem, int depth) {
        int kind = random.nextInt(depth > 0 ? 14 : 6);
        node.start = text.length();
        node.end = text.length();
        if (kind == 0 && oneIn(2)) {
            endLine();
            return;
        }
        if (withAnchors && oneIn(4)) {
            node.anchor = "x" + counter++;
            text.append(" &").append(node.anchor);
        }
        if (kind == 1) {
            blockScalar(node, indent);
        } else if (kind >= 9) {
            nestedBlock(node, indent, isItem, depth);
        } else {
            if (oneIn(10)) {
                endLine();
                text.append(" ".repeat(indent + 1));
            }
            text.append(oneIn(8) ? "   " : " ");
            node.start = node.anchor.isEmpty() ? text.length() : node.start;
            if (kind >= 6) {
                flow(node, random.nextBoolean(), indent, depth);
            } else {
                scalar(node, indent);
            }
            endLine();
        }
        if (!node.anchor.isEmpty()) {
            anchored.add(node);
        }
    }

    private void nestedBlock(Node node, int indent, boolean isItem, int depth) {
        boolean isList = random.nextBoolean();
        int start = node.start;
        if (isItem && node.anchor.isEmpty() && !oneIn(4)) {
            int gap = oneIn(5) ? 3 : 1;
            text.append(" ".repeat(gap));
            block(node, isList, indent + 1 + gap, true, depth);
        } else {
            endLine();
            block(node, isList, indent + (isList && !isItem && oneIn(2) ? 0 : 1 + random.nextInt(4)), false, depth);
        }
        node.start = node.anchor.isEmpty() ? node.start : start;
    }

    private void blockScalar(Node node, int indent) {
        int kind = random.nextInt(4);
        int step = kind == 3 ? 2 : 1 + random.nextInt(4);
        String margin = " ".repeat(indent + step);
        String first = "line" + counter++;
        text.append(List.of(" |", " |-", " >", " |2").get(kind));
        endLine();
        text.append(margin).append(kind == 3 ? " " : "").append(first).append('\n');
        text.append(margin).append("# text: 😀");
        node.end = text.length();
        text.append('\n');
        node.value = (kind == 3 ? " " : "") + first + (kind == 2 ? " " : "\n") + "# text: 😀" + (kind == 1 ? "" : "\n");
        node.isBlockScalar = true;
        afterBlockScalar = true;
    }

    private void scalar(Node node, int indent) {
        int number = counter++;
        if (!anchored.isEmpty() && node.anchor.isEmpty() && oneIn(3)) {
            Node original = anchored.get(random.nextInt(anchored.size()));
            original.isAliased = true;
            write(node, "*" + original.anchor, original.value);
            return;
        }
        String lineBreak = "\n" + " ".repeat(indent + 2);
        switch (random.nextInt(10)) {
            case 0 -> write(node, "'it''s # " + number + "'", "it's # " + number);
            case 1 -> write(node, "\"a, b: [" + number + "\\n\"", "a, b: [" + number + "\n");
            case 2 -> write(node, "😀 w" + number, "😀 w" + number);
            case 3 -> write(node, "over" + lineBreak + "lines" + number, "over lines" + number);
            case 4 -> write(node, "\"over" + lineBreak + number + "\"", "over " + number);
            case 5 -> write(node, "$r.x" + number, "$r.x" + number);
            case 6 -> write(node, "~", NULL);
            default -> write(node, String.valueOf(number), (double) number);
        }
    }

    private void write(Node node, String written, Object value) {
        text.append(written);
        node.value = value;
        node.end = text.length();
    }

    private void flow(Node node, boolean isList, int indent, int depth) {
        node.isFlow = true;
        int layout = random.nextInt(3);
        text.append(isList ? '[' : '{');
        for (int index = 0, size = random.nextInt(4); index < size; index++) {
            flowGap(layout, indent + 2);
            Node child = child(node, isList);
            text.append(isList ? "" : ": ");
            child.start = text.length();
            child.end = text.length();
            if (depth > 1 && oneIn(3)) {
                flow(child, random.nextBoolean(), indent + 2, depth - 1);
            } else if (isList || !oneIn(8)) {
                scalar(child, indent);
            }
            if (index < size - 1 || oneIn(3)) {
                if (layout == 2 && oneIn(5)) {
                    flowGap(layout, indent + 2);
                }
                child.comma = text.length();
                text.append(',');
            }
        }
        flowGap(layout, indent + 1);
        text.append(isList ? ']' : '}');
        node.end = text.length();
        collect(node, isList);
    }

    /** Layout 0 keeps to one line, 1 gives each entry its own, and 2 mixes them. */
    private void flowGap(int layout, int indent) {
        if (layout == 1 || (layout == 2 && oneIn(2))) {
            endLine();
            commentLines(indent);
            text.append(" ".repeat(indent));
        } else {
            text.append(oneIn(3) ? "" : " ");
        }
    }
}
