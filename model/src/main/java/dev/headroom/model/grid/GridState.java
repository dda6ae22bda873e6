package dev.headroom.model.grid;

import java.util.Map;

/**
 * How the network balances in one state of an interval, in MW. Nobody changes the arrays.
 *
 * @param generators their outputs, in the order of the interval's plan
 * @param loads what each flexible load of the plan draws above its value in this state
 * @param wind what each farm of the problem gives
 * @param links what each HVDC link of the case takes in
 * @param missing by bus number, what is short there; negative where there is too much
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GridState(
        double[] generators, double[] loads, double[] wind, double[] links, Map<Integer, Double> missing) {}
