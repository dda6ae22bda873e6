package dev.headroom.model.conic;

import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Minimises {@code v'v/2} plus a weighted sum of maxima of affine pieces, which arrive one at a time: Goldfarb and Idnani's
 * dual method. Each maximum shares its weight among its pieces. One of them is its key, which takes what the others leave,
 * and each other is a row that holds it at or below the key. So a maximum with one piece costs nothing, however many
 * there are. The Cholesky factor of the rows' Gram matrix is kept, and taking or dropping a row costs two passes over it.
 *
 * @param <T> the caller's label for a piece
 */
public final class ActiveSet<T> {
    private static final double DEPENDENT = 1e-14;

    /** {@code offset + slope'v}. The slope may leave out zeros at its end. */
    public static final class Piece<T> {
        public final T label;
        private final double[] slope;
        private final double offset;

        public Piece(T label, double[] slope, double offset) {
            this.label = label;
            this.slope = slope;
            this.offset = offset;
        }
    }

    /** One term of the sum. With an infinite weight and a key of 0, its other pieces are constraints. */
    public static final class Maximum<T> {
        private final double weight;
        private Piece<T> key;
        private int rows;

        /** The weight that the key has left. */
        private double left;

        /** How fast a step takes it. */
        private double rate;

        private Maximum(double weight, Piece<T> key) {
            this.weight = weight;
            this.key = key;
            left = weight;
        }

        public Piece<T> key() {
            return key;
        }

        /** How many pieces it has now. */
        public int size() {
            return 1 + rows;
        }
    }

    /** The key less another piece, which must not be negative. */
    private static final class Row<T> {
        final Maximum<T> maximum;
        final Piece<T> piece;
        final double[] normal;
        final double offset;
        double multiplier;

        Row(Maximum<T> maximum, Piece<T> piece, double multiplier) {
            this.maximum = maximum;
            this.piece = piece;
            this.multiplier = multiplier;
            normal = Arrays.copyOf(maximum.key.slope, Math.max(maximum.key.slope.length, piece.slope.length));
            Vectors.add(normal, -1, piece.slope);
            offset = maximum.key.offset - piece.offset;
        }
    }

    /** Where the point would be if the keys had all the weight. */
    private final double[] origin;

    private final double[] point;
    private final List<Row<T>> binding = new ArrayList<>();
    private final double[][] factor;
    private final double[] inverseDiagonal;
    private final double[] products;
    private final double[] reduced;
    private final double[] direction;
    private final double[] cosine;
    private final double[] sine;

    // What cut the last step short: the place of a row, or a key that has no weight left.
    private int blockingRow;
    private @Nullable Maximum<T> blockingKey;

    public ActiveSet(int dimension) {
        origin = new double[dimension];
        point = new double[dimension];
        factor = new double[dimension + 1][];
        inverseDiagonal = new double[dimension + 1];
        products = new double[dimension + 1];
        reduced = new double[dimension + 1];
        direction = new double[dimension + 1];
        cosine = new double[dimension + 1];
        sine = new double[dimension + 1];
    }

    public Maximum<T> add(double weight, Piece<T> key) {
        if (Double.isFinite(weight)) {
            Vectors.add(origin, -weight, key.slope);
        }
        return new Maximum<>(weight, key);
    }

    /** Before {@link #settle}: gives some of the key's weight to a piece that is expected to bind. */
    public void expect(Maximum<T> maximum, Piece<T> piece, double weight) {
        Row<T> row = new Row<>(maximum, piece, weight);
        multiplyBinding(row);
        double pivot = reduce(row);
        if (pivot > 0) {
            append(row, pivot);
            maximum.left -= weight;
        }
    }

    /** Moves the weights until the expected pieces bind, and drops each whose weight runs out on the way. */
    public void settle() {
        for (boolean stale = true; ; ) {
            for (int i = 0; stale && i < binding.size(); i++) {
                products[i] = -Vectors.dot(binding.get(i).normal, origin) - binding.get(i).offset;
            }
            forwardSubstitute();
            backSubstitute();
            for (int i = 0; i < binding.size(); i++) {
                direction[i] = binding.get(i).multiplier - direction[i];
            }
            step(1, null);
            stale = blockingKey != null;
            if (blockingKey != null) {
                replaceKey(blockingKey);
            } else if (blockingRow >= 0) {
                drop(blockingRow);
            } else {
                placePoint();
                return;
            }
        }
    }

    /** The current solution. The array is reused. */
    public double[] point() {
        return point;
    }

    /** How far the piece lies above its maximum's key. */
    public double excess(Maximum<T> maximum, Piece<T> piece) {
        return piece.offset
                - maximum.key.offset
                + Vectors.dot(piece.slope, point)
                - Vectors.dot(maximum.key.slope, point);
    }

    /** Gives each piece that has weight, with that weight. The key comes first. */
    public void forEachPiece(Maximum<T> maximum, ObjDoubleConsumer<T> action) {
        action.accept(maximum.key.label, Math.max(0, maximum.left));
        for (int i = 0; maximum.rows > 0 && i < binding.size(); i++) {
            if (binding.get(i).maximum == maximum && binding.get(i).multiplier > 0) {
                action.accept(binding.get(i).piece.label, binding.get(i).multiplier);
            }
        }
    }

    /** Takes in a piece that lies above its maximum, dropping those that stop binding. False when no point can hold it. */
    public boolean enforce(Maximum<T> maximum, Piece<T> piece) {
        Row<T> row = new Row<>(maximum, piece, 0);
        double slack = -excess(maximum, piece);
        multiplyBinding(row);
        while (true) {
            double pivot = reduce(row);
            backSubstitute();
            double step = step(pivot > 0 ? -slack / pivot : Double.POSITIVE_INFINITY, maximum);
            if (!Double.isFinite(step)) {
                return false;
            }
            row.multiplier += step;
            slack += step * pivot;
            if (blockingKey == maximum && maximum.rows == 0) {
                makeKey(row);
                break;
            } else if (blockingKey != null) {
                replaceKey(blockingKey);
                row = new Row<>(maximum, piece, row.multiplier);
                multiplyBinding(row);
            } else if (blockingRow >= 0) {
                drop(blockingRow);
            } else {
                append(row, pivot);
                break;
            }
        }
        placePoint();
        return true;
    }

    /** Takes up to {@code most} of the direction off the multipliers, as a row of {@code entering} gains as much. */
    private double step(double most, @Nullable Maximum<T> entering) {
        double step = most;
        blockingRow = -1;
        blockingKey = null;
        if (entering != null) {
            entering.rate = 1;
        }
        for (int i = 0; i < binding.size(); i++) {
            Row<T> row = binding.get(i);
            row.maximum.rate -= direction[i];
            if (direction[i] > 0 && row.multiplier < step * direction[i]) {
                step = Math.max(0, row.multiplier / direction[i]);
                blockingRow = i;
            }
        }
        for (int i = entering == null ? 0 : -1; i < binding.size(); i++) {
            Maximum<T> maximum = i < 0 ? Objects.requireNonNull(entering) : binding.get(i).maximum;
            if (maximum.rate > 0 && maximum.left < step * maximum.rate) {
                step = Math.max(0, maximum.left / maximum.rate);
                blockingKey = maximum;
            }
        }
        if (entering != null) {
            entering.left -= step;
            entering.rate = 0;
        }
        for (int i = 0; i < binding.size(); i++) {
            Row<T> row = binding.get(i);
            row.multiplier -= step * direction[i];
            row.maximum.left += step * direction[i];
            row.maximum.rate = 0;
        }
        return step;
    }

    /** The heaviest row's piece takes over from a key that has no weight left. The others' rows are written anew. */
    private void replaceKey(Maximum<T> maximum) {
        List<Row<T>> own = new ArrayList<>();
        for (int i = binding.size() - 1; maximum.rows > 0; i--) {
            if (binding.get(i).maximum == maximum) {
                own.add(binding.get(i));
                drop(i);
            }
        }
        own.sort(Comparator.comparingDouble(row -> -row.multiplier));
        makeKey(own.get(0));
        for (Row<T> row : own.subList(1, own.size())) {
            maximum.left += row.multiplier;
            expect(maximum, row.piece, row.multiplier);
        }
    }

    private void makeKey(Row<T> row) {
        Vectors.add(origin, row.maximum.weight, row.normal);
        row.maximum.key = row.piece;
        row.maximum.left += row.multiplier;
    }

    private void multiplyBinding(Row<T> row) {
        for (int i = 0; i < binding.size(); i++) {
            products[i] = Vectors.dot(binding.get(i).normal, row.normal);
        }
    }

    /** Returns the squared distance of the row's normal from the span of the binding ones; 0 when it lies in it. */
    private double reduce(Row<T> row) {
        forwardSubstitute();
        double length = Vectors.dot(row.normal, row.normal);
        double pivot = length - Vectors.dot(reduced, reduced, 0, binding.size());
        return pivot > DEPENDENT * length && binding.size() < origin.length ? pivot : 0;
    }

    private void forwardSubstitute() {
        for (int i = 0; i < binding.size(); i++) {
            reduced[i] = (products[i] - Vectors.dot(factor[i], reduced, 0, i)) * inverseDiagonal[i];
        }
    }

    private void backSubstitute() {
        System.arraycopy(reduced, 0, direction, 0, binding.size());
        for (int i = binding.size() - 1; i >= 0; i--) {
            direction[i] *= inverseDiagonal[i];
            Vectors.add(direction, -direction[i], factor[i], 0, i);
        }
    }

    private void append(Row<T> row, double pivot) {
        int last = binding.size();
        factor[last] = Arrays.copyOf(reduced, last + 1);
        factor[last][last] = Math.sqrt(pivot);
        inverseDiagonal[last] = 1 / factor[last][last];
        binding.add(row);
        row.maximum.rows++;
    }

    /** Takes a row out of the factor, and restores its triangle by plane rotations. */
    private void drop(int place) {
        binding.remove(place).maximum.rows--;
        for (int i = place; i < binding.size(); i++) {
            double[] row = factor[i + 1];
            factor[i] = row;
            products[i] = products[i + 1];
            double left = row[place];
            for (int j = place; j < i; j++) {
                double right = row[j + 1];
                row[j] = cosine[j] * left + sine[j] * right;
                left = cosine[j] * right - sine[j] * left;
            }
            row[i] = Math.sqrt(left * left + row[i + 1] * row[i + 1]);
            inverseDiagonal[i] = 1 / row[i];
            cosine[i] = left * inverseDiagonal[i];
            sine[i] = row[i + 1] * inverseDiagonal[i];
        }
    }

    private void placePoint() {
        System.arraycopy(origin, 0, point, 0, point.length);
        for (Row<T> row : binding) {
            Vectors.add(point, row.multiplier, row.normal);
        }
    }
}
