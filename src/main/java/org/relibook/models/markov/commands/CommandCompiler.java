package org.relibook.models.markov.commands;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.syntax.Type;

/** This class compiles a model's commands to bytecode that goes from a packed state straight to its packed targets. */
public final class CommandCompiler {
    private static final String TRANSITION_BUFFER = "org/relibook/models/markov/commands/TransitionBuffer";
    private static final String FIRE = "([JIL" + TRANSITION_BUFFER + ";)V";
    private static final int MAX_WORDS = 32;

    /** The nodes of terms in one method. The JIT compiler is quickest with small ones, and passes over large ones. */
    private static final long METHOD_SIZE = 120;

    private static final int CALL_SIZE = 2;

    // The local variables of every method.
    private static final int PACKED = 0;
    private static final int OFFSET = 1;
    private static final int INTO = 2;
    private static final int WEIGHT = 3;
    private static final int WORDS = 5;

    /** Code that leaves the stack as it was, and so can move to a method of its own. */
    private record Piece(long size, Consumer<MethodVisitor> write) {}

    private final Model model;
    private final StatePacking packing;
    private final GeneratedClass type;
    private int methods;

    private CommandCompiler(Model model, StatePacking packing, GeneratedClass type) {
        this.model = model;
        this.packing = packing;
        this.type = type;
    }

    /** Empty if the model is too large for a class. */
    public static Optional<CompiledCommands> compile(Model model, StatePacking packing) {
        return packing.words() > MAX_WORDS
                ? Optional.empty()
                : GeneratedClass.of(CompiledCommands.class, type -> new CommandCompiler(model, packing, type).write());
    }

    private void write() {
        List<Piece> all = new ArrayList<>();
        for (int action = 0; action < model.synchronisations().size(); action++) {
            List<List<Integer>> parties = model.synchronisations().get(action).parties();
            all.addAll(parties.size() == 1 ? guarded(parties.get(0), action) : List.of(synchronised(parties, action)));
        }
        String whole = method(sequence(all));
        type.method(Opcodes.ACC_PUBLIC, "fire", FIRE, code -> {
            call(code, whole, 1);
            code.visitInsn(Opcodes.RETURN);
        });
    }

    private String method(Piece body) {
        String name = "part" + methods++;
        type.method(Opcodes.ACC_STATIC, name, FIRE, code -> {
            for (int word = 0; word < packing.words(); word++) {
                code.visitVarInsn(Opcodes.ALOAD, PACKED);
                code.visitVarInsn(Opcodes.ILOAD, OFFSET);
                code.visitLdcInsn(word);
                code.visitInsn(Opcodes.IADD);
                code.visitInsn(Opcodes.LALOAD);
                code.visitVarInsn(Opcodes.LSTORE, WORDS + 2 * word);
            }
            body.write().accept(code);
            code.visitInsn(Opcodes.RETURN);
        });
        return name;
    }

    private static void call(MethodVisitor code, String method, int firstArgument) {
        code.visitVarInsn(Opcodes.ALOAD, firstArgument + PACKED);
        code.visitVarInsn(Opcodes.ILOAD, firstArgument + OFFSET);
        code.visitVarInsn(Opcodes.ALOAD, firstArgument + INTO);
        code.visitMethodInsn(Opcodes.INVOKESTATIC, GeneratedClass.NAME, method, FIRE, false);
    }

    private static Piece joined(List<Piece> pieces) {
        return new Piece(
                pieces.stream().mapToLong(Piece::size).sum(),
                code -> pieces.forEach(piece -> piece.write().accept(code)));
    }

    private Piece sequence(List<Piece> pieces) {
        Piece whole = joined(pieces);
        if (whole.size() <= METHOD_SIZE) {
            return whole;
        }
        List<Piece> calls = new ArrayList<>();
        for (int from = 0, to = 0; from < pieces.size(); from = to) {
            long size = pieces.get(to++).size();
            while (to < pieces.size() && size + pieces.get(to).size() <= METHOD_SIZE) {
                size += pieces.get(to++).size();
            }
            String name = method(joined(pieces.subList(from, to)));
            calls.add(new Piece(CALL_SIZE, code -> call(code, name, 0)));
        }
        return sequence(calls);
    }

    private TermBytecode terms(MethodVisitor code) {
        return new TermBytecode(code, variable -> {
            code.visitVarInsn(Opcodes.LLOAD, WORDS + 2 * packing.word(variable));
            code.visitLdcInsn(packing.shift(variable));
            code.visitInsn(Opcodes.LUSHR);
            code.visitInsn(Opcodes.L2I);
            code.visitLdcInsn((int) packing.mask(variable));
            code.visitInsn(Opcodes.IAND);
            if (model.variables().get(variable).low() != 0) {
                code.visitLdcInsn(model.variables().get(variable).low());
                code.visitInsn(Opcodes.IADD);
            }
        });
    }

