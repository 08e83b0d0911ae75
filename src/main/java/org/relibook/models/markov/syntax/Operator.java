package org.relibook.models.markov.syntax;

import org.relibook.numerics.RoundedNumber;

/**
 * This enum lists the operators and built-in functions of the PRISM language, and applies them. All but NOT, NEGATE,
 * the three roundings and IF take two operands.
 */
public enum Operator {
    IF("? :"),
    IMPLIES("=>"),
    IFF("<=>"),
    OR("|"),
    AND("&"),
    NOT("!"),
    EQUAL("="),
    UNEQUAL("!="),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">="),
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    NEGATE("-"),
    POW("pow"),
    MIN("min"),
    MAX("max"),
    FLOOR("floor"),
    CEIL("ceil"),
    ROUND("round"),
    MOD("mod"),
    LOG("log");

    private final String symbol;

    Operator(String symbol) {
        this.symbol = symbol;
    }

    static Operator of(String symbol) {
        for (Operator operator : values()) {
            if (operator.symbol.equals(symbol)) {
                return operator;
            }
        }
        throw new IllegalArgumentException(symbol);
    }

    public String symbol() {
        return symbol;
    }

    public boolean compares() {
        return compareTo(EQUAL) >= 0 && compareTo(AT_LEAST) <= 0;
    }

    public boolean isLogical() {
        return compareTo(IMPLIES) >= 0 && compareTo(NOT) <= 0;
    }

    public boolean rounds() {
        return this == FLOOR || this == CEIL || this == ROUND;
    }

    /**
     * The value for operands that are both known; {@code second} is ignored if there is only one.
     *
     * @throws ArithmeticException with a message for the user
     */
    public double apply(Type result, double first, double second) {
        double value = switch (this) {
            case IF -> throw new IllegalStateException("a conditional has three operands");
            case IMPLIES -> truth(first == 0 || second != 0);
            case OR -> truth(first != 0 || second != 0);
            case AND -> truth(first != 0 && second != 0);
            case NOT -> truth(first == 0);
            case IFF, EQUAL -> truth(first == second);
            case UNEQUAL -> truth(first != second);
            case LESS -> truth(first < second);
            case AT_MOST -> truth(first <= second);
            case GREATER -> truth(first > second);
            case AT_LEAST -> truth(first >= second);
            case ADD -> first + second;
            case SUBTRACT -> first - second;
            case MULTIPLY -> first * second;
            case DIVIDE -> first / second;
            case NEGATE -> -first;
            case POW ->
                result == Type.INT
                        ? BuiltInFunctions.pow(BuiltInFunctions.integer(first), BuiltInFunctions.integer(second))
                        : Math.pow(first, second);
            case MIN -> Math.min(first, second);
            case MAX -> Math.max(first, second);
            case FLOOR -> BuiltInFunctions.floor(first);
            case CEIL -> BuiltInFunctions.ceil(first);
            case ROUND -> BuiltInFunctions.round(first);
            case MOD -> BuiltInFunctions.mod((int) first, (int) second);
            case LOG -> BuiltInFunctions.log(first, second);
        };
        return result == Type.INT ? BuiltInFunctions.integer(value) : value;
    }

    /** The same for an operator that takes two numbers to a real one. */
    public RoundedNumber apply(RoundedNumber first, RoundedNumber second) {
        return switch (this) {
            case ADD -> first.plus(second);
            case SUBTRACT -> first.minus(second);
            case MULTIPLY -> first.times(second);
            case DIVIDE -> first.over(second);
            case POW -> first.pow(second);
            case MIN -> first.min(second);
            case MAX -> first.max(second);
            case LOG -> first.log(second);
            default -> throw new IllegalStateException("`" + symbol + "` gives no real number from two");
        };
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
