package dev.headroom.streams.clinic;

import dev.headroom.planning.offers.ClinicDiary;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/** The offer state as an instance would have read it. */
record MapStore(NavigableMap<String, String> state) implements ClinicDiary.Store {
    @Override
    public Optional<String> find(String key) {
        return Optional.ofNullable(state.get(key));
    }

    @Override
    public List<Map.Entry<String, String>> list(String prefix, String from, int most) {
        return List.copyOf(state.subMap(prefix + from, prefix + '~').entrySet());
    }
}