    private Piece when(Term guard, Piece body) {
        return new Piece(guard.size() + body.size(), code -> {
            Label past = new Label();
            terms(code).jump(guard, false, past);
            body.write().accept(code);
            code.visitLabel(past);
        });
    }

    private List<Piece> guarded(List<Integer> party, int action) {
        return tried(GuardIndex.of(model, party), command -> moves(command, action));
    }

    private List<Piece> tried(GuardIndex index, Function<Model.Command, Piece> body) {
        if (index instanceof GuardIndex.ByValue byValue) {
            return searched(byValue, 0, byValue.values().length, body);
        } else if (index instanceof GuardIndex.Sequence sequence) {
            return sequence.parts().stream()
                    .flatMap(part -> tried(part, body).stream())
                    .toList();
        }
        return Arrays.stream(((GuardIndex.Unindexed) index).commands())
                .mapToObj(model.commands()::get)
                .map(command -> when(command.guard(), body.apply(command)))
                .toList();
    }

    /** Halves the values until one is left, whose guards still test the variable themselves. */
    private List<Piece> searched(GuardIndex.ByValue index, int from, int to, Function<Model.Command, Piece> body) {
        if (to - from == 1) {
            return tried(index.cases().get(from), body);
        }
        int middle = (from + to) / 2;
        Piece lower = sequence(searched(index, from, middle, body));
        Piece upper = sequence(searched(index, middle, to, body));
        return List.of(new Piece(lower.size() + upper.size() + 3, code -> {
            Label above = new Label();
            Label past = new Label();
            terms(code).push(new Term.VariableRef(Type.INT, index.variable()), false);
            code.visitLdcInsn(index.values()[middle]);
            code.visitJumpInsn(Opcodes.IF_ICMPGE, above);
            lower.write().accept(code);
            code.visitJumpInsn(Opcodes.GOTO, past);
            code.visitLabel(above);
            upper.write().accept(code);
            code.visitLabel(past);
        }));
    }

    /** Nothing is worked out until every party is known to have a command that is enabled. */
    private Piece synchronised(List<List<Integer>> parties, int action) {
        Piece body = null;
        for (List<Integer> party : parties) {
            Piece own = party.size() == 1
                    ? moves(model.commands().get(party.get(0)), action)
                    : sequence(guarded(party, action));
            body = body == null ? own : together(body, own);
        }
        Piece whole = requireNonNull(body);
        for (int party = parties.size() - 1; party >= 0; party--) {
            whole = ifEnabled(parties.get(party), sequence(List.of(whole)));
        }
        return whole;
    }

