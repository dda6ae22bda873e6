package dev.headroom.model.grid.network;

/**
 * An HVDC link in service, whose flow is chosen. Of {@code mw} taken in at {@code from}, {@link #deliveredMw} comes out
 * at {@code to}.
 *
 * @param index its one-based row of {@code mpc.dcline}
 */
public record DcLink(int index, int from, int to, double minMw, double maxMw, double lossMw, double lossPerMw) {
    public double deliveredMw(double mw) {
        return mw - lossMw - lossPerMw * mw;
    }
}
