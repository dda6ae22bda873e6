/** Headroom's planning models. The packages exported here are the project's Java API. */
module dev.headroom.model {
    requires ojalgo;
    requires static transitive org.jspecify;

    exports dev.headroom.model;
    exports dev.headroom.model.bounds;
    exports dev.headroom.model.clinic;
    exports dev.headroom.model.grid;
    exports dev.headroom.model.grid.network;
    exports dev.headroom.model.surgery;
    exports dev.headroom.model.uncertainty;
}