    /** The two marks go on the stack, since either piece may itself be a pair. */
    private Piece together(Piece first, Piece second) {
        Piece earlier = sequence(List.of(first));
        return new Piece(earlier.size() + second.size() + 6, code -> {
            code.visitVarInsn(Opcodes.ALOAD, INTO);
            read(code, "size", "I");
            earlier.write().accept(code);
            read(code, "size", "I");
            second.write().accept(code);
            code.visitVarInsn(Opcodes.ALOAD, PACKED);
            code.visitVarInsn(Opcodes.ILOAD, OFFSET);
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, TRANSITION_BUFFER, "synchronise", "(II[JI)V", false);
        });
    }

    private Piece ifEnabled(List<Integer> party, Piece body) {
        if (party.size() == 1) {
            return when(model.commands().get(party.get(0)).guard(), body);
        }
        Piece tests = sequence(tried(
                GuardIndex.of(model, party), command -> new Piece(1, code -> flag(code, Opcodes.ICONST_1))));
        return new Piece(tests.size() + body.size() + 3, code -> {
            Label past = new Label();
            flag(code, Opcodes.ICONST_0);
            tests.write().accept(code);
            read(code, "enabled", "Z");
            code.visitJumpInsn(Opcodes.IFEQ, past);
            body.write().accept(code);
            code.visitLabel(past);
        });
    }

    private static void flag(MethodVisitor code, int constant) {
        code.visitVarInsn(Opcodes.ALOAD, INTO);
        code.visitInsn(constant);
        code.visitFieldInsn(Opcodes.PUTFIELD, TRANSITION_BUFFER, "enabled", "Z");
    }

    private static void read(MethodVisitor code, String field, String descriptor) {
        code.visitVarInsn(Opcodes.ALOAD, INTO);
        code.visitFieldInsn(Opcodes.GETFIELD, TRANSITION_BUFFER, field, descriptor);
    }

    private Piece moves(Model.Command command, int action) {
        List<Piece> pieces = new ArrayList<>();
        double total = model.continuous() ? 1 : 0;
        for (Model.Branch branch : model.continuous() ? List.<Model.Branch>of() : command.branches()) {
            total += branch.weight() instanceof Term.Constant constant ? constant.value() : Double.NaN;
        }
        if (!(Math.abs(total - 1) <= SuccessorGenerator.SUM_TOLERANCE)) {
            total = Double.NaN;
            pieces.addAll(summed(command));
        }
        for (Model.Branch branch : command.branches()) {
            pieces.add(move(branch, total, action));
        }
        return sequence(pieces);
    }

    private List<Piece> summed(Model.Command command) {
        List<Piece> pieces = new ArrayList<>();
        for (Model.Branch branch : command.branches()) {
            boolean first = pieces.isEmpty();
            pieces.add(new Piece(branch.weight().size() + 2, code -> {
                code.visitVarInsn(Opcodes.ALOAD, INTO);
                terms(code).push(branch.weight(), true);
                if (!first) {
                    read(code, "total", "D");
                    code.visitInsn(Opcodes.DADD);
                }
                code.visitFieldInsn(Opcodes.PUTFIELD, TRANSITION_BUFFER, "total", "D");
            }));
        }
        pieces.add(new Piece(2, code -> {
            code.visitVarInsn(Opcodes.ALOAD, INTO);
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, TRANSITION_BUFFER, "requireWhole", "()V", false);
        }));
        return pieces;
    }

    /** {@code total} is NaN where it is only known at run time. */
    private Piece move(Model.Branch branch, double total, int action) {
        long size = branch.weight().size()
                + branch.assignments().stream()
                        .mapToLong(each -> each.value().size() + 2)
                        .sum()
                + 4L * packing.words();
        double known = branch.weight() instanceof Term.Constant constant ? constant.value() / total : Double.NaN;
        return new Piece(size, code -> {
            Label past = new Label();
            if (known > 0 && known < Double.POSITIVE_INFINITY) {
                code.visitVarInsn(Opcodes.ALOAD, INTO);
                code.visitLdcInsn(known);
            } else {
                weigh(code, branch.weight(), total, past);
            }
            updated(code, branch, 0);
            code.visitLdcInsn(action);
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, TRANSITION_BUFFER, "add", "(DJI)V", false);
            for (int word = 1; word < packing.words(); word++) {
                code.visitVarInsn(Opcodes.ALOAD, INTO);
                updated(code, branch, word);
                code.visitLdcInsn(word);
                code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, TRANSITION_BUFFER, "complete", "(JI)V", false);
            }
            code.visitLabel(past);
        });
    }

    /** Leaves the list and the weight on the stack, or goes to {@code ifZero}. */
    private void weigh(MethodVisitor code, Term weight, double total, Label ifZero) {
        terms(code).push(weight, true);
        code.visitInsn(Opcodes.DUP2);
        code.visitVarInsn(Opcodes.DSTORE, WEIGHT);
        code.visitInsn(Opcodes.DCONST_0);
        code.visitInsn(Opcodes.DCMPL);
        code.visitJumpInsn(Opcodes.IFEQ, ifZero);
        code.visitVarInsn(Opcodes.ALOAD, INTO);
        code.visitVarInsn(Opcodes.DLOAD, WEIGHT);
        // Else the total is 1, or the weight is a constant that is about to be refused.
        if (Double.isNaN(total)) {
            read(code, "total", "D");
            code.visitInsn(Opcodes.DDIV);
        }
        code.visitMethodInsn(Opcodes.INVOKESTATIC, TRANSITION_BUFFER, "positive", "(D)D", false);
    }

    /** Leaves one word of the target on the stack. */
    private void updated(MethodVisitor code, Model.Branch branch, int word) {
        long changed = 0;
        long constants = 0;
        List<Model.Assignment> computed = new ArrayList<>();
        for (Model.Assignment assignment : branch.assignments()) {
            int index = assignment.variable();
            Model.Variable variable = model.variables().get(index);
            if (packing.word(index) != word) {
                continue;
            }
            changed |= packing.mask(index) << packing.shift(index);
            if (assignment.value() instanceof Term.Constant constant
                    && constant.value() >= variable.low()
                    && constant.value() <= variable.high()) {
                constants |= ((long) constant.value() - variable.low()) << packing.shift(index);
            } else {
                computed.add(assignment);
            }
        }
        code.visitVarInsn(Opcodes.LLOAD, WORDS + 2 * word);
        code.visitLdcInsn(~changed);
        code.visitInsn(Opcodes.LAND);
        code.visitLdcInsn(constants);
        code.visitInsn(Opcodes.LOR);
        for (Model.Assignment assignment : computed) {
            Model.Variable variable = model.variables().get(assignment.variable());
            terms(code).push(assignment.value(), false);
            code.visitLdcInsn(variable.low());
            code.visitLdcInsn(variable.high());
            code.visitMethodInsn(Opcodes.INVOKESTATIC, TRANSITION_BUFFER, "field", "(III)J", false);
            code.visitLdcInsn(packing.shift(assignment.variable()));
            code.visitInsn(Opcodes.LSHL);
            code.visitInsn(Opcodes.LOR);
        }
    }
}
