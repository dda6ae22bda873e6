package dev.headroom.model.grid.matlab;

import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** MATLAB's operators and functions, where they act cell by cell on real numbers. */
final class Arithmetic {
    static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "sqrt", Math::sqrt,
            "abs", Math::abs,
            "exp", Math::exp,
            "log", Math::log,
            "sin", Math::sin,
            "cos", Math::cos,
            "tan", Math::tan,
            "asin", Math::asin,
            "acos", Math::acos,
            "atan", Math::atan);

    private final CaseScope scope;

    Arithmetic(CaseScope scope) {
        this.scope = scope;
    }

    Cells apply(DoubleUnaryOperator function, Cells argument) throws NotUnderstood {
        return combine((value, unused) -> function.applyAsDouble(value), argument, Cells.of(0));
    }

    /** Comparisons take single numbers only, since a list of truths would index a table in another way. */
    Cells apply(String operator, Cells left, Cells right) throws NotUnderstood {
        boolean matrixAlgebra = switch (operator) {
            case "*" -> !left.single() && !right.single();
            case "/" -> !right.single();
            case "^" -> !left.single() || !right.single();
            default -> false;
        };
        if (matrixAlgebra) {
            throw new NotUnderstood(left.shape() + " " + operator + " " + right.shape() + " is matrix algebra");
        }
        return switch (operator) {
            case "+" -> combine(Double::sum, left, right);
            case "-" -> combine((a, b) -> a - b, left, right);
            case "*", ".*" -> combine((a, b) -> a * b, left, right);
            case "/", "./" -> combine((a, b) -> a / b, left, right);
            case "^", ".^" -> combine(Math::pow, left, right);
            case ":" -> range(left.number(), right.number());
            default -> Cells.of(holds(operator, left, right) ? 1 : 0);
        };
    }

    private static boolean holds(String operator, Cells left, Cells right) throws NotUnderstood {
        return switch (operator) {
            case "||" -> left.truth() || right.truth();
            case "&&" -> left.truth() && right.truth();
            case "==" -> left.number() == right.number();
            case "~=", "!=" -> left.number() != right.number();
            case "<" -> left.number() < right.number();
            case "<=" -> left.number() <= right.number();
            case ">" -> left.number() > right.number();
            case ">=" -> left.number() >= right.number();
            default -> throw new IllegalArgumentException(operator);
        };
    }

    Cells range(double first, double last) throws NotUnderstood {
        if (first != (int) first || last != (int) last) {
            throw new NotUnderstood("a range must run between whole numbers");
        }
        long count = (long) Math.max(last - first + 1, 0);
        scope.spend(count);
        Cells range = new Cells(1, (int) count);
        for (int i = 0; i < count; i++) {
            range.values[i] = first + i;
        }
        return range;
    }

    private Cells combine(DoubleBinaryOperator operator, Cells left, Cells right) throws NotUnderstood {
        if (!left.single() && !right.single() && (left.rows != right.rows || left.columns != right.columns)) {
            throw new NotUnderstood(left.shape() + " values do not match " + right.shape());
        }
        Cells larger = left.single() ? right : left;
        scope.spend(larger.values.length);
        Cells result = new Cells(larger.rows, larger.columns);
        for (int cell = 0; cell < result.values.length; cell++) {
            result.values[cell] = operator.applyAsDouble(left.at(cell), right.at(cell));
            if (Double.isNaN(result.values[cell]) && !Double.isNaN(left.at(cell)) && !Double.isNaN(right.at(cell))) {
                throw new NotUnderstood("the result is not a real number");
            }
        }
        return result;
    }
}
