package dev.headroom.model.simplex;

import dev.headroom.model.linear.IntList;
import java.util.Arrays;

/**
 * Chooses the variable that enters the basis. It passes over those that can go to their other bound without mending the
 * leaving row, so that a whole merit order is climbed in one step.
 */
final class RatioTest {
    private static final double DUAL_TOLERANCE = 1e-9;
    private static final double SAFE_PIVOT = 1e-5;

    /** Those that go to their other bound. */
    final IntList passed = new IntList();

    private final IntList popped = new IntList();
    private int[] variable = new int[64];
    private int[] heap = new int[64];
    private double[] ratio = new double[64];
    private double[] pivot = new double[64];
    private double[] range = new double[64];
    private int size;

    void clear() {
        size = 0;
    }

    /** Offers a variable whose reduced cost, {@code slack} from 0, falls by {@code rate} for each unit of the step. */
    void offer(int candidate, double slack, double rate, double width) {
        if (size == heap.length) {
            variable = Arrays.copyOf(variable, 2 * size);
            heap = Arrays.copyOf(heap, 2 * size);
            ratio = Arrays.copyOf(ratio, 2 * size);
            pivot = Arrays.copyOf(pivot, 2 * size);
            range = Arrays.copyOf(range, 2 * size);
        }
        variable[size] = candidate;
        ratio[size] = (slack > 0 ? slack : 0) / rate;
        pivot[size] = rate;
        range[size] = width;
        heap[size] = size;
        size++;
    }

    /** The entering variable for a row that is this far past its bound, or -1 if none was offered. */
    int choose(double excess) {
        if (size == 0) {
            return -1;
        }
        for (int at = size / 2 - 1; at >= 0; at--) {
            sink(at);
        }
        popped.truncate(0);
        double left = excess;
        while (size > 1 && left - pivot[heap[0]] * range[heap[0]] > 0) {
            left -= pivot[heap[0]] * range[heap[0]];
            popped.add(pop());
        }
        // Harris's rule: of those that block at nearly the same step, the one with the largest pivot.
        int best = pop();
        double longest = ratio[best] + DUAL_TOLERANCE / pivot[best];
        while (size > 0 && ratio[heap[0]] <= longest) {
            int next = pop();
            longest = Math.min(longest, ratio[next] + DUAL_TOLERANCE / pivot[next]);
            best = pivot[next] > pivot[best] ? next : best;
        }
        for (int k = popped.size() - 1; k >= 0 && pivot[best] < SAFE_PIVOT; k--) {
            if (pivot[popped.get(k)] >= SAFE_PIVOT) {
                best = popped.get(k);
                popped.truncate(k);
            }
        }
        passed.truncate(0);
        for (int k = 0; k < popped.size(); k++) {
            passed.add(variable[popped.get(k)]);
        }
        return variable[best];
    }

    private int pop() {
        int top = heap[0];
        heap[0] = heap[--size];
        sink(0);
        return top;
    }

    private void sink(int from) {
        int item = heap[from];
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && ratio[heap[child + 1]] < ratio[heap[child]] ? 1 : 0;
            if (ratio[heap[child]] >= ratio[item]) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = item;
    }
}
