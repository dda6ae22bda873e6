package dev.headroom.model.surgery.search;

import java.util.BitSet;
import java.util.List;

/**
 * What no variant of a search changes of its cases.
 *
 * @param eligible by room: the cases that may go there, however long they are
 * @param length each case's load on its own, in the room where that is least
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record IndexedCases(List<String> ids, BitSet[] eligible, double[] length) {}
