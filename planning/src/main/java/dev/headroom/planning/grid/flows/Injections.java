package dev.headroom.planning.grid.flows;

import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Network;
import java.util.List;

/** What enters the network at each bus, in MW. It starts from the case's demand and a dispatch's units and links. */
final class Injections {
    private final Network network;
    private final double loadScale;
    private final double[] mw;

    Injections(Network network, double loadScale, Dispatch dispatch) {
        this.network = network;
        this.loadScale = loadScale;
        mw = network.buses().stream()
                .mapToDouble(bus -> -loadScale * bus.demandMw() - bus.shuntMw())
                .toArray();
        dispatch.generators().forEach(unit -> add(unit.bus(), unit.mw()));
        List<DcLink> links = network.source().options().links();
        for (int i = 0; i < links.size(); i++) {
            double sent = dispatch.links().get(i).mw();
            add(links.get(i).from(), -sent);
            add(links.get(i).to(), links.get(i).deliveredMw(sent));
        }
    }

    void add(int bus, double moreMw) {
        mw[network.position(bus)] += moreMw;
    }

    /** At most once for each bus. */
    void replaceDemand(int bus, double demandMw) {
        add(bus, loadScale * network.buses().get(network.position(bus)).demandMw() - demandMw);
    }

    double[] flows() {
        return network.flows(mw);
    }
}
